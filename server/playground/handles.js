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
    svg("text", { dy: 4 }),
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
    // Taking the focus first lets a weight that is being typed go to the point it was meant for.
    handle.focus({ preventScroll: true });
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

export function drawHandles() {
  const { points, weights } = activeCurve();
  const pixels = points.map(toScreen);
  const crowded = points.length > CROWD;
  keepChildren(group, points.length, createHandle).forEach((handle, i) => {
    const [reach, dot, label] = /** @type {SVGElement[]} */ ([...handle.children]);
    const heft = clamp(Math.abs(weights?.[i] ?? 1) ** 0.25, 0.6, 1.7);
    assign(handle, {
      class: i === state.point ? "handle chosen" : "handle",
      transform: `translate(${pixels[i]})`,
      "aria-description": `At ${points[i].join(", ")}. Arrows move, Enter adds, Delete removes.`,
    });
    assign(reach, { r: crowded ? 9 : 14 });
    assign(dot, { r: (crowded ? 4.5 : 7.5) * heft });
    assign(label, labelPlace(pixels, i)).textContent = crowded ? "" : String(i);
  });
}
