// The panel of the curve's settings, and undo.
import { degreeOf, degreesOf, respace, spanAt, withWeight } from "./curve.js";
import { assign, byId, field, isTyping, onClick } from "./dom.js";
import { addBesideChosen, canRemove, removeChosen } from "./handles.js";
import { hueOf, significant } from "./numbers.js";
import * as edits from "./state.js";
import { activeCurve, complain, cursorT, edit, state, update } from "./state.js";
import { stepSpanDegree } from "./tools.js";

/** @import { Curve } from "./curve.js" */

/**
 * A number with both a slider and a text field.
 * @typedef {object} Dial
 * @property {(curve: Curve) => number} read
 * @property {(curve: Curve, value: number) => Curve} write
 * @property {(value: number) => number} toSlider
 * @property {(position: number) => number} fromSlider
 * @property {(value: number) => boolean} allows
 */

/** @type {Record<string, Dial>} */
const DIALS = {
  weight: {
    read: (curve) => curve.weights?.[state.point] ?? 1,
    write: (curve, weight) => withWeight(curve, state.point, weight),
    toSlider: (weight) => Math.log(Math.max(weight, 1e-9)),
    fromSlider: (position) => significant(Math.exp(position), 3),
    allows: Number.isFinite,
  },
  // The slider is the logarithm of α/(α − 1), which puts the classical case in the middle.
  alpha: {
    read: (curve) => curve.alpha ?? Infinity,
    write: (curve, alpha) => ({ ...curve, alpha: Number.isFinite(alpha) ? alpha : undefined }),
    toSlider: (alpha) => -Math.log(1 - 1 / alpha) || 0,
    fromSlider: (position) => significant(1 / (1 - Math.exp(-position)), 3),
    allows: (alpha) => !Number.isNaN(alpha),
  },
};

const LAYERS = /** @type {const} */ (["triangle", "comb", "formula"]);

/** Reads "2", "-1/3" or "∞". @param {string} text */
function parseNumber(text) {
  if (/^[-+]?(∞|inf(inity)?)$/i.test(text)) return Infinity;
  const [numerator, denominator = "1", ...rest] = text.replace("−", "-").split("/");
  return numerator === "" || rest.length > 0 ? NaN : Number(numerator) / Number(denominator);
}

/** @param {string} name @param {Dial} dial */
function connectDial(name, dial) {
  const [text, slider] = [field(name), field(`${name}-slider`)];
  let gesture = {};
  slider.addEventListener("input", () =>
    edit(dial.write(activeCurve(), dial.fromSlider(slider.valueAsNumber)), gesture),
  );
  slider.addEventListener("change", () => (gesture = {}));
  text.addEventListener("change", () => {
    const value = parseNumber(text.value.trim());
    if (dial.allows(value)) edit(dial.write(activeCurve(), value));
    else complain(`The ${name} must be a number, such as 2 or -1/3, but it is "${text.value}".`);
  });
}

/** @param {string} name @param {Dial} dial */
function drawDial(name, dial) {
  const value = dial.read(activeCurve());
  const spelling = Number.isFinite(value) ? String(significant(value, 5)) : "∞";
  if (document.activeElement !== field(name)) field(name).value = spelling;
  field(`${name}-slider`).value = String(dial.toSlider(value));
  field(`${name}-slider`).setAttribute("aria-valuetext", spelling);
}

export function drawControls() {
  const curve = activeCurve();
  const degree = degreeOf(curve);
  const spanDegree = degreesOf(curve)[spanAt(curve, cursorT())];
  const texts = {
    degree: degreesOf(curve).every((each) => each === degree) ? degree : `≤${degree}`,
    "span-degree": spanDegree,
    "point-count": curve.points.length,
    "chosen-point": state.point,
  };
  for (const [id, text] of Object.entries(texts)) {
    if (byId(id).textContent !== String(text)) byId(id).textContent = String(text);
  }
  assign(byId("chosen-point"), { hue: hueOf(state.point) });

  const enabled = {
    undo: edits.canUndo(),
    redo: edits.canRedo(),
    "degree-down": degree > 1,
    "degree-up": degree < curve.points.length - 1,
    "span-down": spanDegree > 1,
    "remove-point": canRemove(),
    alpha: curve.type !== "cdspline",
    "alpha-slider": curve.type !== "cdspline",
    closed: curve.points.length > 2,
  };
  for (const [id, on] of Object.entries(enabled)) field(id).disabled = !on;

  for (const [name, dial] of Object.entries(DIALS)) drawDial(name, dial);
  for (const layer of LAYERS) field(`show-${layer}`).checked = state.layers[layer];
  field("closed").checked = Boolean(curve.periodic);
}

/** @param {KeyboardEvent} event */
function undoByKey(event) {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key) || isTyping(event)) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) edits.redo();
  else edits.undo();
}

/** @param {number} step @param {boolean} [periodic] */
const reshape = (step, periodic) =>
  edit(respace(activeCurve(), degreeOf(activeCurve()) + step, periodic));

export function connectControls() {
  onClick("degree-down", () => reshape(-1));
  onClick("degree-up", () => reshape(1));
  onClick("closed", () => reshape(0, field("closed").checked));
  onClick("span-down", () => stepSpanDegree(-1));
  onClick("span-up", () => stepSpanDegree(1));
  onClick("add-point", addBesideChosen);
  onClick("remove-point", removeChosen);
  for (const [name, dial] of Object.entries(DIALS)) connectDial(name, dial);
  for (const layer of LAYERS) {
    const id = `show-${layer}`;
    onClick(id, () => update({ layers: { ...state.layers, [layer]: field(id).checked } }));
  }
  onClick("undo", edits.undo);
  onClick("redo", edits.redo);
  addEventListener("keydown", undoByKey);
}
