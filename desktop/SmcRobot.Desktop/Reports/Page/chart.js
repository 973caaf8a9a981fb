// A figure drawn as SVG at its true size on the screen, so that its text is as legible on a phone as on a desk.

const data = JSON.parse(document.getElementById("data").textContent);

// Text is only ever set as text, never parsed as markup.
function append(parent, element, attributes, text) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

const addHtml = (parent, tag, attributes = {}, text = "") =>
  append(parent, document.createElement(tag), attributes, text);
const addSvg = (parent, tag, attributes = {}, text = "") =>
  append(parent, document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, text);
const hasValues = (series) => series.y.some((value) => value !== null);

// Adding zero turns -0 into 0, so that a tiny negative value does not read "-0.000".
const fixed = (value, digits = 3) => (Number(value.toFixed(digits)) + 0).toFixed(digits);
const placeText = ([x, y]) => (x === null || y === null ? "unknown" : `(${fixed(x)}, ${fixed(y)}) m`);
const circlePath = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 1 ${2 * r} 0a${r} ${r} 0 1 1 ${-2 * r} 0z`;

// A figure has a title, xLabel, yLabel and series, each with a name, x, y and perhaps a style and a colour. It may
// also have logX, logY, equalAspect, xRange, yRange, leastHeight(width), and behind(layer, x, y) to draw under them.
class Chart {
  static inset = { left: 56, right: 10, top: 6, bottom: 36 };

  constructor(parent, figure) {
    this.figure = figure;
    const frame = addHtml(parent, "figure");
    this.caption = addHtml(frame, "figcaption");
    addHtml(this.caption, "b", {}, figure.title);
    this.legend = addHtml(this.caption, "span", { class: "legend" });
    this.entries = figure.series.map((series, index) => this.addEntry(series, index));
    this.area = addHtml(frame, "div", { class: "plot" });
    this.picture = addSvg(this.area, "svg", { role: "img", "aria-label": figure.title });

    // What moves has a layer of its own, so that playback need not paint the long paths again.
    this.overlay = addSvg(addSvg(this.area, "svg", { class: "overlay", "aria-hidden": true }), "svg");
    const isResized = () => this.area.clientWidth !== this.width || this.area.clientHeight !== this.height;
    new ResizeObserver(() => isResized() && requestAnimationFrame(() => this.draw())).observe(this.area);
  }

  // An entry of the legend, which hides and shows its series.
  addEntry(series, index) {
    series.look = `series ${series.style ?? "line"} colour-${series.colour ?? index % 8}`;
    const entry = addHtml(this.legend, "button", { type: "button", "aria-pressed": true });
    const sample = { points: "M9 6h0", specks: "M3 8h0M7 4h0M11 7h0M15 4h0" }[series.style] ?? "M1 6H17";
    addSvg(addSvg(entry, "svg"), "path", { class: series.look, d: sample });
    entry.append(series.name);
    entry.onclick = () => {
      series.isHidden = !series.isHidden;
      entry.setAttribute("aria-pressed", !series.isHidden);
      this.draw();
    };
    return entry;
  }

  // Explains something that is drawn, but is no series.
  addKey(name, look, d = circlePath(9, 6, 5)) {
    const key = addHtml(this.legend, "span");
    addSvg(addSvg(key, "svg"), "path", { class: look, d });
    key.append(name);
  }

  draw() {
    this.width = this.area.clientWidth;
    if (this.width === 0) return;
    this.area.style.minHeight = `${this.figure.leastHeight?.(this.width) ?? Math.min(300, 0.7 * this.width)}px`;
    this.height = this.area.clientHeight;
    const shown = this.figure.series.filter((series) => !series.isHidden);
    this.fitAxes(shown);
    const { x, y } = this;

    // A nested svg clips what it holds to its own box.
    const box = { x: x.from, y: y.to, width: x.to - x.from, height: y.from - y.to };
    const clip = { ...box, viewBox: Object.values(box).join(" ") };
    for (const [name, value] of Object.entries(clip)) this.overlay.setAttribute(name, value);
    this.picture.replaceChildren();
    this.drawAxes();
    const layer = addSvg(this.picture, "svg", clip);
    this.figure.behind?.(layer, x, y);
    for (const series of shown) addSvg(layer, "path", { class: series.look, d: this.pathOf(series) });
    this.onDraw?.();
  }

  fitAxes(shown) {
    const { figure, height } = this;
    const { left, right, top, bottom } = Chart.inset;
    let xRange = figure.xRange ?? Axis.rangeOf(shown.map((series) => series.x), figure.logX, 0.01);
    const inView = (series) => series.y.filter((_, i) => series.x[i] >= xRange[0] && series.x[i] <= xRange[1]);
    let yRange = figure.yRange ?? Axis.rangeOf(shown.map(inView), figure.logY);
    if (figure.equalAspect) {
      const [wide, tall] = [this.width - left - right, height - top - bottom];
      const unitsPerPixel = Math.max((xRange[1] - xRange[0]) / wide, (yRange[1] - yRange[0]) / tall);
      const grown = ([low, high], pixels) => [-1, 1].map((side) => (low + high + side * pixels * unitsPerPixel) / 2);
      [xRange, yRange] = [grown(xRange, wide), grown(yRange, tall)];
    }
    this.x = new Axis(xRange, [left, this.width - right], figure.logX);
    this.y = new Axis(yRange, [height - bottom, top], figure.logY);
  }

  drawAxes() {
    const { x, y, picture, figure, height } = this;
    for (const tick of x.ticks(44)) {
      addSvg(picture, "path", { class: "grid", d: `M${x.pixel(tick)} ${y.to}V${y.from}` });
      addSvg(picture, "text", { x: x.pixel(tick), y: y.from + 15 }, x.label(tick));
    }
    for (const tick of y.ticks(figure.equalAspect ? 44 : 20)) {
      addSvg(picture, "path", { class: "grid", d: `M${x.from} ${y.pixel(tick)}H${x.to}` });
      addSvg(picture, "text", { class: "end", x: x.from - 6, y: y.pixel(tick) + 4 }, y.label(tick));
    }
    addSvg(picture, "path", { class: "frame", d: `M${x.from} ${y.to}H${x.to}V${y.from}H${x.from}z` });
    addSvg(picture, "text", { x: (x.from + x.to) / 2, y: height - 4 }, figure.xLabel);
    addSvg(picture, "text", { transform: `translate(10 ${(y.from + y.to) / 2}) rotate(-90)` }, figure.yLabel);
  }

  // A line breaks where a value is missing, and where it stays off one side of the chart.
  pathOf(series) {
    if (series.style === "specks") return this.specksOf(series);
    const { x, y } = this;
    const side = (value) => (value < x.low ? -1 : value > x.high ? 1 : 0);
    let [path, isJoined] = ["", false];
    series.x.forEach((value, i) => {
      const isOff = Math.abs(side(series.x[i - 1]) + side(value) + side(series.x[i + 1])) === 3;
      const isDrawn = !isOff && x.shows(value) && y.shows(series.y[i]);
      if (isDrawn) {
        const place = `${x.pixel(value)} ${y.pixel(series.y[i])}`;
        path += isJoined ? `L${place}` : `M${place}h0`;
      }
      isJoined = isDrawn && series.style !== "points";
    });
    return path;
  }

  // Of very many points, one in each pixel is enough.
  specksOf(series) {
    const { x, y } = this;
    const pixels = new Set();
    series.x.forEach((value, i) => {
      const [across, down] = [Math.round(x.pixel(value)), Math.round(y.pixel(series.y[i]))];
      if (across >= x.from && across <= x.to && down >= y.to && down <= y.from) pixels.add(down * this.width + across);
    });
    return [...pixels].map((pixel) => `M${pixel % this.width} ${Math.floor(pixel / this.width)}h0`).join("");
  }
}
