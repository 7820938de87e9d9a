// Reading and editing a curve's description. No point of a curve is computed in the page.
import { boxOf, clamp, distance, mix, tidy } from "../common/numbers.js";

/** @import { Point } from "../common/numbers.js" */

/**
 * A plane curve in the API's canonical spelling.
 * @typedef {{points: Point[], weights?: number[], alpha?: number, periodic?: boolean}} Polygon
 * @typedef {Polygon & {type: "bspline", degree: number, knots: number[]}} BSpline
 * @typedef {Polygon & {type: "bezier", domain: number[]}} Bezier
 * @typedef {{breaks: number[], degrees: number[], continuity: number[]}} Spans
 * @typedef {Polygon & Spans & {type: "cdspline"}} CdSpline
 * @typedef {BSpline | Bezier | CdSpline} Curve
 */

/** The knots or breaks from one end of the domain to the other. @param {Curve} curve */
export function knotsOf(curve) {
  if (curve.type === "bezier") return curve.domain;
  if (curve.type === "cdspline") return curve.breaks;
  return curve.periodic ? curve.knots : curve.knots.slice(curve.degree, curve.points.length + 1);
}

/** @param {Curve} curve */
export const breaksOf = (curve) => [...new Set(knotsOf(curve))];

/** @param {Curve} curve */
export function domainOf(curve) {
  const knots = knotsOf(curve);
  return [knots[0], knots[knots.length - 1]];
}

/** The degree of each non-empty span. @param {Curve} curve */
export function degreesOf(curve) {
  if (curve.type === "cdspline") return curve.degrees;
  const degree = curve.type === "bezier" ? curve.points.length - 1 : curve.degree;
  return breaksOf(curve).slice(1).fill(degree);
}

/** The highest degree of any span. @param {Curve} curve */
export const degreeOf = (curve) => degreesOf(curve).reduce((a, b) => Math.max(a, b));

/** The number of the non-empty span that holds `t`. @param {Curve} curve @param {number} t */
export const spanAt = (curve, t) =>
  breaksOf(curve)
    .slice(1, -1)
    .filter((x) => x <= t).length;

/** The curve's basis, which stays the same while its points move. @param {Curve} curve */
export function spaceOf(curve) {
  const degree = curve.type === "bezier" ? { degree: degreeOf(curve) } : {};
  return { ...curve, ...degree, points: undefined };
}

/** @param {Curve} curve */
export const polygonOf = ({ points, periodic }) => (periodic ? [...points, points[0]] : points);

/**
 * How many of the last points repeat the first, in a curve that is closed without being periodic.
 * A clamped one repeats one point, and an unclamped one as many as its degree.
 * @param {Curve} curve
 */
export function seamOf(curve) {
  const { points } = curve;
  if (curve.periodic) return 0;
  const isClamped = curve.type !== "bspline" || curve.knots[1] === curve.knots[curve.degree];
  const count = isClamped ? 1 : degreeOf(curve);
  const rounding = 1e-9 * boxOf(points).diagonal;
  const repeats = points.slice(-count).every((p, i) => distance(p, points[i]) <= rounding);
  return repeats && points.length > count + 1 ? count : 0;
}

/** @param {Curve} curve */
export const isClosed = (curve) => Boolean(curve.periodic) || seamOf(curve) > 0;

/** The points and weights, less those that repeat at a seam. @param {Curve} curve */
function distinctPolygon(curve) {
  const count = curve.points.length - seamOf(curve);
  return { points: curve.points.slice(0, count), weights: curve.weights?.slice(0, count) };
}

/** @param {Curve} curve */
export const distinctPoints = (curve) => distinctPolygon(curve).points;

/** @param {Curve} curve */
export function nameOf(curve) {
  if (curve.type === "cdspline") return "Changeable-degree spline";
  const plain = curve.type === "bezier" ? "Bézier curve" : "B-spline";
  if (curve.alpha !== undefined) return `α-${plain}`;
  if (!curve.weights) return plain;
  return curve.type === "bezier" ? `Rational ${plain}` : "NURBS";
}

