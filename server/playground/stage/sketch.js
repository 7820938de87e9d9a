// Draws freehand, and adds the curve that fits the stroke.
import { assign, byId, isInFront, onClick, svg } from "../common/dom.js";
import { distance, polyline } from "../common/numbers.js";
import { follow } from "../common/pointer.js";
import { attempt, madeBy } from "../model/actions.js";
import { replaced } from "../model/drawing.js";
import { remark } from "../model/state.js";
import { inUnits, pixelOf, pointAt } from "./view.js";

/** @import { Point } from "../common/numbers.js" */

/** The radius in pixels of the ring around a stroke's start. A stroke that ends in it is closed. */
const RING = 30;

const HINT = "Draw a stroke, and a spline is fitted to it. End in the ring to close it.";

const stage = byId("stage");

export const isSketching = () => stage.classList.contains("sketching");

/** @param {boolean} on */
export function setSketching(on) {
  if (on === isSketching()) return;
  stage.classList.toggle("sketching", on);
  byId("draw").setAttribute("aria-pressed", String(on));
  remark(on ? HINT : undefined);
}

/**
 * If the stroke has left the ring and come back, the part of it before it passes its start again.
 * @param {Point[]} pixels
 */
function loopOf(pixels) {
  const gaps = pixels.map((pixel) => distance(pixel, pixels[0]));
  const entry = gaps.findLastIndex((gap) => gap > RING) + 1;
  if (entry === pixels.length || entry < 5 || Math.max(...gaps) < 1.5 * RING) return undefined;
  const nearest = gaps.indexOf(Math.min(...gaps.slice(entry)), entry);
  return pixels.slice(0, nearest);
}

/** @param {Point[]} pixels */
function fitStroke(pixels) {
  const loop = loopOf(pixels);
  const points = (loop ?? pixels).map(pointAt);
  const call = { op: "fit", points, tolerance: inUnits(4), closed: loop && true };
  return attempt((drawing) => {
    const fillRule = loop && drawing.mode === "shapes" ? "nonzero" : undefined;
    return madeBy(call, ({ curve }) => replaced(drawing, [], [{ curves: [curve], fillRule }]));
  });
}

/** @param {PointerEvent} start */
export function sketch(start) {
  const pixels = [pixelOf(start)];
  const [cx, cy] = pixels[0];
  const [ring, ink] = [svg("circle", { cx, cy, r: RING }), svg("path")];
  const group = stage.appendChild(svg("g", { class: "sketch" }, ring, ink));
  /** @param {PointerEvent} event */
  const move = (event) => {
    if (distance(pixelOf(event), pixels[pixels.length - 1]) < 3) return;
    pixels.push(pixelOf(event));
    assign(ink, { d: polyline(pixels) });
    ring.classList.toggle("closing", loopOf(pixels) !== undefined);
  };
  const end = async () => {
    if (pixels.length > 2 && isSketching()) {
      setSketching(false);
      await fitStroke(pixels);
    }
    group.remove();
  };
  follow(start, { move, end, cancel: () => group.remove() });
}

export function connectSketch() {
  onClick("draw", () => setSketching(!isSketching()));
  addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !isSketching() || !isInFront()) return;
    event.preventDefault();
    setSketching(false);
  });
}
