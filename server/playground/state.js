// What the page shows, and the history of edits.
import { domainOf } from "./curve.js";
import { clamp, mix, tidy } from "./numbers.js";

/** @import { Call } from "./api.js" */
/** @import { Curve } from "./curve.js" */
/** @import { Point } from "./numbers.js" */

/**
 * What undo brings back. It is replaced, never changed.
 * @typedef {object} Drawing
 * @property {Curve[]} curves
 * @property {number} active The index of the curve that has handles.
 * @property {Point[][]} [ghosts] The polygons from before a refinement.
 * @property {number[]} [family] Other values of α to draw the active curve with.
 * @property {string} [example] The title of the gallery's entry that it began as.
 * @property {{call: Call, reply: unknown}} [origin] The request that made it.
 */

/** @typedef {{triangle: boolean, comb: boolean, formula: boolean}} Layers */

export const state = {
  /** @type {Drawing} */
  drawing: { curves: [], active: 0 },
  /** @type {Layers} */
  layers: { triangle: false, comb: false, formula: false },
  /** The chosen control point. */
  point: 0,
  /** The parameter t, as a share of the domain. */
  cursor: 0.5,
  /** @type {{text: string, error?: boolean} | undefined} */
  notice: undefined,
};

const UNDO_DEPTH = 200;

/** @type {{past: Drawing[], future: Drawing[], gesture?: unknown}} */
const edits = { past: [], future: [] };

const changes = new EventTarget();

/** @param {() => void} listener */
export const onChange = (listener) => changes.addEventListener("change", listener);

export const activeCurve = () => state.drawing.curves[state.drawing.active];

/** The parameter under the cursor. */
export function cursorT() {
  const [start, end] = domainOf(activeCurve());
  return clamp(tidy(mix(start, end, state.cursor), (end - start) / 500), start, end);
}

/** @param {Partial<typeof state>} [changed] */
export function update(changed) {
  Object.assign(state, changed);
  state.point = clamp(state.point, 0, (activeCurve()?.points.length ?? 1) - 1);
  changes.dispatchEvent(new Event("change"));
}

/**
 * Replaces the drawing. Consecutive edits with the same `gesture` are undone together.
 * @param {Drawing} drawing
 * @param {unknown} [gesture]
 */
export function commit(drawing, gesture) {
  if (activeCurve() && (gesture === undefined || gesture !== edits.gesture)) {
    edits.past = [...edits.past.slice(1 - UNDO_DEPTH), state.drawing];
  }
  edits.future = [];
  edits.gesture = gesture;
  update({ drawing, notice: undefined });
}

/** Replaces the active curve. @param {Curve} curve @param {unknown} [gesture] */
export function edit(curve, gesture) {
  const { curves, active, family, example } = state.drawing;
  commit({ curves: curves.with(active, curve), active, family, example }, gesture);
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

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {unknown} error */
export const complain = (error) => update({ notice: { text: messageOf(error), error: true } });
