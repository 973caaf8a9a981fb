// The map, with the robot, what it sees, its route, and where each of its two velocities would take it.

class LiveView {
  // What was seen is kept as squares of this many metres, and only so many of them, so that the page does not grow.
  static seenSize = 0.04;
  static mostSeen = 6000;
  static arrowSeconds = 2;

  // Over Wi-Fi a scan has hundreds of points, whose rays would hide the map.
  static mostRays = 48;

  constructor(parent) {
    Object.assign(this, { course: null, map: null, floor: null, state: null, hits: [], route: [], aim: null, seen: new Map() });
    this.sightings = { name: "seen", x: [], y: [], style: "specks", colour: 2 };
    const figure = {
      title: "Map",
      series: [this.sightings],
      xRange: [-2, 2],
      yRange: [-2, 2],
      leastHeight: () => 100,
      behind: (layer, x, y) => this.floor?.draw(layer, x, y),
    };
    this.plan = new Plan(parent, figure, () => this.state?.pose ?? [0, 0]);
    const { chart } = this.plan;
    chart.addKey("hits now", "hit");
    chart.addKey("wanted", "series dashed colour-1", "M1 6H17");
    chart.addKey("allowed", "series colour-0", "M1 6H17");
    chart.addKey("true body", "true-key");
    this.fixedKeys = [...chart.legend.children];
    chart.onDraw = () => this.drawMoment();
    chart.draw();
    setInterval(() => document.hidden || this.drawSeen(), 1000);
  }

  showCourse(course) {
    this.course = course;
    this.layFloor();
  }

  showMap({ info, data: cells }) {
    this.map = { ...info, origin: poseOf(info.origin), cells };
    this.layFloor();
  }

  layFloor() {
    if (!this.course) return;
    const { known, hidden, robot_radius: robotRadius, margin } = this.course;
    const split = (list, size) => Array.from({ length: list.length / size }, (_, index) => list.slice(index * size, (index + 1) * size));
    const shapes = ({ discs, walls }) => ({ discs: split(discs, 3), walls: split(walls, 4) });
    this.floor = new Floor({ known: shapes(known), hidden: shapes(hidden), map: this.map, waypoints: [], robotRadius, margin }, []);
    this.plan.chart.legend.replaceChildren(...this.fixedKeys);
    this.floor.addKeys(this.plan.chart);
    this.fitAll();
  }

  // All that is known, with room round the robot. With no map, that is all that it has seen, in whole metres to keep it still.
  fitAll() {
    const [place, { x, y }] = [this.plan.robotPlace(), this.sightings];
    const rangeOf = (seen, axis) => {
      if (this.map) return Axis.rangeOf([this.floor.extremes(axis), [place[axis]]], false, 0.01);
      const [low, high] = Axis.rangeOf([this.floor?.extremes(axis) ?? [], seen, [place[axis] - 1.5, place[axis] + 1.5]], false, 0);
      return [Math.floor(low - 0.2), Math.ceil(high + 0.2)];
    };
    this.plan.setWhole(rangeOf(x, 0), rangeOf(y, 1));
  }

  showRoute({ poses }) {
    this.route = poses.map(({ pose }) => poseOf(pose));
  }

  // A scan comes just before the state whose pose places it.
  showScan({ ranges, range_max: farthest, angle_min: first, angle_increment: step }) {
    const beams = ranges.map((range, beam) => [range, first + beam * step]).filter(([range]) => range <= farthest);
    this.hits = beams.map(([range, angle]) => [range * Math.cos(angle), range * Math.sin(angle)]);
  }

  showState(state) {
    const jump = this.state ? Math.hypot(state.pose[0] - this.state.pose[0], state.pose[1] - this.state.pose[1]) : 0;
    this.state = state;
    this.fixedKeys.at(-1).hidden = state.true_pose.length === 0;
    if (jump > 0.3) this.seen.clear();
    this.hitPlaces.forEach((place) => this.remember(place));
    if (state.allowed.linear.x !== 0) this.plan.keepRobotInView();
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.drawMoment();
    });
  }

  get lidar() {
    return placed(this.state.pose, this.course.lidar);
  }

  get hitPlaces() {
    return this.course?.lidar.length ? this.hits.map((hit) => placed(this.lidar, hit)) : [];
  }

  // A Map keeps its keys in the order in which they were set, so the first is the stalest.
  remember(place) {
    const key = `${Math.round(place[0] / LiveView.seenSize)} ${Math.round(place[1] / LiveView.seenSize)}`;
    this.seen.delete(key);
    this.seen.set(key, place);
    if (this.seen.size > LiveView.mostSeen) this.seen.delete(this.seen.keys().next().value);
  }

  drawSeen() {
    const places = [...this.seen.values()];
    Object.assign(this.sightings, { x: places.map((place) => place[0]), y: places.map((place) => place[1]) });
    this.fitAll();
  }

  showAim(pose) {
    this.aim = pose;
    this.drawMoment();
  }

  drawMoment() {
    const { plan, state, course } = this;
    plan.clear();
    if (!state || !course) return;
    this.drawLine(this.route, "series thin route colour-7");
    if (this.route.length > 0) this.drawGoal(this.route.at(-1));
    this.drawHits(this.hitPlaces);
    if (state.true_pose.length > 0) plan.drawRobot(state.true_pose, course.robot_radius, "true colour-7");
    this.drawArrow(state.allowed, "allowed colour-0");
    this.drawArrow(state.wanted, "wanted dashed colour-1");
    plan.drawRobot(state.pose, course.robot_radius, "believed colour-0");
    if (this.aim) {
      plan.drawRobot(this.aim, course.robot_radius, "aim colour-3");
      this.drawLine([this.aim, placed(this.aim, [60 / plan.chart.x.pixelsPerUnit, 0])], "series colour-3");
    }
  }

  drawHits(places) {
    const { chart } = this.plan;
    const specks = () => chart.specksOf({ x: places.map((place) => place[0]), y: places.map((place) => place[1]) });
    if (places.length <= LiveView.mostRays) this.plan.drawHits(this.lidar, places);
    else addSvg(chart.overlay, "path", { class: "series sweep colour-2", d: specks() });
  }

  drawGoal([px, py]) {
    const { x, y, overlay } = this.plan.chart;
    addSvg(overlay, "circle", { class: "place", cx: x.pixel(px), cy: y.pixel(py), r: 5 });
    addSvg(overlay, "text", { class: "name", x: x.pixel(px), y: y.pixel(py) - 11 }, "goal");
  }

  // The path that the robot would drive at this velocity.
  drawArrow({ linear, angular }, look) {
    const steps = 16;
    const [distance, turn] = [linear.x, angular.z].map((rate) => (rate * LiveView.arrowSeconds) / steps);
    const poses = [this.state.pose];
    while (poses.length <= steps) poses.push(placed(poses.at(-1), [distance, (distance * turn) / 2, turn]));
    this.drawLine(poses, `series arrow ${look}`);
  }

  drawLine(places, look) {
    const { chart } = this.plan;
    const d = places.map(([px, py], index) => `${index === 0 ? "M" : "L"}${chart.x.pixel(px)} ${chart.y.pixel(py)}`).join("");
    addSvg(chart.overlay, "path", { class: look, d });
  }
}
