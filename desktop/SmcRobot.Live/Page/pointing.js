// On the live map a click is a goal and a drag is a pose. Two fingers, or a drag with Shift, move the view.

class Pointing extends Gestures {
  // A drag must be this many pixels long to give a heading. One that is brought back to its start is given up.
  static shortestDrag = 24;

  // A finger rolls by this many pixels as it taps.
  static tap = 8;

  // The handlers get places on the floor: onGoal(place), onPose(pose), and onAim(pose) during a drag, with null at its end.
  constructor(plan, handlers) {
    super(plan.chart, plan);
    Object.assign(this, handlers, { from: null });
    const { area } = plan.chart;
    area.setAttribute("aria-label", "The map. Plus and minus zoom, and zero shows everything.");
    area.addEventListener("pointercancel", () => this.giveUp());
  }

  // The arrows drive.
  actionOf(key) {
    return key.startsWith("Arrow") ? undefined : super.actionOf(key);
  }

  // This page does not scroll.
  isZooming() {
    return true;
  }

  down(event) {
    super.down(event);
    this.giveUp();
    const [across, down] = this.placeOf(event);
    const { x, y } = this.chart;
    const isOnFloor = across >= x.from && across <= x.to && down >= y.to && down <= y.from;
    if (isOnFloor && this.pointers.size === 1 && event.button === 0 && !event.shiftKey) {
      this.from = { pixel: [across, down], place: [x.value(across), y.value(down)], furthest: 0 };
    }
  }

  drag(to, dx, dy) {
    if (!this.from) return this.view.pan(dx, dy);
    this.from.furthest = Math.max(this.from.furthest, this.lengthTo(to));
    this.onAim(this.poseTowards(to));
  }

  up(event) {
    if (this.pointers.delete(event.pointerId) && this.from) {
      const pose = this.poseTowards(this.placeOf(event));
      if (pose) this.onPose(pose);
      else if (this.from.furthest < Pointing.tap) this.onGoal(this.from.place);
    }
    this.giveUp();
  }

  giveUp() {
    this.from = null;
    this.onAim(null);
  }

  lengthTo([across, down]) {
    return Math.hypot(across - this.from.pixel[0], down - this.from.pixel[1]);
  }

  poseTowards(to) {
    const { pixel, place } = this.from;
    return this.lengthTo(to) < Pointing.shortestDrag ? null : [...place, Math.atan2(pixel[1] - to[1], to[0] - pixel[0])];
  }
}
