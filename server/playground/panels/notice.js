// The hint under the drawing, messages, and the sign that the page is waiting.
import { byId, setText } from "../common/dom.js";
import { EXAMPLES } from "../model/examples.js";
import { curvesIn, shownShapes } from "../model/drawing.js";
import { remark, state } from "../model/state.js";
import { traffic } from "../service/api.js";
import { outlineOf } from "../service/outlines.js";
import { results } from "../service/results.js";

const HINTS = {
  points: "Drag a point, a knot or the curve itself. Double-click to add a point.",
  shapes: "Click to select, with Shift for several. Drag to move. Double-click for points.",
  touch: "Tap shapes to select them. Drag to move.",
  empty: "Add a shape, draw one, or drop an SVG or DXF file here.",
  handleKeys: "Arrows move the point. [ and ] choose another. Enter adds, Delete removes.",
  shapeKeys: "[ and ] go to another shape. Space selects, arrows move, Enter shows points.",
};

/** The row of the control that was last used, if the user is still there. @type {Element | null} */
let lastRow = null;

function hint() {
  const { mode, shapes, example } = state.drawing;
  if (document.querySelector(".handle:focus-visible")) return HINTS.handleKeys;
  if (document.querySelector(".shape:focus-visible")) return HINTS.shapeKeys;
  const entry = EXAMPLES.find(({ title }) => title === example);
  if (entry && (entry.mode ?? "points") === mode) return entry.caption;
  if (mode === "data") return "";
  if (mode === "points") return HINTS.points;
  if (shapes.length === 0) return HINTS.empty;
  return matchMedia("(pointer: coarse)").matches ? HINTS.touch : HINTS.shapes;
}

/** What keeps a curve from being drawn. An overlay's problems are shown beside its switch. */
function drawingProblem() {
  const { drawing, problems } = results.scene;
  if (state.drawing.mode === "data") return undefined;
  const outlines = curvesIn(shownShapes(drawing)).map(outlineOf);
  return problems.batch ?? problems.sample ?? outlines.find((each) => each?.problem)?.problem;
}

/** An error goes by the control that caused it, and anything else under the drawing. */
function drawMessage() {
  const problem = drawingProblem();
  const { text = "", isError = false } = state.notice ?? { text: problem, isError: true };
  const notice = byId("notice");
  const isByControl = isError && state.notice && lastRow?.checkVisibility();
  const home = (isByControl && lastRow) || byId("board");
  const isNew = notice.textContent !== text;
  if (notice.parentElement !== home) home.append(notice);
  setText("notice", text);
  notice.classList.toggle("error", isError);
  if (isNew && isByControl) notice.scrollIntoView({ block: "nearest" });
}

function waitingText() {
  if (traffic.isDown) return "The service cannot be reached. Trying again…";
  return traffic.isSlow && byId("token-form").hidden ? "Waiting for the service…" : "";
}

export function drawNotice() {
  setText("caption", hint());
  drawMessage();
  setText("waiting", waitingText());
  byId("playground").classList.toggle("waiting", traffic.isDown || traffic.isSlow);
  byId("scenery").classList.toggle("stale", results.scene.drawing.shapes !== state.drawing.shapes);
}

/** @param {() => void} redraw */
export function connectNotice(redraw) {
  /** @param {Event} event */
  const locate = ({ target }) => {
    lastRow = /** @type {Element} */ (target).closest?.(".row, .buttons, .settings") ?? null;
  };
  for (const type of ["input", "click", "submit", "paste", "drop"]) {
    addEventListener(type, locate, { capture: true });
  }
  byId("stage").addEventListener("pointerdown", locate);
  // An error covers the controls under it, so it goes when the user turns to something else.
  addEventListener("pointerdown", () => state.notice?.isError && remark(), { capture: true });
  for (const type of ["focusin", "focusout"]) addEventListener(type, redraw);
}