/** A sentence on each trait that differs. @param {Curve} before @param {Curve} after */
export function changesBetween(before, after) {
  const [was, is] = [before, after].map(degreesOf);
  const span = is.findIndex((degree, i) => degree !== was[i]);
  const staysChangeable = before.type === "cdspline" && after.type === "cdspline";
  /** @type {Record<string, string>} */
  const changes = {};
  if (before.type === "cdspline" && !staysChangeable) {
    changes.type = `The curve is now a B-spline, whose spans all have degree ${degreeOf(after)}.`;
  } else if (staysChangeable && span >= 0) {
    changes.degree = `Span ${span} now has degree ${is[span]}.`;
  } else if (degreeOf(before) !== degreeOf(after)) {
    changes.degree = `The degree is now ${degreeOf(after)}, for ${after.points.length} points.`;
  }
  if (isClosed(before) !== isClosed(after)) {
    changes.closed = `The curve is now ${isClosed(after) ? "closed" : "open"}.`;
  }
  return changes;
}

/**
 * A B-spline on a polygon, of the degree nearest to `wanted` that they allow. Its knots
 * are spaced as the curve's breaks are, one unit apart on average.
 * @param {Curve} curve
 * @param {number} wanted
 * @param {boolean | undefined} periodic
 * @param {Polygon} polygon
 * @returns {BSpline}
 */
function respace(curve, wanted, periodic, { points, weights }) {
  const degree = clamp(wanted, 1, points.length - 1);
  const spans = periodic ? points.length : points.length - degree;
  const breaks = breaksOf(curve);
  const [start, end] = domainOf(curve);
  const inner = Array.from({ length: spans + 1 }, (_, i) => {
    const place = (i * (breaks.length - 1)) / spans;
    const t = mix(breaks[Math.floor(place)], breaks[Math.ceil(place)], place % 1);
    return tidy((spans * (t - start)) / (end - start), 1e-3);
  });
  const repeats = periodic ? 0 : degree;
  const knots = [...Array(repeats).fill(0), ...inner, ...Array(repeats).fill(spans)];
  const { alpha } = curve;
  return {
    type: "bspline",
    degree,
    knots,
    points,
    weights,
    alpha,
    periodic: periodic || undefined,
  };
}

/** A B-spline on the same points. @param {Curve} curve @param {number} degree */
export const withDegree = (curve, degree) =>
  seamOf(curve) > 1
    ? respace(curve, degree, true, distinctPolygon(curve))
    : respace(curve, degree, curve.periodic, curve);

/** A B-spline on the same points, periodic or open. @param {Curve} curve @param {boolean} closed */
export const withClosed = (curve, closed) =>
  respace(curve, degreeOf(curve), closed, distinctPolygon(curve));

/**
 * Sets a point's entry in a list, and that of any point that repeats it at the seam.
 * @template T
 * @param {Curve} curve
 * @param {T[]} list
 * @param {number} index
 * @param {T} value
 */
function withEntry(curve, list, index, value) {
  const period = list.length - seamOf(curve);
  return list.map((old, i) => (i % period === index % period ? value : old));
}

/** @param {Curve} curve @param {number} index @param {Point} point @returns {Curve} */
export const withPoint = (curve, index, point) => ({
  ...curve,
  points: withEntry(curve, curve.points, index, point),
});

/**
 * @param {Polygon} polygon
 * @param {number} index
 * @param {Point} [point] Goes in at `index`. Without it, the point that is there comes out.
 * @returns {Polygon}
 */
function splice({ points, weights }, index, point) {
  return point
    ? { points: points.toSpliced(index, 0, point), weights: weights?.toSpliced(index, 0, 1) }
    : { points: points.toSpliced(index, 1), weights: weights?.toSpliced(index, 1) };
}

/**
 * The middle of the polygon's edge after a point.
 * @param {Polygon} polygon
 * @param {number} index
 */
export function midpointAfter({ points }, index) {
  const next = points[(index + 1) % points.length];
  return points[index].map((x, axis) => mix(x, next[axis], 0.5));
}

/** The continuity at the start of each span, which is −1 at an open end. @param {CdSpline} curve */
const startsOf = ({ periodic, continuity }) => (periodic ? continuity : [-1, ...continuity]);

/**
 * Gives one span another degree, and adds or drops points near it until their number is right.
 * @param {CdSpline} curve
 * @param {number} span
 * @param {number} degree
 * @returns {CdSpline}
 */
