// Keeps one time for the course, the plots and the scrubber, and moves it.

class Playback {
  constructor(controls, course, run) {
    Object.assign(this, { controls, course, times: run.trace.t_s, frame: null });
    [this.start, this.end] = [this.times[0], this.times.at(-1)];
    const onZoom = () => (controls.span.value = this.signals.isZoomed ? "zoomed" : "Infinity");
    this.signals = new Signals(document.getElementById("signals"), run, (time) => this.seek(time), onZoom);
    this.readouts = new Readouts(document.getElementById("readouts"), run);
    this.listEvents(document.getElementById("events"), run.events);
    [...this.signals.charts, course.chart].forEach((chart) => chart.draw());

    const { scrubber, play, span, follow } = controls;
    scrubber.min = this.start;
    scrubber.max = this.end;
    scrubber.oninput = () => this.seek(scrubber.valueAsNumber);
    scrubber.onkeydown = (event) => this.step(event);
    play.onclick = () => (this.frame === null ? this.play() : this.pause());
    span.onchange = () => this.signals.showSeconds(Number(span.value));
    follow.onchange = () => course.follow(follow.checked);

    // report.html#t=9 goes to nine seconds.
    const linkedTime = () => Number(new URLSearchParams(location.hash.slice(1)).get("t")) || 0;
    addEventListener("hashchange", () => this.goTo(linkedTime()));
    this.show(linkedTime());
  }

  goTo(time) {
    this.seek(time);
    this.course.plan.keepRobotInView();
  }

  // A button for each event goes to it. Of a long list, those are kept that tell how the trouble began and how it ended.
  listEvents(parent, events) {
    const listed = events.filter(({ kind }, index) => kind === "closest" || index < 5 || index >= events.length - 3);
    for (const { kind, name, place, times: [start, end] } of listed) {
      const button = addHtml(parent, "button", { type: "button" });
      addMark(addSvg(button, "svg"), kind, 9, 9, 0.9);
      button.append(end > start ? `${name}, ${start.toFixed(2)} to ${end.toFixed(2)} s` : `${name} at ${start.toFixed(2)} s`);
      if (kind === "contact" || kind === "closest") button.append(`, at ${placeText(place)}`);
      button.onclick = () => this.goTo(start);
    }
    if (listed.length < events.length) addHtml(parent, "span", {}, `and ${events.length - listed.length} more, shown on the plots`);
  }

  play() {
    let last = null;
    const advance = (now) => {
      this.show(this.time + ((now - (last ?? now)) / 1000) * this.controls.speed.value);
      last = now;
      if (this.time < this.end) this.frame = requestAnimationFrame(advance);
      else this.pause();
    };
    if (this.time >= this.end) this.show(0);
    this.controls.play.textContent = "Pause";
    this.frame = requestAnimationFrame(advance);
  }

  pause() {
    cancelAnimationFrame(this.frame);
    this.frame = null;
    this.controls.play.textContent = "Play";
  }

  seek(time) {
    this.pause();
    this.show(time);
  }

  // The arrow keys move by one period.
  step(event) {
    const rows = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (rows) {
      event.preventDefault();
      this.seek(this.times[this.rowAt(this.time) + rows] ?? this.time);
    }
  }

  rowAt(time) {
    return Math.max(0, this.times.findLastIndex((each) => each <= time));
  }

  show(time) {
    const { scrubber, time: clock } = this.controls;
    this.time = Math.min(Math.max(time, this.start), this.end);
    const row = this.rowAt(this.time);
    scrubber.value = this.time;
    clock.value = `${this.times[row].toFixed(2)} s`;
    this.course.show(row);
    this.signals.show(row);
    this.readouts.show(row);
  }
}

const form = document.getElementById("playback");
const walkers = data.walkers.map(({ x, y, ...rest }) => ({ ...rest, ...unpackAll({ x, y }) }));
const run = { ...data, walkers, trace: unpackAll(data.trace), seen: { ...data.seen, ...unpackAll(data.seen.hits) } };
const course = new Course(document.getElementById("course"), run);
if (run.trace.t_s.length > 0) {
  new Playback(form.elements, course, run);
} else {
  document.querySelectorAll("#playback, .moments, #signals").forEach((part) => part.remove());
  course.chart.draw();
}
