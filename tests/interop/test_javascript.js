// three.js and verb evaluate what splined exports, and splined what they save.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const SKIPPED = 77;
const CURVES = JSON.parse(readFileSync(new URL("curves.json", import.meta.url), "utf8"));
const COUNT = 41;

async function load(name) {
  try {
    return await import(name);
  } catch (error) {
    if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
    console.log(`Skipped: ${name} is not installed. Run npm ci.`);
    return process.exit(SKIPPED);
  }
}

const { Vector4 } = await load("three");
const { NURBSCurve } = await load("three/addons/curves/NURBSCurve.js");
globalThis.window = globalThis; // verb expects a browser.
const { default: verb } = await load("verb-nurbs");

function run(operation, request) {
  const input = JSON.stringify(request);
  return JSON.parse(execFileSync(process.env.SPLINED, ["run", operation], { input }));
}

/** Holds a library's function of the parameter, and of its share of the domain, to our points. */
function assertSame(curve, theirs) {
  const { t, points } = run("sample", { curve, count: COUNT });
  points.forEach((ours, i) => {
    const gaps = theirs(t[i], i / (COUNT - 1)).map((value, c) => value - (ours[c] ?? 0));
    assert.ok(Math.hypot(...gaps) < 1e-11, `${gaps} apart at ${t[i]}`);
  });
}

for (const [name, curve] of Object.entries(CURVES)) {
  const exported = (format) => JSON.parse(run("export", { format, curve }).data);

  test(`three.js evaluates an exported ${name}`, () => {
    const { degree, knots, controlPoints } = exported("three");
    const theirs = new NURBSCurve(degree, knots, controlPoints);
    assertSame(curve, (_, u) => theirs.getPoint(u).toArray());
  });

  test(`verb evaluates an exported ${name}`, () => {
    const theirs = new verb.geom.NurbsCurve(exported("verb"));
    assertSame(curve, (t) => theirs.point(t));
  });
}

const { degree, knots, points, weights } = CURVES.nurbs;

test("a curve that three.js saved keeps its points and its range", () => {
  const vectors = points.map((point, i) => new Vector4(...point, weights[i]));
  for (const theirs of [
    new NURBSCurve(degree, knots, vectors),
    new NURBSCurve(degree, knots, vectors, 3, 4),
    new NURBSCurve(degree, [0, 1, 2, 3, 5, 6, 7], vectors, 2, 4),
  ]) {
    for (const data of [theirs.toJSON(), { ...theirs }]) {
      assertSame({ op: "import", format: "three", data }, (_, u) => theirs.getPoint(u).toArray());
    }
  }
});

test("a curve that verb saved keeps its points", () => {
  for (const theirs of [
    verb.geom.NurbsCurve.byKnotsControlPointsWeights(degree, knots, points, weights),
    new verb.geom.Arc([1, 2, 3], [1, 0, 0], [0, 0, 1], 5, 0.5, 4),
  ]) {
    for (const data of [theirs.asNurbs(), JSON.stringify(theirs)]) {
      assertSame({ op: "import", format: "verb", data }, (t) => theirs.point(t));
    }
  }
});
