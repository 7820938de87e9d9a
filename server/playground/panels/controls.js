// The settings of the curve with the handles.
import { assign, byId, enable, field, onClick, setText } from "../common/dom.js";
import { hueOf, significant } from "../common/numbers.js";
import { degreeOf, degreesOf, distinctPoints, isClosed, spanAt } from "../model/curve.js";
import { withClosed, withDegree, withWeight } from "../model/curve.js";
import { activeCurve, cursorT, edit, hasHandles, reshape, state, update } from "../model/state.js";
import { results } from "../service/results.js";
import { addBesideChosen, canRemove, removeChosen } from "../stage/handles.js";
import { anyNumber, bindField, onSlide, showValue } from "./fields.js";

/** @import { Curve } from "../model/curve.js" */

/**
 * A number with both a slider and a text field.
 * @typedef {object} Dial
 * @property {import("./fields.js").Rule} rule
 * @property {(curve: Curve) => number} read
 * @property {(curve: Curve, value: number) => Curve} write
 * @property {(value: number) => number} toSlider
 * @property {(position: number) => number} fromSlider
 */

/** @type {Record<string, Dial>} */
const DIALS = {
  weight: {
    rule: { ...anyNumber("Weight"), empty: 1 },
    read: (curve) => curve.weights?.[state.point] ?? 1,
    write: (curve, weight) => withWeight(curve, state.point, weight),
    toSlider: (weight) => Math.log(Math.max(weight, 1e-9)),
    fromSlider: (position) => significant(Math.exp(position), 3),
  },
  // The slider is the logarithm of α/(α − 1), which puts the classical case in the middle. Its
  // steps crowd near α = 1, where three digits would not tell them apart.
  alpha: {
    rule: {
      label: "Index α",
      allows: (alpha) => alpha < 0 || alpha > 1,
      wanted: "a number below 0 or above 1, or nothing for ∞",
      empty: Infinity,
    },
    read: (curve) => curve.alpha ?? Infinity,
    write: (curve, alpha) => ({ ...curve, alpha: Number.isFinite(alpha) ? alpha : undefined }),
    toSlider: (alpha) => -Math.log(1 - 1 / alpha) || 0,
    fromSlider: (position) => significant(1 / (1 - Math.exp(-position)), position > 1 ? 4 : 3),
  },
};

const OVERLAYS = /** @type {const} */ (["triangle", "comb", "formula"]);

/** @param {string} name @param {Dial} dial */
function connectDial(name, dial) {
  onSlide(`${name}-slider`, (position, gesture) =>
    edit(dial.write(activeCurve(), dial.fromSlider(position)), gesture),
  );
  bindField(name, dial.rule, (value) => hasHandles() && edit(dial.write(activeCurve(), value)));
}

/** @param {string} name @param {Dial} dial */
function drawDial(name, dial) {
  const value = dial.read(activeCurve());
  const text = Number.isFinite(value) ? String(significant(value, 5)) : "∞";
  showValue(name, text);
  field(`${name}-slider`).value = String(dial.toSlider(value));
  field(`${name}-slider`).setAttribute("aria-valuetext", text);
}

/** An overlay that cannot be drawn says why beside its own switch. */
function drawOverlays() {
  const { problems } = results.scene;
  for (const overlay of OVERLAYS) field(`show-${overlay}`).checked = state.overlays[overlay];
  const isMissing = state.overlays.triangle && activeCurve().type === "cdspline";
  const atInfinity = problems.triangle && "At this t, one of its points is at infinity.";
  setText("triangle-note", isMissing ? "A changeable-degree spline has none." : (atInfinity ?? ""));
  setText("comb-note", problems.comb ?? "");
}

export function drawControls() {
  if (!hasHandles()) return;
  const curve = activeCurve();
  const degree = degreeOf(curve);
  const spanDegree = degreesOf(curve)[spanAt(curve, cursorT())];
  setText("degree", degreesOf(curve).every((each) => each === degree) ? degree : `≤${degree}`);
  setText("span-degree", spanDegree);
  setText("point-count", curve.points.length);
  setText("chosen-point", state.point);
  assign(byId("chosen-point"), { hue: hueOf(state.point) });
  enable({
    "degree-down": degree > 1,
    "degree-up": degree < curve.points.length - 1,
    "span-down": spanDegree > 1,
    "remove-point": canRemove(),
    alpha: curve.type !== "cdspline",
    "alpha-slider": curve.type !== "cdspline",
    closed: distinctPoints(curve).length > 2,
  });
  for (const [name, dial] of Object.entries(DIALS)) drawDial(name, dial);
  field("closed").checked = isClosed(curve);
  drawOverlays();
}

/** @param {number} step */
const stepDegree = (step) =>
  reshape(withDegree(activeCurve(), degreeOf(activeCurve()) + step), "degree");

export function connectControls() {
  onClick("degree-down", () => stepDegree(-1));
  onClick("degree-up", () => stepDegree(1));
  onClick("closed", () => reshape(withClosed(activeCurve(), field("closed").checked), "closed"));
  onClick("add-point", addBesideChosen);
  onClick("remove-point", removeChosen);
  for (const [name, dial] of Object.entries(DIALS)) connectDial(name, dial);
  for (const overlay of OVERLAYS) {
    const id = `show-${overlay}`;
    onClick(id, () => update({ overlays: { ...state.overlays, [overlay]: field(id).checked } }));
  }
}
