// The card under the shapes: parts, area and cut length, with units, layers and warnings.
import { whenChanged } from "../common/cache.js";
import { byId, field, html, onSelect, setText } from "../common/dom.js";
import { counted, significant, formatMeasure } from "../common/numbers.js";
import { UNITS, isShown, layersOf, mappedShape, newId, revised } from "../model/drawing.js";
import { commit, state } from "../model/state.js";
import { results } from "../service/results.js";
import { measureAlike } from "../service/survey.js";
import { layerColor } from "../stage/shapes.js";
import { bindField, showValue } from "./fields.js";

/** @import { Drawing, Shape } from "../model/drawing.js" */
/** @import { Measures } from "../service/survey.js" */

const GAP_RULE = {
  label: "Close gaps up to",
  allows: (/** @type {number} */ gap) => gap >= 0 && gap < Infinity,
  wanted: "a distance of 0 or more",
  empty: 0,
};

/** @param {Measures | undefined} measures @param {string} [units] */
function drawFigures(measures, units) {
  const region = measures?.region;
  /** @param {number | undefined} value @param {string} [suffix] */
  const format = (value, suffix = "") =>
    value === undefined ? "–" : formatMeasure(value) + suffix;
  setText("part-count", format(region?.parts.length));
  setText("hole-count", format(region && region.curves.length - region.parts.length));
  setText("area", format(region?.area, units && ` ${units}²`));
  setText("cut-length", format(measures?.length, units && ` ${units}`));
  setText("end-count", format(measures?.ends.length));
  byId("end-count").classList.toggle("warning", Boolean(measures?.ends.length));
}

/** Converts the drawing, unless it had no units or is to have none. @param {string} units */
function setUnits(units) {
  const { drawing } = state;
  const factor = UNITS[drawing.units ?? ""] / UNITS[units];
  if (!factor) return commit(revised(drawing, { units: units || undefined }));
  /** @param {number[]} point */
  const scale = (point) => point.map((x) => significant(x * factor, 15));
  const shapes = drawing.shapes.map((shape) => mappedShape(shape, scale));
  const gap = drawing.gap && drawing.gap * factor;
  commit(revised(drawing, { id: newId(), shapes, units, gap }));
}

/** A unit that the page cannot convert has only itself and none to choose. */
const drawUnits = whenChanged((/** @type {string} */ units) => {
  const names = units === "" || units in UNITS ? Object.keys(UNITS) : [units];
  const options = names.map((value) => html("option", { value }, value));
  field("units").replaceChildren(html("option", { value: "" }, "None"), ...options);
  field("units").value = units;
});

/** @param {string} layer @param {boolean} on */
function switchLayer(layer, on) {
  const others = (state.drawing.hidden ?? []).filter((name) => name !== layer);
  const drawing = revised(state.drawing, { hidden: on ? others : [...others, layer] });
  const selection = drawing.selection.filter((i) => isShown(drawing, drawing.shapes[i]));
  commit({ ...drawing, selection });
}

/** @param {Shape[]} shapes @param {string} layer */
function layerSwitch(shapes, layer) {
  const box = html("input", { type: "checkbox", value: layer });
  box.style.accentColor = shapes.some(({ color }) => color) ? "" : layerColor(shapes, layer);
  box.addEventListener("change", () => switchLayer(layer, box.checked));
  return html("label", {}, box, layer || "No layer");
}

/** The switches stay while the names do, and with them the focus. */
const drawLayerSwitches = whenChanged((/** @type {string} */ names) => {
  /** @type {string[]} */
  const layers = JSON.parse(names);
  const switches = layers.map((layer) => layerSwitch(state.drawing.shapes, layer));
  byId("layers").replaceChildren(...(layers.some(Boolean) ? switches : []));
});

/** @param {Drawing} drawing */
function drawLayers({ shapes, hidden = [] }) {
  drawLayerSwitches(JSON.stringify(layersOf(shapes)));
  for (const box of byId("layers").querySelectorAll("input")) {
    box.checked = !hidden.includes(box.value);
  }
}

/** Those that do not fit are scrolled out of sight, so the heading counts them. */
const drawRemarks = whenChanged((/** @type {string} */ lines) => {
  const items = [...new Set(lines.split("\n").filter(Boolean))].map((line) => html("li", {}, line));
  byId("remarks").replaceChildren(...items);
  setText("remark-count", items.length > 0 ? counted(items.length, "warning") : "");
});

export function drawMeasures() {
  const { drawing } = state;
  if (drawing.mode !== "shapes") return;
  const { survey } = results;
  const { whole, target, problem = "" } = survey.drawing.id === drawing.id ? survey : {};
  byId("figures").classList.toggle("stale", !measureAlike(survey.drawing, drawing));
  drawFigures(target, drawing.units);
  setText("measured", target === whole ? (drawing.file?.name ?? "") : "The selection");
  drawUnits(drawing.units ?? "");
  showValue("gap", drawing.gap ? formatMeasure(drawing.gap) : "");
  drawLayers(drawing);
  drawRemarks([problem, ...(drawing.file?.remarks ?? []), ...(target?.remarks ?? [])].join("\n"));
}

export function connectMeasures() {
  onSelect("units", setUnits);
  bindField("gap", GAP_RULE, (gap) => commit(revised(state.drawing, { gap: gap || undefined })));
}
