// Selecting, moving and deleting shapes, by pointer or by keyboard.
import { assign, byId, isInFront, isTyping, onClick, svg } from "../common/dom.js";
import { boxOf, encloses, tidy } from "../common/numbers.js";
import { STEP_KEYS, follow, onArrows } from "../common/pointer.js";
import { editPoints, enterMode } from "../model/actions.js";
import { replaced, revised, shownIndexes, targetShapes } from "../model/drawing.js";
import { choose, commit, discard, hasHandles, state, update } from "../model/state.js";
import { nearestOutline, outlineOf, translated } from "../service/outlines.js";
import { pixelOf, toPlane, view } from "./view.js";

/** @import { Point } from "../common/numbers.js" */
/** @import { Drawing } from "../model/drawing.js" */

const group = byId("shapes");

/** The index of the shape that an event is on, if any. @param {Event} event */
export function shapeAt({ target }) {
  const index = /** @type {Element} */ (target).closest(".shape")?.getAttribute("data-shape");
  return index && Number(index) in state.drawing.shapes ? Number(index) : undefined;
}

/** @param {number[]} selection */
export function select(selection) {
  if (state.drawing.mode === "shapes") choose({ selection, contour: 0 });
  else enterMode("shapes", selection);
}

/** @param {number} index */
export function toggle(index) {
  const { selection } = state.drawing;
  select(selection.includes(index) ? selection.filter((i) => i !== index) : [...selection, index]);
}

export const selectAll = () => select(shownIndexes(state.drawing));

/**
 * Gives the handles to that curve of a shape which is under the pointer.
 * @param {number} index
 * @param {MouseEvent} event
 */
export function editPointsAt(index, event) {
  const outlines = state.drawing.shapes[index].curves.map(outlineOf);
  editPoints(index, nearestOutline(outlines, toPlane(pixelOf(event))));
}

/** Moves the selection. @param {Drawing} drawing @param {Point} pixels @param {unknown} gesture */
function moveSelection(drawing, [right, down], gesture) {
  const by = [right, -down].map((x) => tidy(x / view.scale, 1 / view.scale));
  const selected = new Set(drawing.selection);
  const shapes = drawing.shapes.map((shape, i) =>
    selected.has(i) ? { ...shape, curves: shape.curves.map((c) => translated(c, by)) } : shape,
  );
  commit(revised(drawing, { shapes }), gesture);
}

/**
 * A drag moves the selection. A click selects the shape alone, or with Shift beside the others. A
 * finger has no Shift, so every tap counts as having it.
 * @param {number} index
 * @param {PointerEvent} start
 */
export function pressShape(index, start) {
  const adds = start.shiftKey || start.ctrlKey || start.metaKey;
  const isTouch = start.pointerType === "touch";
  const { selection } = state.drawing;
  /** @type {Drawing | undefined} */
  let before;
  /** @param {PointerEvent} event */
  const move = (event) => {
    if (!before && !selection.includes(index)) select(adds ? [...selection, index] : [index]);
    before ??= state.drawing;
    state.isMoving = true;
    moveSelection(before, [event.clientX - start.clientX, event.clientY - start.clientY], start);
  };
  /** @param {boolean} hasMoved */
  const end = (hasMoved) => {
    if (hasMoved) update({ isMoving: false });
    else if (adds || isTouch) toggle(index);
    else select([index]);
  };
  const cancel = () => {
    update({ isMoving: false });
    discard(start);
  };
  follow(start, { move, end, cancel });
}

/** Adds the shapes inside a dragged box to the selection. @param {PointerEvent} start */
export function selectInBox(start) {
  const corners = [pixelOf(start), pixelOf(start)];
  const band = byId("stage").appendChild(svg("rect", { class: "marquee" }));
  /** @param {PointerEvent} event */
  const move = (event) => {
    corners[1] = pixelOf(event);
    const { low, size } = boxOf(corners);
    assign(band, { x: low[0], y: low[1], width: size[0], height: size[1] });
  };
  const end = () => {
    band.remove();
    const { drawing } = state;
    const box = boxOf(corners.map(toPlane));
    const inside = shownIndexes(drawing).filter((i) =>
      drawing.shapes[i].curves.map(outlineOf).every((line) => line && encloses(box, line.box)),
    );
    select([...new Set([...(hasHandles() ? [] : drawing.selection), ...inside])]);
  };
  follow(start, { move, end, cancel: () => band.remove() });
}

function deleteSelection() {
  const { drawing } = state;
  if (drawing.selection.length === 0) return;
  commit({ ...replaced(drawing, targetShapes(drawing), []), mode: "shapes" });
}

/** The keys of the shape that has the focus. @param {KeyboardEvent} event */
function useShapeKey(event) {
  const index = shapeAt(event);
  if (index === undefined || hasHandles() || event.ctrlKey || event.metaKey) return;
  if (event.key in STEP_KEYS) {
    const shown = shownIndexes(state.drawing);
    const next = shown.at((shown.indexOf(index) + STEP_KEYS[event.key]) % shown.length) ?? index;
    /** @type {SVGElement} */ (group.children[next]).focus();
  } else if (event.key === " ") toggle(index);
  else if (event.key === "Enter") editPoints(index);
  else return;
  event.preventDefault();
}

/** The keys that act wherever the focus is. @param {KeyboardEvent} event */
function usePageKey(event) {
  const { mode } = state.drawing;
  if (!isInFront() || isTyping(event) || event.defaultPrevented || mode === "data") return;
  if (event.key === "a" && (event.ctrlKey || event.metaKey)) {
    // In the code on the right, the browser's own meaning is the useful one.
    if (/** @type {Element} */ (event.target).closest(".wire")) return;
    selectAll();
  } else if (mode === "shapes" && ["Delete", "Backspace"].includes(event.key)) deleteSelection();
  else if (mode === "shapes" && event.key === "Escape") select([]);
  else return;
  event.preventDefault();
}

export function connectSelection() {
  group.addEventListener("keydown", useShapeKey);
  addEventListener("keydown", usePageKey);
  onArrows(group, (right, up) => {
    const index = Number(document.activeElement?.getAttribute("data-shape"));
    if (hasHandles()) return;
    if (state.drawing.selection.length === 0) select([index]);
    moveSelection(state.drawing, [4 * right, -4 * up], group);
  });
  onClick("delete", deleteSelection);
  onClick("select-all", selectAll);
}
