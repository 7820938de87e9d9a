// The dialog that writes the drawing, or the smoothed table, as a file.
import { byId, copy, dialog, enable, field, html } from "../common/dom.js";
import { onClick, onSelect, setText } from "../common/dom.js";
import { counted } from "../common/numbers.js";
import { curvesIn, layersOf, regionOf, shownShapes, targetShapes } from "../model/drawing.js";
import { activeCurve, hasHandles, state } from "../model/state.js";
import { headingOf } from "../model/table.js";
import { ask, newest } from "../service/api.js";
import { messageOf, warningsOf } from "../service/messages.js";
import { smoothCall } from "../service/smoothing.js";

/** @import { Drawing, Shape } from "../model/drawing.js" */
/** @import { Table } from "../model/table.js" */

/** A file's text, and what to say about it. @typedef {{data: string, notes: string[]}} Written */

/**
 * @typedef {object} Format
 * @property {string} label
 * @property {string} ending Of the file's name.
 * @property {(drawing: Drawing) => Promise<Written>} write
 */

/** @param {Record<string, unknown>} fields @param {string[]} notes @returns {Promise<Written>} */
async function exported(fields, ...notes) {
  const reply = await ask({ op: "export", ...fields });
  return { data: reply.data, notes: [...notes, ...warningsOf(reply)] };
}

