// Draws the shapes. Their elements are kept, so that a pan or a zoom changes only one transform.
import { assign, byId, keepChildren, svg } from "../common/dom.js";
import { polyline } from "../common/numbers.js";
import { curvesIn, isShown, layersOf, shownShapes } from "../model/drawing.js";
import { state } from "../model/state.js";
import { outlineOf } from "../service/outlines.js";
import { results } from "../service/results.js";
import { toScreen, view } from "./view.js";

/** @import { Drawing, Shape } from "../model/drawing.js" */

const group = byId("shapes");

/** What each element was last drawn from. @type {WeakMap<Element, unknown[]>} */
const inputs = new WeakMap();

/** The colour of a layer, if there are several. @param {Shape[]} shapes @param {string} [layer] */
export function layerColor(shapes, layer = "") {
  const layers = layersOf(shapes);
  return layers.length > 1 ? `oklch(0.6 0.15 ${175 + 100 * layers.indexOf(layer)})` : "";
}

/**
 * Browsers draw in single precision, so paths are measured from the middle of the drawing, in a
 * unit near a pixel.
 * @param {Shape} shape
 * @param {number} unit
 */
function pathOf({ curves }, unit) {
  const [left, top] = view.home;
  const outlines = curves.map((curve) => outlineOf(curve)?.points ?? []);
  return outlines
    .map((points) => polyline(points.map(([x, y]) => [(x - left) / unit, (top - y) / unit])))
    .join("");
}

/**
 * @param {SVGElement} element
 * @param {Drawing} drawing
 * @param {number} index
 * @param {number} unit
 */
function drawShape(element, drawing, index, unit) {
  const shape = drawing.shapes[index];
  const color = shape.color ?? layerColor(drawing.shapes, shape.layer);
  const sources = [shape, color, unit, view.home, ...shape.curves.map(outlineOf)];
  if (inputs.get(element)?.every((source, i) => source === sources[i])) return;
  inputs.set(element, sources);
  const d = pathOf(shape, unit);
  for (const path of element.children) path.setAttribute("d", d);
  assign(element, { "fill-rule": shape.fillRule ?? "nonzero" });
  element.classList.toggle("filled", shape.fillRule !== undefined);
  element.classList.toggle("painted", color !== "");
  element.style.setProperty("--paint", color);
}

/** @param {number} index */
const createShape = (index) =>
  svg(
    "g",
    { class: "shape", role: "option", "aria-label": `Shape ${index + 1}`, "data-shape": index },
    svg("path", { class: "body" }),
    svg("path", { class: "grip" }),
  );

/** @param {Element} element @param {string} name @param {unknown} value */
function setIfChanged(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

export function drawShapes() {
  const isLoaded = curvesIn(shownShapes(state.drawing)).every(outlineOf);
  const drawing = isLoaded ? state.drawing : results.scene.drawing;
  // Another drawing's shapes would be at the wrong scale, or under the wrong handles.
  const count = drawing.id === state.drawing.id ? drawing.shapes.length : 0;
  const unit = 2 ** Math.round(Math.log2(1 / view.scale));
  const selected = new Set(drawing.selection);
  const firstShown = drawing.shapes.findIndex((shape) => isShown(drawing, shape));
  const stop = drawing.mode === "shapes" ? (drawing.selection.at(-1) ?? firstShown) : -1;
  const transform = `translate(${toScreen(view.home)}) scale(${view.scale * unit})`;
  setIfChanged(group, "transform", transform);
  keepChildren(group, count, createShape).forEach((element, i) => {
    const shown = isShown(drawing, drawing.shapes[i]);
    element.toggleAttribute("hidden", !shown);
    setIfChanged(element, "aria-selected", selected.has(i));
    setIfChanged(element, "tabindex", i === stop ? 0 : -1);
    if (shown) drawShape(element, drawing, i, unit);
  });
}
