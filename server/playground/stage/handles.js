// The control points: dragging, adding and removing them, by pointer or by keyboard.
import { assign, byId, keepChildren, svg } from "../common/dom.js";
import { clamp, distance, hueOf } from "../common/numbers.js";
import { STEP_KEYS, follow, onArrows } from "../common/pointer.js";
import { distinctPoints, isClosed, midpointAfter, withPoint, withSplice } from "../model/curve.js";
import { activeCurve, discard, edit, hasHandles, reshape, state, update } from "../model/state.js";
import { pointAt, toScreen } from "./view.js";

/** @import { Point } from "../common/numbers.js" */

/** With more points than this, handles are small and have no numbers. */
const CROWD = 24;

const group = byId("handles");

/** A handle outlives its point until the next frame. @param {number} index */
const hasPoint = (index) => hasHandles() && index < activeCurve().points.length;

/** @param {number} index @param {Point} pixel @param {unknown} gesture */
function movePoint(index, pixel, gesture) {
  if (hasPoint(index)) edit(withPoint(activeCurve(), index, pointAt(pixel)), gesture);
}

/** @param {number} index @param {Point} point */
function addPoint(index, point) {
  reshape(withSplice(activeCurve(), index, point));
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
  const [points, closed] = [distinctPoints(activeCurve()), isClosed(activeCurve())];
  const detours = Array.from({ length: points.length + 1 }, (_, i) => {
    const [before, after] = [points[i - 1], points[closed ? i % points.length : i]];
    if (before && after) {
      return distance(before, point) + distance(point, after) - distance(before, after);
    }
    return closed ? Infinity : distance(before ?? after, point);
  });
  addPoint(detours.indexOf(detours.reduce((a, b) => Math.min(a, b))), point);
}

export const canRemove = () =>
  distinctPoints(activeCurve()).length > (isClosed(activeCurve()) ? 3 : 2);

export function removeChosen() {
  if (canRemove()) reshape(withSplice(activeCurve(), state.point));
}

/** @param {KeyboardEvent} event */
function useKey(event) {
  const count = activeCurve().points.length;
  if (event.ctrlKey || event.metaKey) return;
  const step = STEP_KEYS[event.key];
  if (step) update({ point: (state.point + step + count) % count });
  else if (["Delete", "Backspace"].includes(event.key)) removeChosen();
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
    { role: "button", "aria-label": `Control point ${index}`, hue: hueOf(index) },
    svg("circle", { class: "reach" }),
    svg("circle", { class: "dot" }),
    svg("text", { dy: 4 }),
  );
  const here = () => toScreen(activeCurve().points[index]);
  handle.addEventListener("focus", () => update({ point: index }));
  handle.addEventListener("keydown", useKey);
  onArrows(handle, (right, up) => {
    if (!hasPoint(index)) return;
    const [x, y] = here();
    movePoint(index, [x + 4 * right, y - 4 * up], handle);
  });
  handle.addEventListener("pointerdown", (start) => {
    if (start.button !== 0 || !hasPoint(index)) return;
    start.stopPropagation();
    handle.focus({ preventScroll: true });
    update({ point: index });
    const [x, y] = here();
    /** @param {PointerEvent} event */
    const move = ({ clientX, clientY }) =>
      movePoint(index, [x + clientX - start.clientX, y + clientY - start.clientY], start);
    follow(start, { move, cancel: () => discard(start) });
  });
  handle.addEventListener("dblclick", (event) => {
    event.stopPropagation();
    removeChosen();
  });
  return handle;
}

/**
 * Where a point's number goes: away from both its edges, or beside them if they are in line.
 * @param {Point[]} pixels
 * @param {number} i
 */
function labelPlace(pixels, i) {
  const neighbours = activeCurve().periodic
    ? [pixels.at(i - 1), pixels[(i + 1) % pixels.length]]
    : [pixels[i - 1], pixels[i + 1]];
  const [before, after] = neighbours.map((other = pixels[i]) =>
    pixels[i].map((x, axis) => (x - other[axis]) / (distance(pixels[i], other) || 1)),
  );
  const [x, y] = before.map((x, axis) => x + after[axis]);
  const angle = Math.hypot(x, y) < 0.1 ? Math.atan2(-after[0], after[1]) : Math.atan2(y, x);
  return { x: 21 * Math.cos(angle), y: 21 * Math.sin(angle) };
}

/** Only the chosen point is a stop for Tab, so that leaving it does not choose another. */
export function drawHandles() {
  if (!hasHandles()) return group.replaceChildren();
  const { points, weights } = activeCurve();
  const pixels = points.map(toScreen);
  const crowded = points.length > CROWD;
  const numbered = crowded ? 0 : distinctPoints(activeCurve()).length;
  keepChildren(group, points.length, createHandle).forEach((handle, i) => {
    const [reach, dot, label] = /** @type {SVGElement[]} */ ([...handle.children]);
    const size = clamp(Math.abs(weights?.[i] ?? 1) ** 0.25, 0.6, 1.7);
    assign(handle, {
      class: i === state.point ? "handle chosen" : "handle",
      tabindex: i === state.point ? 0 : -1,
      transform: `translate(${pixels[i]})`,
      "aria-description": `At ${points[i].join(", ")}.`,
    });
    assign(reach, { r: crowded ? 9 : 14 });
    assign(dot, { r: (crowded ? 4.5 : 7.5) * size });
    assign(label, labelPlace(pixels, i)).textContent = i < numbered ? String(i) : "";
  });
}
