// Draws the grid under the shapes, and over them the constructions and the open ends.
import { byId, svg } from "../common/dom.js";
import { dots, hueOf, polyline, roundStep } from "../common/numbers.js";
import { polygonOf } from "../model/curve.js";
import { curvesIn, shownShapes } from "../model/drawing.js";
import { activeCurve, hasHandles, state } from "../model/state.js";
import { outlineOf } from "../service/outlines.js";
import { results } from "../service/results.js";
import { materialOf, measureAlike } from "../service/survey.js";
import { toPlane, toScreen, view } from "./view.js";

/** @import { Point } from "../common/numbers.js" */
/** @import { Path } from "../model/drawing.js" */

/** With more curves than this, an operation shows the polygon of only the one with the handles. */
const MOST_POLYGONS = 256;

/** So many open ends get halos, to be found at a glance. More would hide the drawing. */
const FEW_ENDS = 12;

/**
 * @param {string} kind
 * @param {Point[]} points
 * @param {import("../common/dom.js").Attributes} [more]
 */
const line = (kind, points, more) =>
  svg("path", { class: kind, d: polyline(points.map(toScreen)), ...more });

/** @param {string} kind @param {Point[]} points */
const marks = (kind, points) => svg("path", { class: kind, d: dots(points.map(toScreen)) });

/** @param {string} kind @param {Path[]} curves */
function lines(kind, curves) {
  const paths = curves.map((curve) => polyline((outlineOf(curve)?.points ?? []).map(toScreen)));
  return svg("path", { class: kind, d: paths.join("") });
}

/** Lines at a round spacing, at least 28 pixels apart. */
function grid() {
  const step = roundStep(28 / view.scale) * view.scale;
  const [left, top] = toPlane([0, 0]).map((x) => x * view.scale);
  let d = "";
  for (let x = -left % step; x < view.width; x += step) d += `M${Math.round(x) + 0.5} 0v9999`;
  for (let y = top % step; y < view.height; y += step) d += `M0 ${Math.round(y) + 0.5}h9999`;
  return svg("path", { class: "grid", d });
}

/**
 * Teeth that point away from the centre of curvature. Long ones are eased towards a limit, so
 * that a near-cusp does not cover the stage.
 * @param {{points: Point[], curvature_vectors: Point[]}} reply
 */
function comb({ points, curvature_vectors }) {
  const longest = view.extent / 11;
  const tips = curvature_vectors.map((vector, i) => {
    const curvature = Math.hypot(...vector);
    const length = longest * Math.tanh((curvature * view.extent) / 14);
    return points[i].map((x, axis) => x - (length * vector[axis]) / (curvature || 1));
  });
  const d = tips.map((tip, i) => polyline([points[i], tip].map(toScreen))).join("");
  return [svg("path", { class: "teeth", d }), line("envelope", tips)];
}

/** @param {{levels: Point[][]}} reply */
function triangle({ levels }) {
  const inner = levels.slice(1, -1);
  return [
    line("level", levels[0], { opacity: 0.45 }),
    ...inner.map((level) => line("level", level)),
    marks("level-points", inner.flat()),
  ];
}

/** The control polygons, which follow the pointer without waiting for a reply. */
function polygons() {
  const { ghosts = [] } = state.drawing;
  const curves = ghosts.length > 0 ? curvesIn(shownShapes(state.drawing)) : [];
  const others = (curves.length > MOST_POLYGONS ? [] : curves)
    .filter((curve) => curve !== activeCurve())
    .filter((curve) => curve.type !== "composite");
  return [
    ...ghosts.flatMap((ghost) => [line("ghost", ghost), marks("ghost-points", ghost)]),
    ...[activeCurve(), ...others].map((curve) => line("polygon", polygonOf(curve))),
    ...others.map((curve) => marks("piece-points", curve.points)),
  ];
}

/** The curve with the handles, and all that is constructed on it. */
function construction() {
  const { drawing, replies } = results.scene;
  const layers = [...(replies.comb ? comb(replies.comb) : []), ...polygons()];
  drawing.family?.forEach((_, i) => {
    const reply = replies[`relative${i}`];
    if (reply) layers.push(line("relative", reply.points, { hue: hueOf(i) }));
  });
  if (replies.outline) {
    layers.push(line("curve", replies.outline.points), line("grip", replies.outline.points));
  }
  if (replies.joints) {
    const { points } = replies.joints;
    layers.push(marks("joints", points), marks("joint-holes", points));
  }
  if (replies.triangle) layers.push(...triangle(replies.triangle));
  if (replies.tracer) {
    const [cx, cy] = toScreen(replies.tracer.points[0]);
    layers.push(svg("circle", { class: "tracer", cx, cy, r: 6 }));
  }
  return layers;
}

export function drawStage() {
  const { survey } = results;
  const isMeasured = !hasHandles() && measureAlike(survey.drawing, state.drawing);
  const ends = (isMeasured && survey.whole?.ends) || [];
  byId("backdrop").replaceChildren(
    grid(),
    lines("material", isMeasured ? materialOf(survey) : []),
    lines("operands", state.drawing.operands ?? []),
  );
  const halos = ends.length > FEW_ENDS ? [] : [marks("end-halos", ends)];
  const marksOfEnds = [...halos, marks("ends", ends)];
  byId("scenery").replaceChildren(...(hasHandles() ? construction() : marksOfEnds));
}
