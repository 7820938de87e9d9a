// Draws the grid, the curves and their constructions.
import { polygonOf } from "./curve.js";
import { byId, svg } from "./dom.js";
import { dots, hueOf, polyline } from "./numbers.js";
import { activeCurve, state } from "./state.js";
import { toPlane, toScreen, view } from "./view.js";

/** @import { Point } from "./numbers.js" */
/** @import { Scene } from "./scene.js" */

/** @param {string} kind @param {Point[]} points @param {import("./dom.js").Attributes} [more] */
const line = (kind, points, more) =>
  svg("path", { class: kind, d: polyline(points.map(toScreen)), ...more });

/** @param {string} kind @param {Point[]} points */
const marks = (kind, points) => svg("path", { class: kind, d: dots(points.map(toScreen)) });

/** Lines at a round spacing, at least 28 pixels apart. */
function grid() {
  const decade = 10 ** Math.floor(Math.log10(28 / view.scale));
  const step = [1, 2, 5, 10].map((x) => x * decade * view.scale).find((x) => x >= 28) ?? 28;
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
  const { curves, ghosts = [] } = state.drawing;
  const pieces = ghosts.length > 0 ? curves : [activeCurve()];
  const others = pieces.filter((curve) => curve !== activeCurve());
  return [
    ...ghosts.flatMap((ghost) => [line("ghost", ghost), marks("ghost-points", ghost)]),
    ...pieces.map((curve) => line("polygon", polygonOf(curve))),
    ...others.map((curve) => marks("piece-points", curve.points)),
  ];
}

/** @param {Scene} scene */
function outlines({ drawing, replies }) {
  const relatives = (drawing.family ?? []).flatMap((_, i) => {
    const reply = replies[`relative${i}`];
    return reply ? [line("relative", reply.points, { hue: hueOf(i) })] : [];
  });
  const curves = drawing.curves.flatMap((_, i) => {
    const reply = replies[`outline${i}`];
    if (!reply) return [];
    const kind = i === drawing.active ? "curve" : "other";
    return [line(kind, reply.points), line("grip", reply.points, { "data-curve": i })];
  });
  return [...relatives, ...curves];
}

/** @param {Scene} scene */
export function drawStage(scene) {
  const { replies } = scene;
  const layers = [grid()];
  if (replies.comb) layers.push(...comb(replies.comb));
  layers.push(...polygons(), ...outlines(scene));
  if (replies.joints) {
    layers.push(
      marks("joints", replies.joints.points),
      marks("joint-holes", replies.joints.points),
    );
  }
  if (replies.triangle) layers.push(...triangle(replies.triangle));
  if (replies.tracer) {
    const [cx, cy] = toScreen(replies.tracer.points[0]);
    layers.push(svg("circle", { class: "tracer", cx, cy, r: 6 }));
  }
  byId("scenery").replaceChildren(...layers);
}
