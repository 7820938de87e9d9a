// Races the npm package, whose folder is the one argument, at filling a vertex buffer. The input is
// {workload: request}, and the output {workload: {contestant: seconds}}. Each call starts from the
// plain curve, as it does when a point has moved.
import assert from "node:assert/strict";
import { json } from "node:stream/consumers";
import { Vector3, Vector4 } from "three";
import { NURBSCurve } from "three/addons/curves/NURBSCurve.js";
import { time } from "../stopwatch.js";

globalThis.window = globalThis; // verb expects a browser.
const { default: verb } = await import("verb-nurbs");
const { load } = await import(`${process.argv[2]}/index.js`);
const geometry = await load();

const ROUNDS = 15;
const POINTS_IN_A_ROUND = 100000;

const CONTESTANTS = {
  splined: (request) => geometry.sample({ ...request, fields: ["points"], format: "f32" }),

  "three.js": ({ curve: { degree, knots, points, weights }, count }) => {
    const controls = points.map((point, i) => new Vector4(...point, weights?.[i] ?? 1));
    const curve = new NURBSCurve(degree, knots, controls);
    const [buffer, point] = [new Float32Array(3 * count), new Vector3()];
    for (let j = 0; j < count; j++) curve.getPoint(j / (count - 1), point).toArray(buffer, 3 * j);
    return buffer;
  },

  verb: ({ curve: { degree, knots, points, weights }, count }) => {
    const curve = verb.geom.NurbsCurve.byKnotsControlPointsWeights(degree, knots, points, weights);
    const buffer = new Float32Array(3 * count);
    for (let j = 0; j < count; j++) buffer.set(curve.point(j / (count - 1)), 3 * j);
    return buffer;
  },
};

function race(request) {
  const expected = CONTESTANTS.splined(request);
  const calls = POINTS_IN_A_ROUND / request.count;
  const best = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, sample] of Object.entries(CONTESTANTS)) {
      const { seconds, value } = time(() => {
        for (let call = 1; call < calls; call++) sample(request);
        return sample(request);
      });
      assert.ok(expected.every((x, i) => Math.abs(x - value[i]) < 1e-5), `${name} differs`);
      best[name] = Math.min(best[name] ?? Infinity, seconds / calls);
    }
  }
  return best;
}

const workloads = Object.entries(await json(process.stdin));
console.log(JSON.stringify(Object.fromEntries(workloads.map(([name, one]) => [name, race(one)]))));
