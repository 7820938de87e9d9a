// Regions on paper.js. Each line of the input is a list of cases, and gets a line with the results.
import { createInterface } from "node:readline";
import paper from "paper/dist/paper-core.js";
import { time } from "../stopwatch.js";

paper.setup([1, 1]);
paper.settings.insertItems = false;

const METHODS = { union: "unite", intersection: "intersect", difference: "subtract", xor: "exclude" };

function solve({ operation, distance, items: [first, ...others] }) {
  try {
    if (operation === "inflate") return first.offset(distance, { join: "round" });
    if (operation === "stroke")
      return first.outline({ width: 2 * distance, join: "round", cap: "round" });
    return first[METHODS[operation]](others.length > 1 ? others : others[0]);
  } catch {
    return null;
  }
}

/** The control points of a curve, each with a weight of 1. */
const controls = (curve) =>
  (curve.hasHandles() ? curve.points : [curve.point1, curve.point2]).map(({ x, y }) => [x, y, 1]);

function outline(item) {
  const paths = item.children ?? [item];
  for (const path of paths) path.closed = true;
  const segments = paths.flatMap((path) => path.curves.map(controls));
  return { segments, evenOdd: item.fillRule === "evenodd" };
}

for await (const line of createInterface({ input: process.stdin })) {
  const cases = JSON.parse(line).map((given) => ({
    ...given,
    items: given.paths.map((data) => paper.PathItem.create(data)),
  }));
  const { seconds, value: items } = time(() => cases.map(solve));
  console.log(JSON.stringify({ seconds, results: items.map((item) => item && outline(item)) }));
}
