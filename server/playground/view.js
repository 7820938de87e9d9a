// The map between the curve's plane, where y is up, and the stage's pixels.
import { byId } from "./dom.js";
import { boxOf, clamp, tidy } from "./numbers.js";
import { state, update } from "./state.js";

/** @import { Point } from "./numbers.js" */

/** Pixels kept clear across and down, for the toolbars, the labels and the caption. */
const MARGINS = [80, 140];

const stage = byId("stage");

export const view = {
  width: 1,
  height: 1,
  center: [0, 0],
  /** Pixels to a unit. */
  scale: 1,
  /** The size of the drawing when it was last framed. */
  extent: 1,
};

/** @param {Point} p */
export const toScreen = (p) => [
  view.width / 2 + (p[0] - view.center[0]) * view.scale,
  view.height / 2 - (p[1] - view.center[1]) * view.scale,
];

/** @param {Point} pixel */
export const toPlane = (pixel) => [
  view.center[0] + (pixel[0] - view.width / 2) / view.scale,
  view.center[1] - (pixel[1] - view.height / 2) / view.scale,
];

/** The point under a pixel, with no more decimals than a pixel tells. @param {Point} pixel */
export const pointAt = (pixel) => toPlane(pixel).map((x) => tidy(x, 1 / view.scale));

/** @param {MouseEvent} event */
export function pixelOf(event) {
  const { left, top } = stage.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/**
 * Zooms by `factor`, and brings what was at the pixel `from` to the pixel `to`.
 * @param {number} factor
 * @param {Point} [from]
 * @param {Point} [to]
 */
export function moveView(factor, from = [view.width / 2, view.height / 2], to = from) {
  const held = toPlane(from);
  view.scale = clamp(view.scale * factor, 10 / view.extent, 1e6 / view.extent);
  const drifted = toPlane(to);
  view.center = view.center.map((x, axis) => x + held[axis] - drifted[axis]);
  update();
}

/** Brings the whole drawing into view. */
export function frame() {
  const { curves, ghosts = [] } = state.drawing;
  if (curves.length === 0) return;
  const box = boxOf([...curves.flatMap((curve) => curve.points), ...ghosts.flat()]);
  const room = [view.width, view.height].map((x, axis) => Math.max(x - MARGINS[axis], x / 2));
  view.center = box.center;
  view.extent = box.diagonal;
  view.scale = Math.min(...room.map((x, axis) => x / (box.size[axis] || box.diagonal)));
  update();
}

new ResizeObserver(([{ contentRect }]) => {
  const { width, height } = contentRect;
  if (width === 0 || (width === view.width && height === view.height)) return;
  Object.assign(view, { width, height });
  frame();
}).observe(stage);
