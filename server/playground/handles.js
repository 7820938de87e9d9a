// The control points: dragging, adding and removing them, by pointer or by keyboard.
import { midpointAfter, withSplice } from "./curve.js";
import { assign, byId, follow, keepChildren, onArrows, svg } from "./dom.js";
import { clamp, distance, hueOf } from "./numbers.js";
import { activeCurve, edit, state, update } from "./state.js";
import { pixelOf, pointAt, toScreen } from "./view.js";

/** @import { Point } from "./numbers.js" */

/** With more points than this, handles are small and have no numbers. */
const CROWD = 24;

const group = byId("handles");

/** @param {number} index @param {Point} pixel @param {unknown} gesture */
function movePoint(index, pixel, gesture) {
  const curve = activeCurve();
  if (index >= curve.points.length) return;
  edit({ ...curve, points: curve.points.with(index, pointAt(pixel)) }, gesture);
}

/** @param {number} index @param {Point} point */
function addPoint(index, point) {
  edit(withSplice(activeCurve(), index, point));
  update({ point: index });
}

/** Adds a point in the middle of the edge after the chosen one, or of the last edge. */
export function addBesideChosen() {
  const curve = activeCurve();
  const index = clamp(state.point, 0, Math.max(0, curve.points.length - (curve.periodic ? 1 : 2)));
  addPoint(index + 1, pointAt(toScreen(midpointAfter(curve, index))));
}

/** Adds a point where it lengthens the polygon least. @param {Point} point */
export function addNear(point) {
  const { points, periodic } = activeCurve();
  const detours = [...points, undefined].map((after, i) => {
    const before = periodic ? points.at(i - 1) : points[i - 1];
    if (before && after) {
      return distance(before, point) + distance(point, after) - distance(before, after);
    }
    return periodic ? Infinity : distance(before ?? points[0], point);
  });
  addPoint(detours.indexOf(detours.reduce((a, b) => Math.min(a, b))), point);
}

export const canRemove = () => activeCurve().points.length > (activeCurve().periodic ? 3 : 2);

export function removeChosen() {
  if (canRemove()) edit(withSplice(activeCurve(), state.point));
}

/** @param {KeyboardEvent} event */
function addOrRemove(event) {
  if (["Delete", "Backspace"].includes(event.key)) removeChosen();
  else if (["Enter", "Insert", "+"].includes(event.key)) addBesideChosen();
  else return;
  event.preventDefault();
  drawHandles();
  /** @type {SVGElement} */ (group.children[state.point]).focus();
}

/** @param {number} index */
function createHandle(index) {
  const handle = svg(
    "g",
    { role: "button", tabindex: 0, "aria-label": `Control point ${index}`, hue: hueOf(index) },
    svg("circle", { class: "reach" }),
    svg("circle", { class: "dot" }),
    svg("text", { x: 14, y: -11 }),
  );
  const here = () => toScreen(activeCurve().points[index]);
  handle.addEventListener("focus", () => update({ point: index }));
  handle.addEventListener("keydown", addOrRemove);
  onArrows(handle, (right, up) => {
    const [x, y] = here();
    movePoint(index, [x + 4 * right, y - 4 * up], handle);
  });
  handle.addEventListener("pointerdown", (start) => {
    if (start.button !== 0) return;
    start.stopPropagation();
    update({ point: index });
    const slip = here().map((x, axis) => x - pixelOf(start)[axis]);
    follow(start, (event) => {
      const pixel = pixelOf(event).map((x, axis) => x + slip[axis]);
      movePoint(index, pixel, start);
    });
  });
  handle.addEventListener("dblclick", (event) => {
    event.stopPropagation();
    removeChosen();
  });
  return handle;
}

export function drawHandles() {
  const { points, weights } = activeCurve();
  const crowded = points.length > CROWD;
  keepChildren(group, points.length, createHandle).forEach((handle, i) => {
    const [reach, dot, label] = handle.children;
    const heft = clamp(Math.abs(weights?.[i] ?? 1) ** 0.25, 0.6, 1.7);
    assign(handle, {
      class: i === state.point ? "handle chosen" : "handle",
      transform: `translate(${toScreen(points[i])})`,
      "aria-description": `At ${points[i].join(", ")}. Arrows move, Enter adds, Delete removes.`,
    });
    reach.setAttribute("r", crowded ? "9" : "17");
    dot.setAttribute("r", String((crowded ? 4.5 : 7.5) * heft));
    label.textContent = crowded ? "" : String(i);
  });
}
