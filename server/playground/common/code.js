// JSON and code, written out for people to read.
import { html } from "./dom.js";

const WIDTH = 44;

/** Stands for the part of a long list that is not shown. */
const MORE = Symbol("more");

/** @param {unknown} value */
const jsonLeaf = (value) => (value === MORE ? "…" : JSON.stringify(value));

/** @param {unknown} value */
export const pythonLeaf = (value) =>
  typeof value === "boolean" ? (value ? "True" : "False") : jsonLeaf(value);

/** Joins items into as few lines as hold them. @param {string[]} items @param {number} width */
function fill(items, width) {
  const lines = [items[0]];
  for (const item of items.slice(1)) {
    const last = lines.length - 1;
    if (lines[last].length + item.length + 3 <= width) lines[last] += `, ${item}`;
    else lines.push(item);
  }
  return lines;
}

/**
 * JSON with each list on as few lines as it needs.
 * @param {unknown} value
 * @param {{leaf?: (value: unknown) => string, indent?: string, width?: number}} [style]
 * @param {number} [used] The columns that the value's key has taken.
 * @returns {string}
 */
export function pretty(value, { leaf = jsonLeaf, indent = "", width = WIDTH } = {}, used = 0) {
  if (typeof value !== "object" || value === null) return leaf(value);
  const inner = { leaf, indent: `${indent}  `, width };
  const isList = Array.isArray(value);
  const items = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => {
      const name = isList ? "" : `${JSON.stringify(key)}: `;
      return name + pretty(item, inner, name.length);
    });
  const [open, close] = isList ? "[]" : "{}";
  const flat = open + items.join(", ") + close;
  const fits = indent.length + used + flat.length < width && !flat.includes("\n");
  const isPair = isList && items.length <= 2 && value.every(Number.isFinite);
  if (fits || isPair || items.length === 0) return flat;
  const lines = isList ? fill(items, width - inner.indent.length) : items;
  return `${open}\n${lines.map((line) => inner.indent + line).join(",\n")}\n${indent}${close}`;
}

/** A copy with long lists and texts cut short. @param {unknown} value @returns {unknown} */
export function abridge(value) {
  if (typeof value === "string" && value.length > 400) return `${value.slice(0, 120)}…`;
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, abridge(item)]));
  }
  return value.length > 16 ? [...value.slice(0, 5).map(abridge), MORE] : value.map(abridge);
}

/** More characters than this are shown without colours, which would be slow. */
const COLOUR_LIMIT = 20000;

/** Puts code in an element, in colour. @param {Element} element @param {string} code */
export function showCode(element, code) {
  if (element.textContent === code) return;
  if (code.length > COLOUR_LIMIT) return element.replaceChildren(code);
  const parts = code.split(/("(?:[^"\\\n]|\\.)*"|(?<=[\s[])-?\d[\d.e+-]*)/);
  const coloured = parts.map((part, i) => {
    if (i % 2 === 0) return part;
    const quoted = parts[i + 1].startsWith(":") ? "key" : "string";
    return html("span", { class: part.startsWith('"') ? quoted : "number" }, part);
  });
  element.replaceChildren(...coloured);
}
