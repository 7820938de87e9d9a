// Makes a drawing of a file or of pasted text, whose format is told by what it holds.
import { counted } from "../common/numbers.js";
import { ask } from "../service/api.js";
import { warningsOf } from "../service/messages.js";
import { curveShapes, drawingWithHandles, newDrawing, partShapes, revised } from "./drawing.js";
import { readTable } from "./table.js";

/** @import { Call } from "../service/api.js" */
/** @import { Drawing, Path, Shape } from "./drawing.js" */

/**
 * @typedef {object} Input
 * @property {string} name
 * @property {string} text
 * @property {File} [bytes] The file itself, if `text` cannot be trusted to hold all of it.
 */

/**
 * What an imported curve came from. A DXF has only the layer.
 * @typedef {{type: string, layer: string, effective_layer?: string, shape?: number}} Place
 * @typedef {Place & {fill?: string, fill_rule?: string, stroke?: string}} Source
 */

const DXF_START = /^AutoCAD Binary DXF|^\s*0\s+SECTION\b/m;

const THIN_STROKES =
  "Strokes are shown as thin lines. To keep their widths and dashes, open the file in " +
  "“Import…” with “Outline all that an SVG paints”.";

/** @param {File} file @returns {Promise<Input>} */
export async function inputOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const marks = /** @type {Record<string, string>} */ ({ "255,254": "le", "254,255": "be" });
  const order = marks[bytes.subarray(0, 2).join()];
  const text = new TextDecoder(order ? `utf-16${order}` : "utf-8").decode(bytes);
  const isFaithful = !text.includes("\uFFFD") && !text.includes("\0");
  if (isFaithful) return { name: file.name, text };
  return { name: file.name, text: new TextDecoder("windows-1252").decode(bytes), bytes: file };
}

/** @param {Input} input */
function formatOf({ name, text }) {
  const start = text.slice(0, 4000).trimStart();
  if (start.startsWith("<") || /\.svgz?$/i.test(name)) return "svg";
  if (DXF_START.test(start) || /\.d(xf|wg)$/i.test(name)) return "dxf";
  if (/^m\s*[-+.\d][-+.\de]*[\s,]*[-+.\d]/i.test(start)) return "svg-path";
  // Both are lists of lists, but scipy's ends in its degree.
  if (/^\[\s*\[/.test(start)) return /\]\s*\]\s*$/.test(text.slice(-200)) ? "rows" : "scipy";
  if (!start.startsWith("{")) return "points";
  if (!text.includes('"controlPoints"')) return "curve";
  return /"x"\s*:|"startKnot"/.test(text) ? "three" : "verb";
}

/** The units of an SVG document's width. The service would give px. @param {string} text */
const unitsOfSvg = (text) =>
  /<(?:\w+:)?svg\b[^>]*?\swidth\s*=\s*["'][\d.e+\s]+(mm|cm|in)\b/.exec(text)?.[1];

/**
 * The stage's y points up, and that of SVG down.
 * @param {string} format
 * @param {Input} input
 * @param {boolean} silhouette
 * @returns {Call}
 */
function importCall(format, { text, bytes }, silhouette) {
  const call = { op: "import", format };
  if (format === "curve") return { op: "inspect", curve: curveIn(parseJson(text)) };
  if (format === "svg-path") return { ...call, flip_y: true, data: text };
  if (format === "dxf") return { ...call, dimension: 2, hidden: false, data: bytes ?? text };
  if (format !== "svg") return { ...call, dimension: 2, data: text };
  // Elements that were cut out of a document need a root again.
  const isFragment = /^\s*<(?![?!]|html)/.test(text) && !/<(\w+:)?svg\b/.test(text);
  const data = bytes ?? (isFragment ? `<svg>${text}</svg>` : text);
  const units = unitsOfSvg(text);
  return { ...call, flip_y: true, units, silhouette: silhouette || undefined, data };
}

/** @param {string} text */
function parseJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error("This starts as JSON does, but is cut short or has a mistake.");
  }
}

/** The curve in a request or a reply, or one by itself. @param {any} json */
const curveIn = (json) => json.curve ?? json;

/** @param {Source} source */
const isUnpainted = ({ fill, stroke }) => fill === "none" && stroke === "none";

/** @param {Source} source */
const isStroked = ({ stroke = "none" }) => stroke !== "none";

