// Draws a sweep: any result against any swept key, and some of its runs over one another.

// An axis whose values are words has one of them at each whole number.
class WordChart extends Chart {
  fitAxes(shown) {
    super.fitAxes(shown);
    for (const [axis, words] of [[this.x, this.figure.xWords], [this.y, this.figure.yWords]]) {
      if (words) Object.assign(axis, { ticks: () => words.map((_, i) => i), label: (i) => words[i] });
    }
  }
}

// A field as numbers to plot. Where it holds words, they are numbered in the order in which they come.
function scaleOf(field) {
  const values = data.rows.map((row) => row[field]);
  if (values.every((value) => typeof value !== "string")) return { values };
  const texts = values.map((value) => String(value ?? "none"));
  const words = [...new Set(texts)];
  return { values: texts.map((text) => words.indexOf(text)), words, range: [-0.5, words.length - 0.5] };
}

function groupsOf(items, keyOf) {
  const groups = new Map();
  for (const item of items) (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item))).push(item);
  return [...groups];
}

function meanLine(points, colour) {
  const meanOf = (group) => group.reduce((sum, point) => sum + point.y, 0) / group.length;
  const columns = groupsOf(points, (point) => point.x).sort(([a], [b]) => a - b);
  return { name: "mean", colour, x: columns.map(([x]) => x), y: columns.map(([, group]) => meanOf(group)) };
}

// Each combination of the other keys has its own colour, unless there are too many to tell apart.
function resultSeries(key, x, y) {
  const others = data.fields.slice(0, data.keys).map((_, field) => field).filter((field) => field !== key);
  const nameOf = (row) => others.map((field) => `${data.fields[field]}=${row[field]}`).join(", ");
  const points = data.rows.map((row, i) => ({ name: nameOf(row), x: x.values[i], y: y.values[i] })).filter((point) => point.y !== null);
  const named = groupsOf(points, (point) => point.name);
  return (named.length > 8 ? [["", points]] : named).flatMap(([name, group], colour) => [
    { name: name || "runs", colour, style: "points", x: group.map((point) => point.x), y: group.map((point) => point.y) },
    ...(x.words || y.words || key === data.keys ? [] : [meanLine(group, colour)]),
  ]);
}

function plotResult() {
  const [key, result] = ["key", "result"].map((id) => Number(document.getElementById(id).value));
  const [x, y] = [scaleOf(key), scaleOf(result)];
  const [xLabel, yLabel] = [data.fields[key], data.fields[result]];
  const series = resultSeries(key, x, y);
  if (yLabel === "chatter_m") {
    const bounds = scaleOf(data.fields.indexOf("chatter_bound_m")).values.map((bound, i) => ({ x: x.values[i], y: bound }));
    series.push({ ...meanLine(bounds, 7), name: "chatter_bound_m", style: "dashed" });
  }
  const parent = document.getElementById("results");
  parent.replaceChildren();
  const axes = { xLabel, yLabel, xWords: x.words, yWords: y.words, xRange: x.range, yRange: y.range };
  new WordChart(parent, { title: `${yLabel} against ${xLabel}`, series, ...axes }).draw();
}

function offer(id, isOffered, chosen) {
  const select = document.getElementById(id);
  data.fields.forEach((name, field) => isOffered(field) && addHtml(select, "option", { value: field }, name));
  select.value = chosen;
  select.onchange = plotResult;
}

function drawShapes(layer, x, y) {
  for (const [fromX, fromY, toX, toY, radius] of data.shapes) {
    const d = `M${x.pixel(fromX)} ${y.pixel(fromY)}L${x.pixel(toX)} ${y.pixel(toY)}`;
    addSvg(layer, "path", { class: "obstacle wall", d, opacity: 0.5, "stroke-width": Math.max(2, 2 * radius * x.pixelsPerUnit) });
  }
}

function overlay(title, [across, xLabel], [up, yLabel], extras = {}) {
  const series = data.runs.map((run, i) => ({ name: run.name, x: run[across], y: run[up], style: i < 8 ? "line" : "dashed" }));
  if (series.some(hasValues)) new Chart(document.getElementById("runs"), { title, xLabel, yLabel, series, ...extras }).draw();
}

// The swept keys come first among the fields, and then the seed.
if (data.rows.length > 0) {
  offer("key", (field) => field <= data.keys, 0);
  offer("result", (field) => field > data.keys && data.rows.some((row) => row[field] !== null), data.fields.indexOf("chatter_m"));
  plotResult();
}
overlay("True paths", ["x", "x (m)"], ["y", "y (m)"], { equalAspect: true, behind: drawShapes });
overlay("h, the distance beyond the nearest boundary", ["time", "time (s)"], ["h", "h (m)"]);
overlay("h while the law acts", ["time", "time (s)"], ["sliding", "h (m)"]);
overlay("Right wheel's command less the left's", ["time", "time (s)"], ["turn", "m/s"]);
