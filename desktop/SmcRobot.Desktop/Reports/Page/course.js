// The course from above and to scale, with the robot where it was at one row of the trace, and what it saw from there.

class Course {
  constructor(parent, { course, trace, seen, walkers, events }) {
    Object.assign(this, course, { trace, seen, walkers, row: 0, follows: false });
    this.floor = new Floor({ ...course, map: course.map && { ...course.map, cells: unpackRuns(course.map.runs) } }, events);
    this.hasTruth = trace.x_m.some((x) => x !== null);
    const paths = this.paths();
    const specks = (name, colour, isMatched) =>
      ({ name, x: seen.x, y: seen.y.map((y, index) => (seen.matched[index] > 0 === isMatched ? y : null)), style: "specks", colour });
    this.sightings = specks("seen by the lidar", 2, false);
    const figure = {
      title: "Course",
      series: [this.sightings, specks("matched the map", 3, true), ...paths].filter(hasValues),
      ...this.extent(paths),
      leastHeight: (width) => this.heightFor(width),
      behind: (layer, x, y) => this.floor.draw(layer, x, y),
    };
    this.plan = new Plan(parent, figure, () => this.pose);
    this.chart = this.plan.chart;
    if (hasValues(seen)) this.chart.addKey("lidar's hits now", "hit");
    this.floor.addKeys(this.chart);
    if (walkers.length > 0) this.chart.addKey("walker", "walker");
    this.chart.onDraw = () => this.drawMoment();
    new Gestures(this.chart, this.plan).addButtons();
  }

  paths() {
    const { trace } = this;
    const corners = this.route ? [this.start, ...this.route, this.goal] : [];
    const [x, y] = this.hasTruth ? [trace.x_m, trace.y_m] : [trace.odom_x_m, trace.odom_y_m];
    const where = (holds) => y.map((value, row) => (holds(row) ? value : null));
    const follows = (row) => trace.following[row] > 0;
    const acts = (row) => !follows(row) && (trace.lambda1_mps[row] > 0 || trace.lambda2_mps[row] > 0);
    const belief = trace.fix_x_m?.some((value) => value !== null) ? "believed path" : "by odometry";
    return [
      { name: "the law acts", x, y: where(acts), style: "highlight", colour: 4 },
      { name: "following a boundary", x, y: where(follows), style: "highlight", colour: 6 },
      { name: "planned route", x: corners.map((at) => at[0]), y: corners.map((at) => at[1]), style: "thin", colour: 7 },
      { name: "true path", x: trace.x_m, y: trace.y_m, colour: 0 },
      { name: belief, x: trace.odom_x_m, y: trace.odom_y_m, style: "dashed", colour: 1 },
    ].filter(hasValues);
  }

  // All of the run, and as much of the obstacles as leaves the run large enough to see.
  extent(paths) {
    const reach = this.robotRadius + this.margin;
    const rangesOf = (axis, name) => {
      const places = [this.start, this.goal, ...this.waypoints].filter(Boolean).map((place) => place[axis]);
      const run = Axis.rangeOf([places, ...paths.map((each) => each[name])], false, 0);

      // A record knows nothing of hidden obstacles but what the lidar saw of them.
      return { run, all: Axis.rangeOf([run, this.floor.extremes(axis), this.hasTruth ? [] : this.seen[name]], false, 0) };
    };
    const ranges = [rangesOf(0, "x"), rangesOf(1, "y")];
    const size = Math.max(2, ...ranges.map(({ run }) => run[1] - run[0]));
    const room = reach + 0.04 * size;
    const [xRange, yRange] = ranges.map(({ run, all }) =>
      [Math.max(all[0], run[0] - size) - room, Math.min(all[1], run[1] + size) + room]);
    return { xRange, yRange };
  }

  heightFor(width) {
    const [wide, tall] = Object.values(this.plan.whole).map(([low, high]) => high - low);
    return Math.min(Math.max((width * tall) / wide + 20, 0.72 * width), Math.max(0.66 * innerHeight, 260));
  }

  poseOf(prefix) {
    const pose = ["x_m", "y_m", "heading_rad"].map((column) => this.trace[prefix + column][this.row]);
    return this.trace.t_s.length === 0 ? this.start : pose;
  }

  get pose() {
    return this.poseOf(this.hasTruth ? "" : "odom_");
  }

  drawMoment() {
    const { plan, chart } = this;
    plan.clear();
    this.drawWalkers(chart);
    if (!this.sightings.isHidden) plan.drawHits(placed(this.pose, this.seen.lidar), this.lastTurn());
    for (const [pose, look] of [[this.poseOf("odom_"), "colour-1"], [this.poseOf(""), "colour-0"]]) {
      if (!pose.includes(null)) plan.drawRobot(pose, this.robotRadius, look);
    }
    this.floor.drawMarks(chart.overlay, chart.x, chart.y);
  }

  drawWalkers({ x, y, overlay }) {
    for (const walker of this.walkers) {
      const index = Math.floor(this.row / walker.stride);
      const r = Math.max(walker.radius * x.pixelsPerUnit, 3);
      addSvg(overlay, "circle", { class: "walker", cx: x.pixel(walker.x[index]), cy: y.pixel(walker.y[index]), r });
    }
  }

  // The hits of the lidar's last turn. Their times are rounded to a millisecond.
  lastTurn() {
    const { seen } = this;
    const now = this.trace.t_s[this.row];
    const countBy = (time) => seen.times.findLastIndex((each) => each <= time + 0.001) + 1;
    const first = countBy(now - seen.seconds);
    return seen.x.slice(first, countBy(now)).map((x, index) => [x, seen.y[first + index]]);
  }

  follow(follows) {
    const half = 3 * (this.robotRadius + this.margin);
    const [px, py] = this.pose;
    this.follows = follows;
    if (follows) this.plan.look([px - half, px + half], [py - half, py + half]);
    else this.plan.fit();
  }

  show(row) {
    this.row = row;
    if (this.follows) this.plan.keepRobotInView();
    this.drawMoment();
  }
}