/** DXF takes no notice of case, so a layer keeps its first spelling. @param {Source[]} sources */
function layersIn(sources) {
  /** @type {Map<string, string>} */
  const spellings = new Map();
  return sources.map(({ layer, effective_layer: dxfLayer }) => {
    if (dxfLayer === undefined) return layer;
    const key = dxfLayer.toLowerCase();
    if (!spellings.has(key)) spellings.set(key, dxfLayer);
    return spellings.get(key);
  });
}

/**
 * The subpaths of a filled element are one region. Any other curve is a shape by itself.
 * @param {Path[]} curves
 * @param {Source[]} sources
 * @param {boolean} keepsUnpainted
 */
function shapesOf(curves, sources, keepsUnpainted) {
  /** @type {Shape[]} */
  const shapes = [];
  const layers = layersIn(sources);
  sources.forEach((source, i) => {
    if (isUnpainted(source) && !keepsUnpainted) return;
    const { fill = "none", stroke = "none" } = source;
    const isFilled = fill !== "none" && source.type !== "line";
    if (isFilled && source.shape === sources[i - 1]?.shape) {
      shapes[shapes.length - 1].curves.push(curves[i]);
      return;
    }
    const paint = isFilled ? fill : stroke;
    shapes.push({
      curves: [curves[i]],
      fillRule: isFilled ? source.fill_rule : undefined,
      layer: layers[i],
      color: paint.startsWith("#") ? paint : undefined,
    });
  });
  return shapes;
}

/** @param {string} name @param {Call} call @param {any} reply Of an SVG document or a DXF file. */
function documentDrawing(name, call, reply) {
  const { curves, sources = [], parts, units } = reply;
  const remarks = warningsOf(reply);
  if (call.layout) remarks.push(`Model space is empty, so this is the layout “${call.layout}”.`);
  // A file for a cutter may paint nothing at all, and is then shown whole.
  const unpainted = sources.filter(isUnpainted).length;
  const keepsUnpainted = unpainted === sources.length;
  if (unpainted > 0 && !keepsUnpainted) {
    remarks.push(`Left out ${counted(unpainted, "curve")} with neither fill nor stroke.`);
  }
  if (sources.some(isStroked)) remarks.push(THIN_STROKES);
  const shapes = parts ? partShapes(reply) : shapesOf(curves, sources, keepsUnpainted);
  return newDrawing({ shapes, units, file: { name, remarks }, origin: { call, reply } });
}

/**
 * A DXF with nothing in model space is read again, in the first layout that has curves.
 * @param {Call} call
 * @returns {Promise<{call: Call, reply: any}>}
 */
async function read(call) {
  const reply = await ask(call);
  if (reply.curves?.length !== 0) return { call, reply };
  const remarks = warningsOf(reply).join(" ");
  const layout = /paper space has some in "([^"]+)"/.exec(remarks)?.[1];
  if (!layout) throw new Error(remarks || "This file draws nothing.");
  return { call: { ...call, layout }, reply: await ask({ ...call, layout }) };
}

/**
 * The drawing of a format that holds only curves. A lone one gets the handles.
 * @param {Call} call
 * @param {any} reply
 * @returns {Promise<Drawing>}
 */
async function plainDrawing(call, reply) {
  if (reply.dimension && reply.dimension !== 2) throw new Error("The page shows only 2-D curves.");
  /** @type {Path[]} */
  const curves = reply.curves ?? [reply.curve];
  const isSingle = curves.length === 1;
  if (isSingle && curves[0].type === "composite") {
    const conversion = { op: "convert", curve: call };
    return plainDrawing(conversion, await ask(conversion));
  }
  const drawing = isSingle
    ? drawingWithHandles(curves)
    : newDrawing({ shapes: curveShapes(curves) });
  return { ...drawing, origin: { call, reply }, remark: warningsOf(reply).join(" ") };
}

/**
 * A table takes the place of the table of `drawing`, and anything else that of its shapes.
 * @param {Input} input
 * @param {Drawing} drawing
 * @param {boolean} [silhouette] Reads what an SVG document paints, and not its paths.
 * @returns {Promise<Drawing>}
 */
export async function drawingOf(input, drawing, silhouette = false) {
  const format = formatOf(input);
  if (format === "points" || format === "rows") {
    const text = format === "rows" ? parseJson(input.text).join("\n") : input.text;
    const table = await readTable(input.name, text);
    return revised(drawing, { mode: "data", table, example: undefined });
  }
  const { call, reply } = await read(importCall(format, input, silhouette));
  const isDocument = format === "svg" || format === "dxf";
  const opened = isDocument
    ? documentDrawing(input.name, call, reply)
    : await plainDrawing(call, reply);
  return { ...opened, table: drawing.table };
}