/** DXF forbids some names that SVG allows. @param {string} layer */
const dxfLayer = (layer) => layer.replace(/[<>/\\":;?*|,=`\p{Cc}]/gu, "_").slice(0, 255) || "0";

/** A name for each curve, if any has one. @param {Shape[]} shapes */
const layersFor = (shapes) =>
  layersOf(shapes).some(Boolean)
    ? shapes.flatMap(({ curves, layer = "" }) => curves.map(() => layer))
    : undefined;

/** How a file of the shapes differs from what the page shows. @param {Drawing} drawing */
function notesOn(drawing) {
  const count = layersOf(drawing.shapes).length - layersOf(shownShapes(drawing)).length;
  return [
    count > 0 ? `This leaves out ${counted(count, "layer")} that you switched off.` : "",
    shownShapes(drawing).some(({ color }) => color) ? "Colours are not written." : "",
    drawing.gap ? "Any gaps are still open in this file. “Make parts” closes them." : "",
  ];
}

/** The stage's y points up, and that of SVG down. */
const SVG_FIELDS = { flip_y: true, arcs: true };

/** @param {Drawing} drawing */
function writeSvg(drawing) {
  const shapes = shownShapes(drawing);
  const fields = { units: drawing.units, layers: layersFor(shapes), curves: curvesIn(shapes) };
  return exported({ format: "svg", ...SVG_FIELDS, ...fields }, ...notesOn(drawing));
}

/** @param {Drawing} drawing */
function writeFilledSvg(drawing) {
  const shapes = shownShapes(drawing);
  const filled = shapes.filter(({ fillRule }) => fillRule);
  if (filled.length === 0) throw new Error("No shape is filled. “Make parts” fills closed curves.");
  const regions = filled.map(regionOf);
  const unfilled = shapes.length - filled.length;
  return exported(
    { format: "svg", ...SVG_FIELDS, units: drawing.units, region: { op: "boolean", regions } },
    "The filled shapes become one black path.",
    unfilled > 0 ? `This leaves out ${counted(unfilled, "curve")} with no fill.` : "",
    ...notesOn(drawing),
  );
}

/** @param {Drawing} drawing */
const writePath = (drawing) =>
  exported(
    { format: "svg-path", ...SVG_FIELDS, curves: curvesIn(shownShapes(drawing)) },
    ...notesOn(drawing),
  );

/** @param {string} entities @returns {Format["write"]} */
const dxfWriter = (entities) => (drawing) => {
  const { units } = drawing;
  const shapes = shownShapes(drawing);
  const layers = layersFor(shapes)?.map(dxfLayer);
  return exported(
    { format: "dxf", entities, units, layers, curves: curvesIn(shapes) },
    !units || units === "px" ? "The file will state no units. Set “Units” under “Shapes”." : "",
    ...notesOn(drawing),
  );
};

/** @param {string} format @returns {Format["write"]} */
const curveWriter = (format) => (drawing) => {
  const count = curvesIn(drawing.shapes).length;
  const curve = hasHandles() ? activeCurve() : targetShapes(drawing)[0]?.curves.at(-1);
  if (!curve) throw new Error("There is no curve to write.");
  const which = drawing.selection.length > 0 ? "the one that is selected" : "the first";
  const note = `This format holds one curve, so of the ${count} it has only ${which}.`;
  return exported({ format, curve }, count > 1 ? note : "");
};

/** @param {Drawing} drawing */
function tableIn({ table }) {
  if (!table) throw new Error("There is no table yet. Paste one, or drop a file.");
  return table;
}

/** @param {Table} table @returns {Promise<Written>} */
async function writeCsv(table) {
  const { fitted, errors } = await ask(smoothCall(table));
  const headings = [table.x, table.y].map((i) => `"${headingOf(table, i).replaceAll('"', '""')}"`);
  const rows = [
    [...headings, "fitted", ...(errors ? ["standard error"] : [])],
    ...table.rows.map((row, i) => [...row, fitted[i], ...(errors ? [errors[i]] : [])]),
  ];
  return { data: `${rows.join("\n")}\n`, notes: [] };
}

/** @type {Record<string, Format>} */
const DRAWING_FORMATS = {
  svg: { label: "SVG outlines", ending: ".svg", write: writeSvg },
  "svg-filled": { label: "SVG, filled", ending: ".svg", write: writeFilledSvg },
  "svg-path": { label: "SVG path", ending: "-path.txt", write: writePath },
  dxf: { label: "DXF", ending: ".dxf", write: dxfWriter("native") },
  "dxf-arcs": { label: "DXF, only lines and arcs", ending: ".dxf", write: dxfWriter("arcs") },
  three: { label: "three.js", ending: "-three.json", write: curveWriter("three") },
  verb: { label: "verb", ending: "-verb.json", write: curveWriter("verb") },
  scipy: { label: "SciPy", ending: "-scipy.json", write: curveWriter("scipy") },
};

/** @type {Record<string, Format>} */
const TABLE_FORMATS = {
  csv: { label: "CSV, with fitted values", ending: ".csv", write: (d) => writeCsv(tableIn(d)) },
  scipy: {
    label: "SciPy",
    ending: "-scipy.json",
    write: (drawing) => exported({ format: "scipy", curve: smoothCall(tableIn(drawing)) }),
  },
};

const formats = () => (state.drawing.mode === "data" ? TABLE_FORMATS : DRAWING_FORMATS);

const chosenFormat = () => formats()[field("export-format").value];

/** The text area changes the ends of lines, so the file's own text is kept here. */
let text = "";

/** The name of the format that the user chose last. */
let lastChosen = "";

/** @param {Written} written @param {boolean} [isError] */
function show({ data, notes }, isError = false) {
  text = data;
  field("export-text").value = data;
  setText("export-note", notes.filter(Boolean).join(" "));
  byId("export-note").classList.toggle("error", isError);
  enable({ "export-copy": data !== "", "export-save": data !== "" });
}

function download() {
  const { mode, file, table } = state.drawing;
  const source = (mode === "data" ? table?.name : file?.name) ?? "";
  const stem = source.includes(".") ? `${source.replace(/\.[^.]*$/, "")}-splined` : "splined";
  const href = URL.createObjectURL(new Blob([text]));
  html("a", { href, download: stem + chosenFormat().ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** Keeps the last choice, or else starts from the format that the drawing came in. */
function listFormats() {
  const select = field("export-format");
  const usual = /\.dxf$/i.test(state.drawing.file?.name ?? "") ? "dxf" : Object.keys(formats())[0];
  const chosen = [lastChosen, usual, "csv"].find((name) => name in formats());
  const entries = Object.entries(formats());
  select.replaceChildren(...entries.map(([value, { label }]) => html("option", { value }, label)));
  select.value = chosen ?? "";
}

export function connectExport() {
  const load = newest(
    async () => ({ format: chosenFormat(), ...(await chosenFormat().write(state.drawing)) }),
    (written) => written.format === chosenFormat() && show(written),
    (error) => show({ data: "", notes: [messageOf(error)] }, true),
  );
  const refresh = () => {
    show({ data: "", notes: [] });
    load();
  };
  onSelect("export-format", (name) => {
    lastChosen = name;
    refresh();
  });
  onClick("open-export", () => {
    listFormats();
    refresh();
    dialog("export-dialog").showModal();
  });
  onClick("export-copy", () => copy(byId("export-copy"), text));
  onClick("export-save", download);
}
