// What lies still on the course: the map, the obstacles, the named places, and the marks of what happened.

const countOf = ({ discs, walls }) => discs.length + walls.length;

// A stretch of following is drawn along the path. Every other event has a mark.
const isMarked = (event) => event.kind !== "following";

// Each kind has a shape of its own, so that colour is not needed to tell them apart.
const MarkShapes = {
  contact: "M0-9L2.4-3.8L7.8-4.5L4.4 0L7.8 4.5L2.4 3.8L0 9L-2.4 3.8L-7.8 4.5L-4.4 0L-7.8-4.5L-2.4-3.8z",
  fault: "M0-8L8 6H-8z",
  halt: "M-6-6H6V6H-6z",
  slip: "M0-7L7 0L0 7L-7 0z",
  following: circlePath(0, 0, 6),
  closest: "M-7-7L0-3L7-7L3 0L7 7L0 3L-7 7L-3 0z",
};

const addMark = (parent, kind, x, y, scale = 1) =>
  addSvg(parent, "path", { class: `mark ${kind}`, d: MarkShapes[kind], transform: `translate(${x} ${y}) scale(${scale})` });

class Floor {
  constructor(course, events) {
    Object.assign(this, course, { events, picture: course.map ? new MapPicture(course.map) : null });
  }

  // The values along one axis between which all the obstacles lie.
  extremes(axis) {
    const discs = [...this.known.discs, ...this.hidden.discs].flatMap((disc) => [disc[axis] - disc[2], disc[axis] + disc[2]]);
    const walls = [...this.known.walls, ...this.hidden.walls].flatMap((wall) => [wall[axis], wall[axis + 2]]);
    return [...discs, ...walls, ...(this.picture?.corners ?? []).map((corner) => corner[axis])];
  }

  addKeys(chart) {
    if (countOf(this.known) > 0) {
      chart.addKey("obstacle", "obstacle");
      chart.addKey("safety zone", "zone edged");
    }
    if (countOf(this.hidden) > 0) chart.addKey("hidden obstacle", "hidden-key");
  }

  draw(layer, x, y) {
    const reach = (this.robotRadius + this.margin) * x.pixelsPerUnit;
    const drawLayers = ({ discs, walls }, layers) => {
      const lines = walls.map(([x1, y1, x2, y2]) => `M${x.pixel(x1)} ${y.pixel(y1)}L${x.pixel(x2)} ${y.pixel(y2)}`).join("");
      for (const [look, growth, thinnest] of layers) {
        const circles = discs
          .map(([cx, cy, radius]) => circlePath(x.pixel(cx), y.pixel(cy), Math.max(radius * x.pixelsPerUnit + growth, thinnest / 2)));
        addSvg(layer, "path", { class: look, d: circles.join("") });
        addSvg(layer, "path", { class: `${look} wall`, d: lines, "stroke-width": Math.max(2 * growth, thinnest) });
      }
    };

    // Each layer covers the inner edges of the one before, which leaves the outline of overlapping shapes.
    drawLayers(this.known, [["zone-edge", reach + 1, 3], ["zone", reach, 3], ["obstacle", 0, 3]]);
    this.picture?.draw(layer, x, y);

    // The robot is not told of a hidden obstacle, so that is hollow and has no safety zone.
    if (countOf(this.hidden) > 0) drawLayers(this.hidden, [["hidden-edge", 0, 5], ["hidden", -1.5, 2]]);
    this.drawPlaces(layer, x, y);
  }

  drawPlaces(layer, x, y) {
    const body = Math.max(this.robotRadius * x.pixelsPerUnit, 5);
    const places = [
      [this.start, 2, "start"],
      [this.goal, Math.max(this.goal?.[2] * x.pixelsPerUnit, 4), "goal"],
      ...this.waypoints.map((waypoint, index) => [waypoint, 3, index + 1]),
    ];
    const named = [];
    for (const [[px, py], r, name] of places.filter(([place]) => place)) {
      const [cx, cy] = [x.pixel(px), y.pixel(py)];
      addSvg(layer, "circle", { class: "place", cx, cy, r });
      if (named.every(([otherX, otherY]) => Math.abs(otherX - cx) > 26 || Math.abs(otherY - cy) > 14)) {
        const away = Math.max(body, r) + 6;
        const fitsAbove = cy - away - 12 > y.to || cy < y.to;
        addSvg(layer, "text", { class: "name", x: cx, y: fitsAbove ? cy - away : cy + away + 9 }, name);
        named.push([cx, cy]);
      }
    }
  }

  drawMarks(layer, x, y) {
    for (const { kind, place } of this.events.filter(isMarked)) {
      if (!place.includes(null)) addMark(layer, kind, x.pixel(place[0]), y.pixel(place[1]), 1.2);
    }
  }
}
