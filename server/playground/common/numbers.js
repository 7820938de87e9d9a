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

/** The least of 1, 2 and 5 times a power of ten that reaches `x`. @param {number} x */
export function roundStep(x) {
  const decade = 10 ** Math.floor(Math.log10(x));
  return significant(decade * ([1, 2, 5].find((digit) => digit * decade >= x) ?? 10), 1);
}

/** Reads "2", "0,5", "-1/3" or "∞". Anything else is NaN. @param {string} text */
export function parseNumber(text) {
  const plain = text.trim().replace("−", "-");
  if (/^[-+]?(∞|inf(inity)?)$/i.test(plain)) return Infinity;
  // In "1,000" the comma may set off thousands, so that is left to fail.
  const [numerator, denominator = "1", ...rest] = plain.replace(/,(?!\d{3}$)/, ".").split("/");
  return numerator === "" || rest.length > 0 ? NaN : Number(numerator) / Number(denominator);
}

/** No fraction that a person types is likely to have a larger denominator. */
const LARGEST_DENOMINATOR = 1000;

/** The text "p/q" of a small fraction that rounds to `x`, or else `x`. @param {number} x */
export function asFraction(x) {
  for (let q = 2; q <= LARGEST_DENOMINATOR && !Number.isInteger(x); q++) {
    const p = Math.round(x * q);
    if (p / q === x) return `${p}/${q}`;
  }
  return x;
}

/** A measure, to six digits or to the nearest whole number. @param {number} x */
export const formatMeasure = (x) => String(Math.abs(x) < 1e6 ? significant(x, 6) : Math.round(x));

/** Such as "1 part" and "2 parts". @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The box around some points. @param {Point[]} points */
export function boxOf(points) {
  const low = [0, 1].map((axis) => points.reduce((x, p) => Math.min(x, p[axis]), Infinity));
  const high = [0, 1].map((axis) => points.reduce((x, p) => Math.max(x, p[axis]), -Infinity));
  return {
    low,
    high,
    center: low.map((x, axis) => mix(x, high[axis], 0.5)),
    size: low.map((x, axis) => high[axis] - x),
    diagonal: distance(low, high) || 1,
  };
}

/** @typedef {ReturnType<typeof boxOf>} Box */

/** @param {Box} box @param {Box} other */
export const overlaps = (box, other) =>
  [0, 1].every((axis) => box.low[axis] <= other.high[axis] && other.low[axis] <= box.high[axis]);

/** @param {Box} box @param {Box} inner */
export const encloses = (box, inner) =>
  [0, 1].every((axis) => box.low[axis] <= inner.low[axis] && inner.high[axis] <= box.high[axis]);

/** At most the distance from a point to anything in a box. @param {Box} box @param {Point} p */
export const clearance = ({ low, high }, p) =>
  Math.max(low[0] - p[0], p[0] - high[0], low[1] - p[1], p[1] - high[1]);

/** @param {Point[]} points @param {Point} p */
export const distanceToPolyline = (points, p) =>
  points.slice(1).reduce((least, to, i) => {
    const from = points[i];
    const along = (p[0] - from[0]) * (to[0] - from[0]) + (p[1] - from[1]) * (to[1] - from[1]);
    const share = clamp(along / distance(from, to) ** 2 || 0, 0, 1);
    const foot = from.map((x, axis) => mix(x, to[axis], share));
    return Math.min(least, distance(p, foot));
  }, Infinity);

/** @param {Point} p */
const format = (p) => `${p[0].toFixed(2)} ${p[1].toFixed(2)}`;

/** The SVG path of a polyline. @param {Point[]} points */
export const polyline = (points) => points.map((p, i) => (i ? "L" : "M") + format(p)).join("");

/** An SVG path whose round caps make a dot of each point. @param {Point[]} points */
export const dots = (points) => points.map((p) => `M${format(p)}h0`).join("");

/** The hue of a control point and of its basis function. @param {number} index */
export const hueOf = (index) => (325 + index * 38) % 360;
