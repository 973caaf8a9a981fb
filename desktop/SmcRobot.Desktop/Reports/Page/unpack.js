// A long list of numbers comes as each one's change from the last, in whole units, to keep the page small.

function unpack({ units, changes, count }) {
  let sum = 0;
  return Array.from({ length: count }, (_, index) => {
    const change = changes[index] ?? null;
    if (change === null) return null;
    sum += change;
    return sum / units;
  });
}

// A map's cells come as pairs of a value and how often it repeats.
const unpackRuns = (runs) => runs.flatMap(([value, count]) => Array(count).fill(value));

const unpackAll = (lists) => Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, unpack(list)]));
