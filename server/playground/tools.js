// The buttons that run an operation and put its result in the drawing.
import { ask, askAll, replyOf } from "./api.js";
import { degreesOf, polygonOf, spanAt, withSpanDegree } from "./curve.js";
import { field, onClick } from "./dom.js";
import { distance, significant } from "./numbers.js";
import { activeCurve, commit, complain, cursorT, state, update } from "./state.js";
import { view } from "./view.js";

/** @import { Call } from "./api.js" */
/** @import { Curve } from "./curve.js" */
/** @import { Drawing } from "./state.js" */

let latestTool = 0;

/** A distance of so many pixels, in the curve's units. @param {number} count */
const pixels = (count) => significant(count / view.scale, 1);

/**
 * The curves of a reply, with each composite made one B-spline so that it has a polygon.
 * @param {any} reply
 * @returns {Promise<Curve[]>}
 */
export async function curvesOf(reply) {
  if (reply.results) {
    return (await Promise.all(reply.results.map(replyOf).map(curvesOf))).flat();
  }
  /** @type {any[]} */
  const curves = reply.curves ?? [reply.curve];
  const composites = curves.filter(({ type }) => type === "composite");
  const converted = await askAll(composites.map((curve) => ({ op: "convert", curve })));
  const replacements = new Map(composites.map((curve, i) => [curve, replyOf(converted[i]).curve]));
  return curves.map((curve) => replacements.get(curve) ?? curve);
}

/** What a reply says beside its curves. @param {any} reply */
function remarksOn({ max_error, converted, warnings = [] }) {
  const remarks = warnings.map((/** @type {{detail: string}} */ { detail }) => detail);
  if (converted) remarks.push("The α-B-spline became the NURBS that equals it.");
  if (max_error !== undefined) remarks.push(`Error bound: ${significant(max_error, 3)}.`);
  return remarks.join(" ");
}

/**
 * Commits the drawing that `make` gives, unless a newer tool or edit has come in the meantime.
 * @param {() => Promise<Drawing>} make
 * @returns {Promise<boolean>} Whether it was committed.
 */
export async function attempt(make) {
  const [number, before] = [++latestTool, state.drawing];
  const isCurrent = () => number === latestTool && state.drawing === before;
  try {
    const pending = make();
    update({ notice: undefined });
    const drawing = await pending;
    if (!isCurrent()) return false;
    commit(drawing);
    const text = remarksOn(drawing.origin?.reply ?? {});
    if (text) update({ notice: { text } });
    return true;
  } catch (error) {
    if (isCurrent()) complain(error);
    return false;
  }
}

/** @param {Call} call @param {(made: Curve[]) => Drawing} place */
const run = (call, place) =>
  attempt(async () => {
    const reply = await ask(call);
    return { ...place(await curvesOf(reply)), origin: { call, reply } };
  });

/** Replaces the active curve, and leaves its polygon behind. @param {string} op */
function refine(op, fields = {}, adjust = (/** @type {Curve} */ curve) => curve) {
  const { curves, active } = state.drawing;
  return run({ op, curve: curves[active], ...fields }, (made) => ({
    curves: curves.toSpliced(active, 1, ...made.map(adjust)),
    active,
    ghosts: [polygonOf(curves[active])],
  }));
}

/** One more level of subdivision. An α-Bézier curve's halves keep its α. */
function halveAll() {
  const { curves, active } = state.drawing;
  const requests = curves.map((curve) => ({
    op: "subdivide",
    curve,
    levels: 1,
    keep_alpha: (curve.type === "bezier" && curve.alpha !== undefined) || undefined,
  }));
  const call = requests.length === 1 ? requests[0] : { op: "batch", requests };
  return run(call, (made) => ({ curves: made, active: 2 * active, ghosts: curves.map(polygonOf) }));
}

function offset() {
  const { curves, active } = state.drawing;
  const text = field("distance").value.trim() || field("distance").placeholder;
  const call = { op: "offset", curve: curves[active], distance: Number(text) || text };
  return run({ ...call, tolerance: pixels(0.2) }, (made) => ({
    curves: [...curves, ...made],
    active,
  }));
}

/** Raising keeps the shape. Lowering cannot, and keeps most of the points. @param {1 | -1} step */
export function stepSpanDegree(step) {
  const span = spanAt(activeCurve(), cursorT());
  if (step > 0) return refine("elevate", { spans: [span] });
  const degree = degreesOf(activeCurve())[span] - 1;
  return refine("convert", { to: "cdspline" }, (curve) =>
    curve.type === "cdspline" ? withSpanDegree(curve, span, degree) : curve,
  );
}

/** A stroke that ends where it began is closed. @param {number[][]} points */
export function fitStroke(points) {
  const gap = distance(points[0], points[points.length - 1]);
  const closed = (points.length > 20 && gap < pixels(14)) || undefined;
  const call = { op: "fit", points, tolerance: pixels(4), closed };
  return run(call, (curves) => ({ curves, active: 0 }));
}

export function drawTools() {
  field("distance").placeholder = String(significant(view.extent / 40, 1));
}

export function connectTools() {
  onClick("insert-knot", () => refine("insert-knots", { knots: [cursorT()] }));
  onClick("elevate", () => refine("elevate"));
  onClick("subdivide", () => refine("subdivide", { at: [cursorT()] }));
  onClick("halve", halveAll);
  onClick("simplify", () => refine("remove-knots", { tolerance: pixels(1) }));
  onClick("reverse", () => refine("reverse"));
  onClick("offset", offset);
}