export function withSpanDegree(curve, span, degree) {
  const degrees = curve.degrees.with(span, degree);
  /** @param {number} slack How far each continuity stays below the degrees beside it. */
  const capped = (slack) =>
    startsOf(curve).map((c, i) =>
      Math.min(c, degrees[i] - slack, (degrees.at(i - 1) ?? 0) - slack),
    );
  /** @param {number[]} starts @param {number} spans */
  const pointsIn = (starts, spans) =>
    starts.slice(0, spans).reduce((n, c, i) => n + degrees[i] - c, 0);
  // A closed curve that is too smooth for its degrees has too few points to enclose anything.
  const isTooSmooth = isClosed(curve) && pointsIn(capped(0), degrees.length) < 4;
  const starts = capped(isTooSmooth ? 1 : 0);
  const size = pointsIn(starts, degrees.length);
  const middle = pointsIn(starts, span + 1) + starts[0] + 1 - Math.ceil(degree / 2);

  /** @type {Polygon} */
  let polygon = { points: curve.points, weights: curve.weights };
  while (polygon.points.length !== size) {
    const count = polygon.points.length;
    const index = curve.periodic ? middle % count : clamp(middle, 1, Math.max(1, count - 2));
    const added = count < size ? midpointAfter(polygon, (index || count) - 1) : undefined;
    polygon = splice(polygon, index, added);
  }
  return { ...curve, ...polygon, degrees, continuity: starts.slice(curve.periodic ? 0 : 1) };
}

/**
 * The degrees that give a curve one point more or fewer near `index`, if a span can change.
 * @param {CdSpline} curve
 * @param {number} index
 * @param {1 | -1} step
 */
function degreesFor(curve, index, step) {
  const starts = startsOf(curve);
  const home = (index / curve.points.length) * (curve.degrees.length - 1);
  const [span] = [...curve.degrees.keys()]
    .filter(
      (i) => curve.degrees[i] + step >= Math.max(1, starts[i], starts[(i + 1) % starts.length]),
    )
    .sort((a, b) => Math.abs(a - home) - Math.abs(b - home));
  return span === undefined ? undefined : curve.degrees.with(span, curve.degrees[span] + step);
}

/**
 * Adds a point at `index`, or without `point` removes the one there. A changeable-degree spline
 * makes up for it in a nearby span's degree, if one can; other splines do in their knots. A closed
 * curve stays closed.
 * @param {Curve} curve
 * @param {number} index
 * @param {Point} [point]
 * @returns {Curve}
 */
export function withSplice(curve, index, point) {
  const seam = seamOf(curve);
  const distinct = distinctPolygon(curve);
  const count = distinct.points.length;
  let polygon = splice(distinct, point ? Math.min(index, count) : index % count, point);
  if (seam > 1) return respace(curve, degreeOf(curve), true, polygon);
  if (seam === 1) polygon = splice(polygon, polygon.points.length, polygon.points[0]);
  if (curve.type === "bezier") return { ...curve, ...polygon };
  if (curve.type === "cdspline") {
    const degrees = degreesFor(curve, index, point ? 1 : -1);
    if (degrees) return { ...curve, ...polygon, degrees };
  }
  return respace(curve, degreeOf(curve), curve.periodic, polygon);
}

/** @param {Curve} curve @param {number} index @param {number} weight @returns {Curve} */
export function withWeight(curve, index, weight) {
  const weights = withEntry(curve, curve.weights ?? curve.points.map(() => 1), index, weight);
  return { ...curve, weights: weights.every((w) => w === 1) ? undefined : weights };
}

/**
 * Moves an inner entry of `knotsOf(curve)` towards `t`. Within `snap` of a neighbour it joins
 * that neighbour if the curve would stay in one piece, and otherwise stops short.
 * @param {Curve} curve
 * @param {number} index
 * @param {number} t
 * @param {number} snap
 * @returns {Curve}
 */
export function withKnot(curve, index, t, snap) {
  if (curve.type === "bezier") return curve;
  const knots = knotsOf(curve);
  const [before, after] = [knots[index - 1], knots[index + 1]];
  const nearest = t - before < after - t ? before : after;
  let place = t;
  if (t - before < snap || after - t < snap) {
    const sharing = knots.filter((x, i) => i !== index && x === nearest).length;
    const mayJoin =
      curve.type === "bspline" && sharing < curve.degree && !domainOf(curve).includes(nearest);
    const gap = Math.min(snap, (after - before) / 2);
    place = mayJoin ? nearest : nearest + (nearest === before ? gap : -gap);
  }
  if (curve.type === "cdspline") return { ...curve, breaks: curve.breaks.with(index, place) };
  if (curve.periodic || seamOf(curve) > 1) {
    return { ...curve, ...distinctPolygon(curve), periodic: true, knots: knots.with(index, place) };
  }
  return { ...curve, knots: curve.knots.with(index + curve.degree, place) };
}
