// What a press on the stage starts, away from the handles. Also pan, pinch and pulling a curve.
import { byId, onClick } from "../common/dom.js";
import { distance, mix } from "../common/numbers.js";
import { follow, interruptDrags } from "../common/pointer.js";
import { seamOf, withPoint } from "../model/curve.js";
import { activeCurve, showError, discard, edit, hasHandles, state } from "../model/state.js";
import { ask, newest } from "../service/api.js";
import { addNear } from "./handles.js";
import { editPointsAt, pressShape, select, selectInBox, shapeAt, toggle } from "./selection.js";
import { isSketching, sketch } from "./sketch.js";
import { frame, moveView, pixelOf, pointAt, toScreen } from "./view.js";

/** @import { Point } from "../common/numbers.js" */
/** @import { Curve } from "../model/curve.js" */

const stage = byId("stage");

/** The pixels of the fingers that are on the stage. @type {Map<number, Point>} */
const fingers = new Map();

/** Once a second finger is down, the fingers move the view until all have lifted. */
let isPinching = false;

/** @param {PointerEvent} event */
function pressFinger(event) {
  // A number that is being typed goes to the point or the shape that it was meant for.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  if (event.pointerType !== "touch") return;
  if (event.isPrimary) fingers.clear();
  fingers.set(event.pointerId, pixelOf(event));
  isPinching = fingers.size > 1;
  if (!isPinching) return;
  event.stopPropagation();
  interruptDrags();
}

/** @param {PointerEvent} event */
function moveFinger(event) {
  const [from, to] = [fingers.get(event.pointerId), pixelOf(event)];
  if (!from) return;
  fingers.set(event.pointerId, to);
  if (!isPinching) return;
  const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
  if (!other) return moveView(1, from, to);
  const [before, after] = [from, to].map((p) => p.map((x, axis) => mix(x, other[axis], 0.5)));
  moveView((distance(to, other) || 1) / (distance(from, other) || 1), before, after);
}

/** @param {PointerEvent} start @param {() => void} [click] What a press does that never moves. */
function pan(start, click) {
  let from = pixelOf(start);
  /** @param {PointerEvent} event */
  const move = (event) => {
    moveView(1, from, pixelOf(event));
    from = pixelOf(event);
  };
  follow(start, { move, end: (hasMoved) => hasMoved || click?.() });
}

/** A pulled curve, with short numbers. @param {Curve} curve @param {Point[]} moved Its points. */
function withPulledPoints(curve, moved) {
  const period = moved.length - seamOf(curve);
  return moved
    .slice(0, period)
    .reduce(
      (pulled, p, i) =>
        distance(p, curve.points[i]) > 0 ? withPoint(pulled, i, pointAt(toScreen(p))) : pulled,
      curve,
    );
}

/** Keeps the point of the curve that was pressed under the pointer. @param {PointerEvent} start */
function pull(start) {
  const curve = activeCurve();
  /** The drawing that the next reply is for. @type {unknown} */
  let expected = state.drawing;
  let target = pointAt(pixelOf(start));
  const pressed = [target];
  /** @type {Promise<{t: number[]}> | undefined} */
  let nearest;
  const load = async () => {
    nearest ??= ask({ op: "project", curve, points: pressed });
    return ask({ op: "drag", curve, at: (await nearest).t[0], target });
  };
  /** @param {{curve: Curve}} reply */
  const show = (reply) => {
    if (state.drawing !== expected) return;
    edit(withPulledPoints(curve, reply.curve.points), start);
    expected = state.drawing;
  };
  const refresh = newest(load, show, showError);
  follow(start, {
    move: (event) => {
      target = pointAt(pixelOf(event));
      refresh();
    },
    cancel: () => {
      expected = undefined;
      discard(start);
    },
  });
}

/** @param {PointerEvent} event */
function press(event) {
  if (event.button > 1) return;
  if (event.button === 1) return pan(event);
  if (isSketching()) return sketch(event);
  const index = shapeAt(event);
  if (/** @type {Element} */ (event.target).matches("#scenery .grip")) return pull(event);
  if (index === undefined) {
    if (event.shiftKey) return selectInBox(event);
    return pan(event, () => hasHandles() || select([]));
  }
  if (!hasHandles()) return pressShape(index, event);
  pan(event, () => (event.shiftKey ? toggle(index) : editPointsAt(index, event)));
}

/** @param {MouseEvent} event */
function doubleClick(event) {
  const index = shapeAt(event);
  if (hasHandles()) addNear(pointAt(pixelOf(event)));
  else if (index !== undefined && !event.shiftKey) editPointsAt(index, event);
}

/** @param {WheelEvent} event */
function zoom(event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  // A pinch on a trackpad arrives as small turns of the wheel, with Control held.
  moveView(Math.exp(-pixels / (event.ctrlKey ? 120 : 600)), pixelOf(event));
}

export function connectGestures() {
  stage.addEventListener("pointerdown", pressFinger, { capture: true });
  addEventListener("pointermove", moveFinger);
  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    addEventListener(type, (event) => fingers.delete(event.pointerId));
  }
  stage.addEventListener("pointerdown", press);
  stage.addEventListener("dblclick", doubleClick);
  stage.addEventListener("wheel", zoom, { passive: false });
  onClick("zoom-in", () => moveView(1.4));
  onClick("zoom-out", () => moveView(1 / 1.4));
  onClick("frame", frame);
}
