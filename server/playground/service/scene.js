// Asks the API for all that the stage draws, leaving out what it asked last time.
import { asFraction, clamp, mix } from "../common/numbers.js";
import { breaksOf, domainOf, spaceOf } from "../model/curve.js";
import { curvesIn, shownShapes } from "../model/drawing.js";
import { activeCurve, cursorT, hasHandles, state } from "../model/state.js";
import { askAll } from "./api.js";
import { explain } from "./messages.js";
import { keepOutline, loadOutlines, outlineCall, outlineTolerance } from "./outlines.js";

/** @import { Curve } from "../model/curve.js" */
/** @import { Call, Result } from "./api.js" */

/**
 * A drawing whose outlines have come, and the replies about its curve with the handles, by name. A
 * failed call has a problem and no reply.
 * @typedef {object} Scene
 * @property {import("../model/drawing.js").Drawing} drawing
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

/**
 * The service would read the double nearest to 1/3 as a decimal of 16 digits.
 * @param {Curve} curve
 * @param {number} index Of the basis function.
 * @returns {Call}
 */
function formulaCall(curve, index) {
  const alpha = curve.alpha && asFraction(curve.alpha);
  const space = { ...spaceOf(curve), alpha, weights: curve.weights?.map(asFraction) };
  return { op: "coefficients", space, functions: [index], exact: true };
}

/** @param {Curve} curve @param {number} tolerance @returns {Record<string, Call>} */
function callsAbout(curve, tolerance) {
  const { drawing, overlays, point } = state;
  const space = spaceOf(curve);
  const t = cursorT();

  /** @type {Record<string, Call>} */
  const calls = { outline: outlineCall(curve, tolerance), sample: sampleCall(curve) };
  if (curve.type !== "cdspline") {
    drawing.family?.forEach((alpha, i) => {
      calls[`relative${i}`] = outlineCall({ ...curve, alpha }, tolerance);
    });
    if (overlays.triangle) calls.triangle = { op: "trace", curve, at: t };
  }
  calls.joints = { op: "sample", curve, at: breaksOf(curve) };
  calls.tracer = { op: "sample", curve, at: [t] };
  calls.basis = { op: "basis", space, at: plotParameters(curve), sparse: true, decimals: 4 };
  calls.values = { op: "basis", space, at: [t], sparse: true };
  if (overlays.comb) {
    const count = clamp(curve.points.length * 36, 160, 900);
    calls.comb = { op: "sample", curve, count, fields: ["points", "curvature_vectors"] };
  }
  if (overlays.formula) calls.formula = formulaCall(curve, point);
  return calls;
}

/** @param {Record<string, Call>} calls @returns {Promise<Record<string, Result>>} */
async function resultsOf(calls) {
  const wanted = Object.entries(calls).map(([name, call]) => {
    return { name, call, key: JSON.stringify(call) };
  });
  const results = new Map(known);
  const missing = wanted.filter(({ key }) => !results.has(key));
  const fresh = await askAll(missing.map(({ call }) => call));
  missing.forEach(({ key }, i) => results.set(key, fresh[i]));
  /** @param {string} key */
  const resultOf = (key) => /** @type {Result} */ (results.get(key));
  known = new Map(wanted.map(({ key }) => [key, resultOf(key)]));
  return Object.fromEntries(wanted.map(({ name, key }) => [name, resultOf(key)]));
}

/** @returns {Promise<Scene>} */
export async function loadScene() {
  const { drawing } = state;
  const tolerance = outlineTolerance();
  const edited = hasHandles() ? activeCurve() : undefined;
  const curves = [...curvesIn(shownShapes(drawing)), ...(drawing.operands ?? [])];
  const [results] = await Promise.all([
    resultsOf(edited ? callsAbout(edited, tolerance) : {}),
    loadOutlines(curves.filter((curve) => curve !== edited)),
  ]);
  if (edited && results.sample.status === 200) keepOutline(edited, tolerance, results.outline);

  /** @type {Scene} */
  const scene = { drawing, replies: {}, problems: {} };
  for (const [name, { status, body }] of Object.entries(results)) {
    if (status === 200) scene.replies[name] = body;
    else scene.problems[name] = explain(body);
  }
  return scene;
}
