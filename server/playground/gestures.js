// What the pointer does on the stage away from the handles: pan, pinch, pull a curve and sketch.
import { ask, newest } from "./api.js";
import { byId, follow, onClick, svg } from "./dom.js";
import { addNear } from "./handles.js";
import { distance, mix, polyline } from "./numbers.js";
import { activeCurve, complain, edit, state, update } from "./state.js";
import { fitStroke } from "./tools.js";
import { frame, moveView, pixelOf, pointAt, toScreen } from "./view.js";

/** @import { Curve } from "./curve.js" */
/** @import { Point } from "./numbers.js" */

const stage = byId("stage");

/** The pixels of the pointers that are moving the view. @type {Map<number, Point>} */
const fingers = new Map();

/** One pointer pans, and two also zoom. @param {PointerEvent} start */
function pan(start) {
  const id = start.pointerId;
  fingers.set(id, pixelOf(start));
  /** @param {PointerEvent} event */
  const move = (event) => {
    const to = pixelOf(event);
    const from = fingers.get(id) ?? to;
    const other = [...fingers].find(([key]) => key !== id)?.[1];
    fingers.set(id, to);
    if (!other) return moveView(1, from, to);
    const [before, after] = [from, to].map((p) => p.map((x, axis) => mix(x, other[axis], 0.5)));
    moveView((distance(to, other) || 1) / (distance(from, other) || 1), before, after);
  };
  follow(start, move, () => fingers.delete(id));
}

/** Keeps the point of the curve that was pressed under the pointer. @param {PointerEvent} start */
function pull(start) {
  const curve = activeCurve();
  let drawing = state.drawing;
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
    if (state.drawing !== drawing) return;
    const points = reply.curve.points.map((p, i) =>
      distance(p, curve.points[i]) > 0 ? pointAt(toScreen(p)) : p,
    );
    edit({ ...curve, points }, start);
    drawing = state.drawing;
  };
  const refresh = newest(load, show, complain);
  follow(start, (event) => {
    target = pointAt(pixelOf(event));
    refresh();
  });
}

/** @param {boolean} on */
function setSketching(on) {
  stage.classList.toggle("sketching", on);
  byId("draw").setAttribute("aria-pressed", String(on));
  update({ notice: on ? { text: "Draw a stroke, and a spline is fitted to it." } : undefined });
}

/** @param {PointerEvent} start */
function sketch(start) {
  const pixels = [pixelOf(start)];
  const ink = stage.appendChild(svg("path", { class: "sketch" }));
  /** @param {PointerEvent} event */
  const move = (event) => {
    if (distance(pixelOf(event), pixels[pixels.length - 1]) < 3) return;
    pixels.push(pixelOf(event));
    ink.setAttribute("d", polyline(pixels));
  };
  follow(start, move, async () => {
    if (pixels.length > 2) {
      setSketching(false);
      await fitStroke(pixels.map(pointAt));
    }
    ink.remove();
  });
}

/** @param {PointerEvent} event */
function press(event) {
  if (event.button > 1 || !activeCurve()) return;
  if (stage.classList.contains("sketching")) return sketch(event);
  const index = Number(/** @type {SVGElement} */ (event.target).dataset.curve);
  if (event.button === 1 || fingers.size > 0 || !state.drawing.curves[index]) return pan(event);
  if (index === state.drawing.active) return pull(event);
  update({ drawing: { ...state.drawing, active: index, origin: undefined } });
}

/** @param {WheelEvent} event */
function zoom(event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  // A pinch on a trackpad arrives as small turns of the wheel, with Control held.
  moveView(Math.exp(-pixels / (event.ctrlKey ? 120 : 600)), pixelOf(event));
}

export function connectGestures() {
  stage.addEventListener("pointerdown", press);
  stage.addEventListener("wheel", zoom, { passive: false });
  stage.addEventListener("dblclick", (event) => addNear(pointAt(pixelOf(event))));
  onClick("draw", () => setSketching(!stage.classList.contains("sketching")));
  onClick("zoom-in", () => moveView(1.4));
  onClick("zoom-out", () => moveView(1 / 1.4));
  onClick("frame", frame);
  addEventListener("keydown", ({ key }) => key === "Escape" && setSketching(false));
}
