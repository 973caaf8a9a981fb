// Turns the mouse, fingers and keys into zooming and panning. What that does is up to the view, which has
// isZoomed, zoom(factor, x, y), pan(dx, dy) and fit(), all in pixels, and perhaps press(x) for a press that is not a pan.
// The wheel alone and a finger that moves up or down are left to the page, which they scroll.

const ZoomStep = 1.6;

// The range that is this many times smaller, with the pivot staying in its place.
const zoomed = ([low, high], factor, pivot) => [pivot + (low - pivot) / factor, pivot + (high - pivot) / factor];
const shifted = ([low, high], by) => [low + by, high + by];

class Gestures {
  // A press that moves fewer pixels than this is a click.
  static tremor = 4;

  // A finger must move this many pixels before its direction can be told.
  static swipe = 10;
  static keyPixels = 40;

  constructor(chart, view) {
    Object.assign(this, { chart, view, pointers: new Map(), travelled: 0, undecidedFrom: null });
    const { area } = chart;
    area.tabIndex = 0;
    area.setAttribute("role", "group");
    area.setAttribute("aria-label", `${chart.figure.title}. Plus and minus zoom, the arrows pan, and zero shows everything.`);
    area.classList.add("zoomable");
    area.onpointerdown = (event) => this.down(event);
    area.onpointermove = (event) => this.move(event);
    area.onpointerup = (event) => this.up(event);
    area.onpointercancel = (event) => this.pointers.delete(event.pointerId);
    area.onkeydown = (event) => this.key(event);
    area.addEventListener("wheel", (event) => this.wheel(event), { passive: false });

    // Two fingers are a pinch, and must not scroll the page.
    const holdPage = (event) => event.touches.length > 1 && event.cancelable && event.preventDefault();
    area.addEventListener("touchmove", holdPage, { passive: false });
  }

  // The same by buttons, which also show that the figure can be zoomed.
  addButtons() {
    const buttons = addHtml(this.chart.caption, "span", { class: "zoom" });
    for (const [sign, name, key] of [["+", "Zoom in", "+"], ["−", "Zoom out", "-"], ["Fit", "Show everything", "0"]]) {
      addHtml(buttons, "button", { type: "button", title: name, "aria-label": name }, sign).onclick = this.actionOf(key);
    }
  }

  actionOf(key) {
    const { view } = this;
    const step = Gestures.keyPixels;
    return {
      "+": () => view.zoom(ZoomStep),
      "=": () => view.zoom(ZoomStep),
      "-": () => view.zoom(1 / ZoomStep),
      0: () => view.fit(),
      ArrowLeft: () => view.pan(step, 0),
      ArrowRight: () => view.pan(-step, 0),
      ArrowUp: () => view.pan(0, step),
      ArrowDown: () => view.pan(0, -step),
    }[key];
  }

  key(event) {
    const action = this.actionOf(event.key);
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }

  // A pinch on a touchpad also comes as the wheel with Ctrl.
  isZooming(event) {
    return event.ctrlKey || event.metaKey;
  }

  wheel(event) {
    if (!this.isZooming(event)) return;
    event.preventDefault();
    const notches = event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 120 : 3);
    this.view.zoom(ZoomStep ** -notches, ...this.placeOf(event));
  }

  placeOf(event) {
    const { left, top } = this.chart.area.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  down(event) {
    if (event.button !== 0) return;
    this.chart.area.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, this.placeOf(event));
    this.travelled = this.pointers.size > 1 ? Infinity : 0;
    const mayScroll = event.pointerType !== "mouse" && getComputedStyle(this.chart.area).touchAction !== "none";
    this.undecidedFrom = mayScroll && this.pointers.size === 1 ? this.placeOf(event) : null;
  }

  move(event) {
    if (this.undecidedFrom) this.decide(event);
    const from = this.pointers.get(event.pointerId);
    if (!from || this.undecidedFrom) return;
    const to = this.placeOf(event);
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const other = [...this.pointers.values()].find((place) => place !== from);
    this.pointers.set(event.pointerId, to);
    this.travelled += Math.hypot(dx, dy);
    if (other) {
      const apart = ([x, y]) => Math.max(Math.hypot(x - other[0], y - other[1]), 1);
      this.view.zoom(apart(to) / apart(from), (from[0] + other[0]) / 2, (from[1] + other[1]) / 2);
      this.view.pan(dx / 2, dy / 2);
    } else {
      this.drag(to, dx, dy);
    }
  }

  drag(to, dx, dy) {
    if (this.view.press && !this.view.isZoomed) this.view.press(to[0]);
    else this.view.pan(dx, dy);
  }

  // The browser reports a finger's first moves even when it goes on to scroll the page, so those must change nothing.
  decide(event) {
    const [across, down] = this.placeOf(event).map((value, axis) => Math.abs(value - this.undecidedFrom[axis]));
    if (Math.hypot(across, down) < Gestures.swipe) return;
    this.undecidedFrom = null;
    if (down >= across) this.pointers.delete(event.pointerId);
  }

  up(event) {
    if (this.pointers.delete(event.pointerId) && this.travelled < Gestures.tremor) this.view.press?.(this.placeOf(event)[0]);
  }
}
