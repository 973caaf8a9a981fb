// The figures of one moment, beside the slider: what was true, where that is known, and what the robot believed.

class Readouts {
  constructor(parent, { trace, course }) {
    const has = (column) => trace[column].some((value) => value !== null);
    const metres = (value) => (value === null ? "none" : `${fixed(value)} m`);
    const place = (prefix, row) => placeText([trace[`${prefix}x_m`][row], trace[`${prefix}y_m`][row]]);
    const drift = (row) => Math.hypot(trace.x_m[row] - trace.odom_x_m[row], trace.y_m[row] - trace.odom_y_m[row]);
    const readouts = [
      has("clearance_m") && ["True clearance", (row) => metres(trace.clearance_m[row])],
      (has("clearance_m") || has("h_m")) && ["Margin", () => metres(course.margin)],
      has("h_m") && ["Believed h", (row) => metres(trace.h_m[row])],
      has("x_m") && ["Drift", (row) => metres(drift(row))],
      has("x_m") ? ["True place", (row) => place("", row)] : ["Believed place", (row) => place("odom_", row)],
    ];
    this.readouts = readouts.filter(Boolean).map(([name, textOf]) => {
      const label = addHtml(parent, "label", {}, `${name} `);
      return { output: addHtml(label, "output", { "aria-live": "off" }), textOf };
    });
  }

  show(row) {
    for (const { output, textOf } of this.readouts) output.value = textOf(row);
  }
}
