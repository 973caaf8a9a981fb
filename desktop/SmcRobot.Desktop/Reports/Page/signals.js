// The run's signals against time. They share one time axis and one cursor.

class Signals {
  constructor(parent, run, onSeek, onZoom) {
    Object.assign(this, { times: run.trace.t_s, events: run.events, row: 0, onSeek, onZoom });
    this.whole = [this.times[0], Math.max(this.times.at(-1), this.times[0] + run.period)];
    this.range = this.whole;
    this.shortest = 5 * run.period;

    // A signal that is unknown or zero throughout has nothing to show. A wheel that stands while told to turn has.
    const tells = (series) => series.y.some((value) => value !== null && (value !== 0 || series.zeroTells));
    this.charts = Signals.figuresOf(run)
      .map((figure) => ({ ...figure, series: figure.series.filter(tells) }))
      .filter((figure) => figure.series.length > 0)
      .map((figure) => this.addChart(parent, figure));
    this.charts.map((chart) => new Gestures(chart, this))[0]?.addButtons();
    if (this.charts.length === 0) parent.remove();
  }

  static figuresOf({ trace, period, boundaryLayer, course: { margin } }) {
    const signal = (name, y, colour, style = "fine") => ({ name, x: trace.t_s, y, colour, style });
    const wheel = (title, command, measured, colour) => ({
      title,
      yLabel: "m/s",
      series: [{ ...signal("measured", measured, 7, "thin"), zeroTells: command.some(Boolean) }, signal("command", command, colour)],
    });

    // Far from every obstacle a distance says little, and would flatten the part where the law acts.
    const lowPartOf = (distances, band) => {
      const [least, most] = Axis.rangeOf([distances], false, 0);
      return Axis.rangeOf([[0, least, band, Math.min(most, Math.max(least, 0) + 3 * band)]], false, 0.1);
    };
    const work = trace.work_us.map((microseconds) => (microseconds === null ? null : microseconds / 1000));

    // A simulated clock gives every period exactly, which is not worth a plot.
    const periods = new Set(trace.period_ms.slice(1)).size > 1 ? trace.period_ms : [];
    const multipliers = [trace.lambda1_mps, trace.lambda2_mps];
    return [
      {
        title: "True clearance",
        yLabel: "m",
        series: [signal("clearance", trace.clearance_m, 0)],
        band: { name: "margin", low: 0, high: margin },
        yRange: lowPartOf(trace.clearance_m, Math.max(margin, boundaryLayer)),
      },
      {
        title: "Believed h",
        yLabel: "m",
        series: [signal("h", trace.h_m, 1)],
        band: { name: "boundary layer", low: 0, high: boundaryLayer },
        yRange: lowPartOf(trace.h_m, boundaryLayer),
      },
      {
        title: "Multipliers",
        yLabel: "m/s",
        series: [signal("λ₁", multipliers[0], 4), signal("λ₂", multipliers[1], 3)],
        yRange: Axis.rangeOf([[0, 0.1], ...multipliers]),
      },
      wheel("Left wheel", trace.left_mps, trace.left_measured_mps, 2),
      wheel("Right wheel", trace.right_mps, trace.right_measured_mps, 5),
      {
        title: "Duties",
        yLabel: "of full power",
        series: [signal("left", trace.left_duty, 2), signal("right", trace.right_duty, 5)],
      },
      {
        title: "Position fix's correction",
        yLabel: "m, rad",
        series: [signal("x", trace.fix_x_m, 0), signal("y", trace.fix_y_m, 1), signal("heading", trace.fix_heading_rad, 3)],
      },
      { title: "Doubt", yLabel: "lost at 1", series: [signal("doubt", trace.doubt, 4)], yRange: [-0.05, 1.05] },
      {
        title: "Loop time",
        yLabel: "ms",
        series: [signal("work", work, 6), signal("period", periods, 1)],
        band: { name: "nominal period", low: 0, high: 1000 * period },
        yRange: Axis.rangeOf([[0, 1000 * period], work, periods]),
      },
    ];
  }

  addChart(parent, figure) {
    const behind = (layer, x, y) => this.drawBehind(layer, x, y, figure.band);
    const chart = new Chart(parent, { ...figure, xLabel: "time (s)", xRange: this.range, leastHeight: () => 124, behind });
    chart.readouts = chart.entries.map((entry) => addHtml(entry, "span", { class: "value" }));
    if (figure.band) chart.addKey(figure.band.name, "band");
    chart.onDraw = () => this.drawCursor(chart);
    chart.area.classList.add("seekable");
    return chart;
  }

  // An event is a stripe for as long as it lasted, under its mark.
  drawBehind(layer, x, y, band) {
    if (band) addSvg(layer, "path", { class: "band", d: `M${x.from} ${y.pixel(band.low)}H${x.to}V${y.pixel(band.high)}H${x.from}z` });
    for (const event of this.events.filter(({ times }) => times[1] >= x.low && times[0] <= x.high)) {
      const [from, to] = event.times.map((time) => x.pixel(time));
      addSvg(layer, "path", { class: `stripe ${event.kind}`, d: `M${from - 1} ${y.to}H${to + 1}V${y.from}H${from - 1}z` });
      if (isMarked(event)) addMark(layer, event.kind, Math.min(Math.max(from, x.from + 7), x.to - 7), y.to + 8, 0.8);
    }
  }

  drawCursor({ x, y, overlay, figure, readouts }) {
    const at = x.pixel(this.times[this.row]);
    overlay.replaceChildren();
    addSvg(overlay, "path", { class: "cursor", d: `M${at} ${y.to}V${y.from}` });
    figure.series.forEach((series, index) => {
      const value = series.y[this.row];
      readouts[index].textContent = value === null ? "" : fixed(value);
      if (value !== null && !series.isHidden) {
        addSvg(overlay, "path", { class: `series points colour-${series.colour}`, d: `M${at} ${y.pixel(value)}h0` });
      }
    });
  }

  get span() {
    return this.range[1] - this.range[0];
  }

  get isZoomed() {
    return this.range !== this.whole;
  }

  // Shows this many seconds from a start, or as near to that as stays within the run.
  look(start, span) {
    const [first, last] = this.whole;
    const from = Math.max(first, Math.min(start, last - span));
    this.range = span < 0.999 * (last - first) ? [from, from + span] : this.whole;
    for (const chart of this.charts) {
      chart.figure.xRange = this.range;
      chart.draw();
    }
  }

  showSeconds(span) {
    this.look(this.times[this.row] - span / 4, span);
  }

  fit() {
    this.showSeconds(Infinity);
    this.onZoom();
  }

  // Without a pixel, it zooms on the cursor, or as near to it as is in view.
  zoom(factor, pixel) {
    const pivot = this.inView(pixel === undefined ? this.times[this.row] : this.charts[0].x.value(pixel));
    const [from, to] = zoomed(this.range, Math.min(factor, this.span / this.shortest), pivot);
    this.look(from, to - from);
    this.onZoom();
  }

  pan(dx) {
    this.look(this.range[0] - dx / this.charts[0].x.pixelsPerUnit, this.span);
  }

  press(pixel) {
    this.onSeek(this.inView(this.charts[0].x.value(pixel)));
  }

  inView(time) {
    return Math.min(Math.max(time, this.range[0]), this.range[1]);
  }

  // Turns the page when the cursor leaves it.
  show(row) {
    this.row = row;
    const [time, next] = [this.times[row], this.times[row + 1] ?? this.times[row]];
    if (next < this.range[0] || time > this.range[1]) this.showSeconds(this.span);
    else this.charts.forEach((chart) => this.drawCursor(chart));
  }
}
