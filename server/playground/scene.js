// Asks the API for all that is drawn, in one batch, leaving out what it asked last time.
import { askAll } from "./api.js";
import { breaksOf, domainOf, spaceOf } from "./curve.js";
import { clamp, mix } from "./numbers.js";
import { activeCurve, cursorT, state } from "./state.js";
import { view } from "./view.js";

/** @import { Call, Result } from "./api.js" */
/** @import { Curve } from "./curve.js" */

/**
 * Replies by name, with the state that they answer. A failed call has a problem and no reply.
 * @typedef {object} Scene
 * @property {import("./state.js").Drawing} drawing
 * @property {Record<string, any>} replies
 * @property {Record<string, string>} problems
 */

const PLOT_SAMPLES = 320;

/** The last scene's results, by the text of their calls. @type {Map<string, Result>} */
let known = new Map();

/** The request that the page offers for copying. @param {Curve} curve @returns {Call} */
export const sampleCall = (curve) => ({ op: "sample", curve, count: 51, decimals: 3 });

/** Parameters that include every break, where a function may have a corner. @param {Curve} curve */
function plotParameters(curve) {
  const breaks = breaksOf(curve);
  const [start, end] = domainOf(curve);
  const inner = breaks.slice(1).flatMap((to, span) => {
    const from = breaks[span];
    const count = Math.max(4, Math.ceil((PLOT_SAMPLES * (to - from)) / (end - start)));
    return Array.from({ length: count }, (_, i) => mix(from, to, i / count));
  });
  return [...inner, end];
}

/** @returns {Record<string, Call>} */
function wantedCalls() {
  const { drawing, layers, point } = state;
  const curve = activeCurve();
  const space = spaceOf(curve);
  const t = cursorT();
  // Under a fifth of a pixel, in steps of two so that most zooming needs no new outlines.
  const tolerance = 2 ** Math.floor(Math.log2(0.2 / view.scale));
  /** @param {unknown} curve */
  const outline = (curve) => ({ op: "sample", curve, tolerance, fields: ["points"] });

  /** @type {Record<string, Call>} */
  const calls = {};
  drawing.curves.forEach((each, i) => (calls[`outline${i}`] = outline(each)));
  if (curve.type !== "cdspline") {
    drawing.family?.forEach((alpha, i) => (calls[`relative${i}`] = outline({ ...curve, alpha })));
    if (layers.triangle) calls.triangle = { op: "trace", curve, at: t };
  }
  calls.sample = sampleCall(curve);
  calls.joints = { op: "sample", curve, at: breaksOf(curve) };
  calls.tracer = { op: "sample", curve, at: [t] };
  calls.basis = { op: "basis", space, at: plotParameters(curve), sparse: true, decimals: 4 };
  calls.values = { op: "basis", space, at: [t], sparse: true };
  if (layers.comb) {
    const count = clamp(curve.points.length * 36, 160, 900);
    calls.comb = { op: "sample", curve, count, fields: ["points", "curvature_vectors"] };
  }
  if (layers.formula)
    calls.formula = { op: "coefficients", space, functions: [point], exact: true };
  return calls;
}

/** @returns {Promise<Scene>} */
export async function loadScene() {
  const { drawing } = state;
  const wanted = Object.entries(wantedCalls()).map(([name, call]) => {
    const key = JSON.stringify(call);
    return { name, call, key, result: known.get(key) };
  });
  const missing = wanted.filter(({ result }) => !result);
  const results = await askAll(missing.map(({ call }) => call));
  missing.forEach((entry, i) => (entry.result = results[i]));

  /** @type {Scene} */
  const scene = { drawing, replies: {}, problems: {} };
  known = new Map();
  for (const { name, key, result } of wanted) {
    if (result?.status === 200) {
      scene.replies[name] = result.body;
      known.set(key, result);
    } else {
      scene.problems[name] = result?.body.detail;
    }
  }
  return scene;
}
