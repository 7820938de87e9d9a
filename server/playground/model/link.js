// Links that hold the drawing in their fragment, which a browser never sends to a server.
import { clamp } from "../common/numbers.js";
import { askAll, replyOf } from "../service/api.js";
import { attempt } from "./actions.js";
import { curveShapes, editedCurve, newDrawing } from "./drawing.js";
import { state, update } from "./state.js";
import { readTable } from "./table.js";

/** @import { Drawing, Shape } from "./drawing.js" */

export const LINK_PREFIX = "#drawing=";

const DAMAGED = "This link is damaged, perhaps cut short. Ask for the whole of it.";

export function makeLink() {
  const { drawing, overlays, point, cursor } = state;
  const { mode, shapes, selection, contour, units, hidden, gap, example, family, ghosts } = drawing;
  const table = drawing.table && { ...drawing.table, columns: undefined, rows: undefined };
  const saved = { mode, shapes, selection, contour, units, hidden, gap, example, family, ghosts };
  const json = JSON.stringify({ ...saved, table, overlays, point, cursor });
  const bytes = Array.from(new TextEncoder().encode(json), (byte) => String.fromCharCode(byte));
  const code = btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return new URL(LINK_PREFIX + code, location.href).href;
}

/** @param {unknown} value @returns {any[]} */
const listIn = (value) => (Array.isArray(value) ? value : []);

/** @param {unknown} value */
const textIn = (value) => (typeof value === "string" ? value : undefined);

/** @param {unknown} value */
const isPoint = (value) => listIn(value).length === 2 && listIn(value).every(Number.isFinite);

/** @param {unknown} value @param {number} most */
const numberIn = (value, most) => clamp(Number(value) || 0, 0, Math.max(0, most));

/** @param {unknown} value */
const positiveIn = (value) => numberIn(value, Number.MAX_VALUE) || undefined;

/**
 * What a link holds. One of release 1.0 has curves, of which one is active.
 * @param {string} code
 */
function decode(code) {
  try {
    const bytes = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
    const json = new TextDecoder().decode(Uint8Array.from(bytes, (c) => c.charCodeAt(0)));
    const saved = JSON.parse(json);
    if (Array.isArray(saved.shapes)) return saved;
    const active = Math.floor(numberIn(saved.active, saved.curves.length - 1));
    const shapes = curveShapes(saved.curves);
    return { ...saved, mode: "points", shapes, selection: [active], overlays: saved.layers };
  } catch {
    throw new Error(DAMAGED);
  }
}

/**
 * Anyone can write a link, so the service checks its curves and spells them canonically.
 * @param {any[]} saved
 * @returns {Promise<Shape[]>}
 */
async function checkedShapes(saved) {
  const lists = saved.map((shape) => listIn(shape?.curves));
  if (lists.some((curves) => curves.length === 0)) throw new Error(DAMAGED);
  const results = await askAll(lists.flat().map((curve) => ({ op: "inspect", curve })));
  const replies = results.map(replyOf);
  if (replies.some(({ dimension }) => dimension !== 2)) {
    throw new Error("The playground shows only 2-D curves, and this link has others.");
  }
  let next = 0;
  return saved.map(({ fillRule, layer, color }, i) => ({
    curves: lists[i].map(() => replies[next++].curve),
    fillRule: ["nonzero", "evenodd"].find((rule) => rule === fillRule),
    layer: textIn(layer),
    color: /^#[\da-f]{6}$/.exec(textIn(color) ?? "")?.[0],
  }));
}

/** @param {any} saved */
async function checkedTable({ name, text, x, y, df, monotone }) {
  const table = await readTable(String(name), String(text), { x: Number(x), y: Number(y) });
  return { ...table, df: positiveIn(df), monotone: textIn(monotone) };
}

/** @param {any} saved @returns {Promise<Drawing>} */
async function checkedDrawing(saved) {
  const shapes = await checkedShapes(saved.shapes);
  const selection = listIn(saved.selection).filter((i) => Number.isInteger(i) && shapes[i]);
  const drawing = newDrawing({
    mode: saved.mode === "data" ? "data" : "shapes",
    shapes,
    selection: [...new Set(selection)],
    contour: Math.floor(numberIn(saved.contour, (shapes[selection[0]]?.curves.length ?? 0) - 1)),
    units: textIn(saved.units),
    hidden: listIn(saved.hidden).map(String),
    gap: positiveIn(saved.gap),
    table: saved.table ? await checkedTable(saved.table) : undefined,
    example: textIn(saved.example),
    family: listIn(saved.family).filter(Number.isFinite),
    ghosts: listIn(saved.ghosts).map((ghost) => listIn(ghost).filter(isPoint)),
  });
  const hasPolygon = selection.length === 1 && "points" in editedCurve(drawing);
  return saved.mode === "points" && hasPolygon ? { ...drawing, mode: "points" } : drawing;
}

/** @param {string} fragment @returns {Promise<boolean>} Whether it could be opened. */
export async function openLink(fragment) {
  /** @type {any} */
  let saved;
  const isOpen = await attempt(() => {
    saved = decode(fragment.slice(LINK_PREFIX.length));
    return checkedDrawing(saved);
  });
  if (!isOpen) return false;
  const { triangle, comb, formula } = saved.overlays ?? {};
  update({
    overlays: { triangle: Boolean(triangle), comb: Boolean(comb), formula: Boolean(formula) },
    point: Math.floor(numberIn(saved.point, Infinity)),
    cursor: numberIn(saved.cursor, 1),
  });
  return true;
}
