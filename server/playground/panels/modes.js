// The switch between points, shapes and data, and undo.
import { whenChanged } from "../common/cache.js";
import { assign, byId, enable, isInFront, isTyping, onClick } from "../common/dom.js";
import { interruptDrags } from "../common/pointer.js";
import { editPoints, enterMode } from "../model/actions.js";
import { shownIndexes } from "../model/drawing.js";
import { canRedo, canUndo, hasHandles, onChange, redo, state, undo } from "../model/state.js";
import { setSketching } from "../stage/sketch.js";
import { showsDrawing } from "./fields.js";

const MODES = ["points", "shapes", "data"];

/** The shape that gets the handles: the last to be selected, or else the foremost. */
const shapeToEdit = () => state.drawing.selection.at(-1) ?? shownIndexes(state.drawing).at(-1);

function enterPoints() {
  const index = shapeToEdit();
  if (index !== undefined && !hasHandles()) editPoints(index);
}

/** @param {KeyboardEvent} event */
function undoByKey(event) {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key) || !isInFront()) return;
  if (isTyping(event) && !showsDrawing(event.target)) return;
  event.preventDefault();
  interruptDrags();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

/** This does not wait for a frame, or a control of the last mode could still be pressed. */
const showMode = whenChanged((/** @type {string} */ mode) => {
  byId("playground").dataset.mode = mode;
  for (const each of MODES) assign(byId(`mode-${each}`), { "aria-pressed": each === mode });
  for (const element of document.querySelectorAll("[data-modes]")) {
    element.toggleAttribute("hidden", !element.getAttribute("data-modes")?.includes(mode));
  }
});

export function drawModes() {
  const { mode, shapes, selection } = state.drawing;
  // A page that has only ever had one curve stays plain.
  byId("delete").hidden = mode === "data" || (hasHandles() && shapes.length === 1);
  enable({
    undo: canUndo(),
    redo: canRedo(),
    delete: selection.length > 0,
    "mode-points": shapeToEdit() !== undefined,
  });
  if (mode === "data") setSketching(false);
}

export function connectModes() {
  onChange(() => showMode(state.drawing.mode));
  onClick("mode-points", enterPoints);
  onClick("mode-shapes", () => state.drawing.mode === "shapes" || enterMode("shapes"));
  onClick("mode-data", () => enterMode("data"));
  onClick("undo", undo);
  onClick("redo", redo);
  addEventListener("keydown", undoByKey);
}
