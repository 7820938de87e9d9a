// Small sums on numbers and on points of the screen.

/** @typedef {number[]} Point */

/** @param {number} x @param {number} low @param {number} high */
export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

/** @param {number} from @param {number} to @param {number} share */
export const mix = (from, to, share) => from + (to - from) * share;

/** @param {Point} p @param {Point} q */
export const distance = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);

/** @param {number} x @param {number} digits */
export const significant = (x, digits) => Number(x.toPrecision(digits));

/**
 * Drops the decimals finer than `resolution`, so that requests stay short enough to read.
 * @param {number} x
 * @param {number} resolution
 */
export const tidy = (x, resolution) =>
  Number(x.toFixed(clamp(Math.ceil(-Math.log10(resolution)), 0, 100)));

/** The box around some points. @param {Point[]} points */
export function boxOf(points) {
  const low = [0, 1].map((axis) => points.reduce((x, p) => Math.min(x, p[axis]), Infinity));
  const high = [0, 1].map((axis) => points.reduce((x, p) => Math.max(x, p[axis]), -Infinity));
  return {
    center: low.map((x, axis) => mix(x, high[axis], 0.5)),
    size: low.map((x, axis) => high[axis] - x),
    diagonal: distance(low, high) || 1,
  };
}

/** @param {Point} p */
const spell = (p) => `${p[0].toFixed(2)} ${p[1].toFixed(2)}`;

/** The SVG path of a polyline. @param {Point[]} points */
export const polyline = (points) => points.map((p, i) => (i ? "L" : "M") + spell(p)).join("");

/** An SVG path whose round caps make a dot of each point. @param {Point[]} points */
export const dots = (points) => points.map((p) => `M${spell(p)}h0`).join("");

/** The hue of a control point and of its basis function. @param {number} index */
export const hueOf = (index) => (325 + index * 38) % 360;
