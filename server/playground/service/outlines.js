// The polyline that is drawn for each curve. It is asked for again only if it no longer serves.
import { boxOf, clearance, distanceToPolyline, overlaps } from "../common/numbers.js";
import { mapped } from "../model/drawing.js";
import { view, visibleBox } from "../stage/view.js";
import { askAll } from "./api.js";
import { explain } from "./messages.js";

/** @import { Box, Point } from "../common/numbers.js" */
/** @import { Path } from "../model/drawing.js" */
/** @import { Result } from "./api.js" */

/** @typedef {{tolerance: number, points: Point[], box: Box, problem?: string}} Outline */

/** @type {WeakMap<Path, Outline>} */
const outlines = new WeakMap();

/** @type {Promise<unknown>} */
let loading = Promise.resolve();

/** @param {Path} curve */
export const outlineOf = (curve) => outlines.get(curve);

/** Under a fifth of a pixel, in steps of two so that most zooming needs no new outlines. */
export const outlineTolerance = () => 2 ** Math.floor(Math.log2(0.2 / view.scale));

/** @param {Path} curve @param {number} tolerance */
export const outlineCall = (curve, tolerance) => ({
  op: "sample",
  curve,
  tolerance,
  fields: ["points"],
});

/**
 * Takes the result of an `outlineCall`. If it failed, a coarser outline goes on serving.
 * @param {Path} curve
 * @param {number} tolerance
 * @param {Result} result
 */
export function keepOutline(curve, tolerance, { status, body }) {
  const points = status === 200 ? body.points : (outlineOf(curve)?.points ?? []);
  const problem = points.length === 0 ? explain(body) : undefined;
  outlines.set(curve, { tolerance, points, box: boxOf(points), problem });
}

/** @param {Path[]} curves */
async function loadMissing(curves) {
  const [tolerance, visible] = [outlineTolerance(), visibleBox()];
  const missing = curves.filter((curve) => {
    const outline = outlineOf(curve);
    if (!outline) return true;
    if (outline.problem) return outline.tolerance !== tolerance;
    return outline.tolerance > tolerance && overlaps(outline.box, visible);
  });
  const results = await askAll(missing.map((curve) => outlineCall(curve, tolerance)));
  missing.forEach((curve, i) => keepOutline(curve, tolerance, results[i]));
}

/** Loads take turns, so that a large drawing is not sent twice. @param {Path[]} curves */
export function loadOutlines(curves) {
  const turn = loading.then(() => loadMissing(curves));
  loading = turn.catch(() => {});
  return turn;
}

/**
 * The index of the outline that passes nearest to a point.
 * @param {(Outline | undefined)[]} candidates
 * @param {Point} point
 */
export function nearestOutline(candidates, point) {
  let nearest = { index: 0, distance: Infinity };
  candidates.forEach((outline, index) => {
    if (!outline || clearance(outline.box, point) >= nearest.distance) return;
    const distance = distanceToPolyline(outline.points, point);
    if (distance < nearest.distance) nearest = { index, distance };
  });
  return nearest.index;
}

/** Moves a curve with its outline, so no reply is needed. @param {Path} curve @param {Point} by */
export function translated(curve, by) {
  // Fifteen digits drop the sum's rounding, which would fill the request with nines.
  /** @param {Point} point */
  const shift = (point) => point.map((x, axis) => Number((x + by[axis]).toPrecision(15)));
  const moved = mapped(curve, shift);
  const outline = outlineOf(curve);
  if (outline) {
    const points = outline.points.map(([x, y]) => [x + by[0], y + by[1]]);
    outlines.set(moved, { ...outline, points, box: boxOf(points) });
  }
  return moved;
}
