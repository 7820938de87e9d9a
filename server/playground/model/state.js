// What the page shows, and the history of edits.
import { clamp, mix, tidy } from "../common/numbers.js";
import { messageOf } from "../service/messages.js";
import { changesBetween, domainOf } from "./curve.js";
import { editedCurve, newDrawing, withEditedCurve } from "./drawing.js";

/** @import { Curve } from "./curve.js" */
/** @import { Drawing } from "./drawing.js" */

/** @typedef {{triangle: boolean, comb: boolean, formula: boolean}} Overlays */

export const state = {
  drawing: newDrawing(),
  /** @type {Overlays} */
  overlays: { triangle: false, comb: false, formula: false },
  /** The chosen control point. */
  point: 0,
  /** The parameter t, as a share of the domain. */
  cursor: 0.5,
  /** Shapes are being dragged, and are measured again only when they are dropped. */
  isMoving: false,
  /** @type {{text: string, isError?: boolean} | undefined} */
  notice: undefined,
};

const UNDO_DEPTH = 200;

/** @type {{past: Drawing[], future: Drawing[], gesture?: unknown}} */
const edits = { past: [], future: [] };

/** The gesture of each drawing that the page made itself. @type {WeakMap<Drawing, unknown>} */
const proposals = new WeakMap();

const changes = new EventTarget();

/** @param {() => void} listener */
export const onChange = (listener) => changes.addEventListener("change", listener);

export const hasHandles = () => state.drawing.mode === "points";

/** The curve with the handles, if `hasHandles()`. */
export const activeCurve = () => editedCurve(state.drawing);

/** The parameter under the cursor. */
export function cursorT() {
  const [start, end] = domainOf(activeCurve());
  return clamp(tidy(mix(start, end, state.cursor), (end - start) / 500), start, end);
}

/** @param {Partial<typeof state>} [changed] */
export function update(changed) {
  Object.assign(state, changed);
  if (hasHandles()) state.point = clamp(state.point, 0, activeCurve().points.length - 1);
  changes.dispatchEvent(new Event("change"));
}

/** @param {string} [text] */
export const remark = (text) => update({ notice: text ? { text } : undefined });

/** @param {unknown} error */
export const showError = (error) => update({ notice: { text: messageOf(error), isError: true } });

/**
 * Replaces the drawing. Consecutive edits with the same `gesture` are undone together.
 * @param {Drawing} drawing
 * @param {unknown} [gesture]
 */
export function commit(drawing, gesture = {}) {
  if (gesture !== edits.gesture) edits.past = [...edits.past.slice(1 - UNDO_DEPTH), state.drawing];
  edits.future = [];
  edits.gesture = gesture;
  update({ drawing, notice: drawing.remark ? { text: drawing.remark } : undefined });
}

/** Commits what the service may yet refuse. @param {Drawing} drawing @param {unknown} [gesture] */
export function propose(drawing, gesture = {}) {
  proposals.set(drawing, gesture);
  commit(drawing, gesture);
}

/** Replaces the curve with the handles. @param {Curve} curve @param {unknown} [gesture] */
export const edit = (curve, gesture) => propose(withEditedCurve(state.drawing, curve), gesture);

/**
 * Replaces that curve with one in another basis, and says what changes beside what was asked for.
 * @param {Curve} curve
 * @param {string} [intended] A key of `changesBetween`.
 */
export function reshape(curve, intended) {
  const changed = Object.entries(changesBetween(activeCurve(), curve));
  const remarks = changed.filter(([key]) => key !== intended).map(([, text]) => text);
  propose({ ...withEditedCurve(state.drawing, curve), remark: remarks.join(" ").trim() });
}

/** Takes back all that a gesture has done, and leaves nothing to redo. @param {unknown} gesture */
export function discard(gesture) {
  if (gesture !== edits.gesture) return;
  edits.gesture = undefined;
  update({ drawing: edits.past.pop() ?? state.drawing });
}

/**
 * Goes back from a proposal that the service has refused.
 * @param {Drawing} refused
 * @param {Drawing} accepted The last drawing that it did accept.
 * @param {string} reason
 * @returns {boolean} Whether it was a proposal.
 */
export function withdraw(refused, accepted, reason) {
  if (state.drawing !== refused) return proposals.has(refused);
  if (!proposals.has(refused)) return false;
  if (proposals.get(accepted) === proposals.get(refused)) update({ drawing: accepted });
  else discard(proposals.get(refused));
  showError(reason);
  return state.drawing !== refused;
}

/** Changes what is selected, which undo does not count. @param {Partial<Drawing>} changed */
export function choose(changed) {
  edits.gesture = undefined;
  update({ drawing: { ...state.drawing, ...changed }, notice: undefined });
}

/** @param {Drawing[]} from @param {Drawing[]} to */
function travel(from, to) {
  const drawing = from.pop();
  if (!drawing) return;
  to.push(state.drawing);
  edits.gesture = undefined;
  update({ drawing, notice: undefined });
}

export const undo = () => travel(edits.past, edits.future);
export const redo = () => travel(edits.future, edits.past);
export const canUndo = () => edits.past.length > 0;
export const canRedo = () => edits.future.length > 0;
export const forgetHistory = () => Object.assign(edits, { past: [], future: [] });
