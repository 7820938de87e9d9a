// The map between the drawing's plane, where y is up, and the stage's pixels.
import { byId } from "../common/dom.js";
import { boxOf, clamp, significant, tidy } from "../common/numbers.js";
import { controlPoints, curvesIn, shownShapes } from "../model/drawing.js";
import { state, update } from "../model/state.js";

/** @import { Point } from "../common/numbers.js" */

/** Pixels kept clear across and down, for the toolbars, the labels and the caption. */
const MARGINS = [80, 140];

/** The size of the view of a drawing that has nothing in it. */
const EMPTY_BOX = boxOf([[0, 0], [100, 70]]);

const board = byId("board");

/** The id of the drawing that was last framed, and whether the view has been moved since. */
const framed = { id: 0, isMoved: false };

export const view = {
  width: 1,
  height: 1,
  center: [0, 0],
  /** Pixels to a unit. */
  scale: 1,
  /** The middle and the size of the drawing when it was last framed. */
  home: [0, 0],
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

/** A distance of about so many pixels, in the drawing's units. @param {number} count */
export const inUnits = (count) => significant(count / view.scale, 1);

export const visibleBox = () => boxOf([[0, 0], [view.width, view.height]].map(toPlane));

/** @param {MouseEvent} event */
export function pixelOf(event) {
  const { left, top } = byId("stage").getBoundingClientRect();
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
  framed.isMoved = true;
  update();
}

function fit() {
  const { drawing } = state;
  const curves = [...curvesIn(shownShapes(drawing)), ...(drawing.operands ?? [])];
  const points = [...curves.flatMap(controlPoints), ...(drawing.ghosts ?? []).flat()];
  const box = points.length > 0 ? boxOf(points) : EMPTY_BOX;
  const room = [view.width, view.height].map((x, axis) => Math.max(x - MARGINS[axis], x / 2));
  view.center = view.home = box.center;
  view.extent = box.diagonal;
  view.scale = Math.min(...room.map((x, axis) => x / (box.size[axis] || box.diagonal)));
  Object.assign(framed, { id: drawing.id, isMoved: false });
}

/** Brings the whole drawing into view. */
export function frame() {
  fit();
  update();
}

export function frameIfNew() {
  if (state.drawing.id !== framed.id) fit();
}

function resize() {
  const { clientWidth: width, clientHeight: height } = board;
  if (width === 0 || (width === view.width && height === view.height)) return;
  Object.assign(view, { width, height });
  if (!framed.isMoved) fit();
  update();
}

export function connectView() {
  resize();
  new ResizeObserver(resize).observe(board);
}
