// The floor from above and to scale, which can be zoomed and panned. The run's page and the live page both draw on it.

class Plan {
  // The view is never fewer metres across than this.
  static closest = 0.05;

  // The figure is a chart's, and its ranges are the whole view. robotPlace() gives the robot's x and y.
  constructor(parent, figure, robotPlace) {
    Object.assign(this, { robotPlace, whole: { xRange: figure.xRange, yRange: figure.yRange } });
    this.chart = new Chart(parent, { xLabel: "x (m)", yLabel: "y (m)", equalAspect: true, ...figure });
  }

  get isZoomed() {
    return this.chart.figure.xRange !== this.whole.xRange;
  }

  // The ranges on the screen, of which one is wider than was asked for, to keep the scale.
  get shown() {
    return [this.chart.x, this.chart.y].map((axis) => [axis.low, axis.high]);
  }

  look(xRange, yRange) {
    Object.assign(this.chart.figure, { xRange, yRange });
    this.chart.area.classList.toggle("zoomed", this.isZoomed);
    this.chart.draw();
  }

  fit() {
    this.look(this.whole.xRange, this.whole.yRange);
  }

  // Changes what counts as everything. A view that the user has zoomed stays as it is.
  setWhole(xRange, yRange) {
    const wasZoomed = this.isZoomed;
    this.whole = { xRange, yRange };
    if (wasZoomed) this.chart.draw();
    else this.fit();
  }

  // Without a pixel, it zooms on the robot and puts that in the middle.
  zoom(factor, pixelX, pixelY) {
    const { x, y } = this.chart;
    const allowed = Math.min(factor, (x.high - x.low) / Plan.closest);
    const pivot = pixelX === undefined ? this.robotPlace() : [x.value(pixelX), y.value(pixelY)];
    const ranges = pixelX === undefined ? this.centredOn(pivot) : this.shown;
    const [xRange, yRange] = ranges.map((range, axis) => zoomed(range, allowed, pivot[axis]));
    const holds = ([low, high], [least, most]) => high - low >= 0.999 * (most - least);
    if (factor < 1 && holds(xRange, this.whole.xRange) && holds(yRange, this.whole.yRange)) this.fit();
    else this.look(xRange, yRange);
  }

  // While everything is in view, there is nowhere to pan to.
  pan(dx, dy) {
    const [xRange, yRange] = this.shown;
    const scale = this.chart.x.pixelsPerUnit;
    if (this.isZoomed) this.look(shifted(xRange, -dx / scale), shifted(yRange, dy / scale));
  }

  centredOn(place) {
    return this.shown.map(([low, high], axis) => shifted([low, high], place[axis] - (low + high) / 2));
  }

  // The view moves only when the robot nears its edge, since a floor that slides is hard to read.
  keepRobotInView() {
    const place = this.robotPlace();
    const isNearEdge = this.shown.some(([low, high], axis) => Math.abs(place[axis] - (low + high) / 2) > 0.35 * (high - low));
    if (isNearEdge && this.isZoomed) this.look(...this.centredOn(place));
  }

  // These draw on the layer of what moves.
  clear() {
    this.chart.overlay.replaceChildren();
  }

  drawRobot([px, py, heading], radius, look) {
    const { x, y, overlay } = this.chart;
    const size = Math.max(radius * x.pixelsPerUnit, 5);
    const robot = addSvg(overlay, "g", {
      class: `robot ${look}`,
      transform: `translate(${x.pixel(px)} ${y.pixel(py)}) rotate(${(-heading * 180) / Math.PI}) scale(${size})`,
    });
    addSvg(robot, "circle", { r: 1 });
    addSvg(robot, "path", { d: "M.85 0L-.55 .55L-.25 0L-.55-.55z" });
  }

  // Each hit is at the end of its ray from the lidar.
  drawHits(lidar, hits) {
    const { x, y, overlay } = this.chart;
    for (const hit of hits) {
      const [cx, cy] = [x.pixel(hit[0]), y.pixel(hit[1])];
      addSvg(overlay, "path", { class: "ray", d: `M${x.pixel(lidar[0])} ${y.pixel(lidar[1])}L${cx} ${cy}` });
      addSvg(overlay, "circle", { class: "hit", cx, cy, r: 3.5 });
    }
  }
}

// Where a point or a pose that is given from a pose lies on the floor.
function placed([x, y, heading], [forward, left, turn = 0]) {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  return [x + forward * cos - left * sin, y + forward * sin + left * cos, heading + turn];
}
