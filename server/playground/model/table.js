// A table of measurements. The page finds its columns, and the service reads the numbers in them.
import { ask } from "../service/api.js";
import { warningsOf } from "../service/messages.js";

/** @import { Point } from "../common/numbers.js" */

/**
 * @typedef {object} Table
 * @property {string} name
 * @property {string} text
 * @property {{index: number, heading: string}[]} columns Those that hold numbers.
 * @property {number} x The index of a column, or ROW_NUMBER.
 * @property {number} y
 * @property {Point[]} rows Each as [x, y].
 * @property {string[]} remarks
 * @property {number} [df] The degrees of freedom, unless the service is to choose them.
 * @property {string} [monotone]
 */

export const ROW_NUMBER = -1;

/** So many characters are searched for the columns. */
const PREVIEW = 20000;

const SEPARATORS = ["\t", ";", "|", "\\s", ","];

/** @param {string} cell */
const isNumber = (cell) => /^[-+−]?[.,]?\d[\d.,]*([de][-+]?\d+)?$/i.test(cell);

/** @param {string} line @param {string} separator */
function cellsOf(line, separator) {
  const outsideQuotes = '(?=[^"]*(?:"[^"]*"[^"]*)*$)';
  const isSpace = separator === "\\s";
  return (isSpace ? line.trim() : line)
    .split(new RegExp(`[${separator}]${isSpace ? "+" : ""}${outsideQuotes}`))
    .map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}

/** The columns in which the middle line has numbers. @param {string} text */
function columnsOf(text) {
  const lines = text
    .slice(0, PREVIEW)
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== "" && !/^\s*(#|%|\/\/)/.test(line));
  const middle = lines[Math.floor(lines.length / 2)] ?? "";
  /** @param {string} separator */
  const numbersBy = (separator) => cellsOf(middle, separator).filter(isNumber).length;
  const separator = SEPARATORS.reduce((a, b) => (numbersBy(b) > numbersBy(a) ? b : a));
  const cells = cellsOf(middle, separator);
  const indexes = [...cells.keys()].filter((index) => isNumber(cells[index]));
  const rows = lines.map((line) => cellsOf(line, separator));
  const above = rows[rows.findIndex((row) => indexes.every((i) => isNumber(row[i] ?? ""))) - 1];
  const header = above?.length === cells.length ? above : [];
  return indexes.map((index) => ({ index, heading: header[index] || `Column ${index + 1}` }));
}

/**
 * Reads two columns. By default they are those headed x and y, or else the first two of numbers.
 * @param {string} name
 * @param {string} text
 * @param {{x?: number, y?: number}} [chosen]
 * @returns {Promise<Table>}
 */
export async function readTable(name, text, chosen = {}) {
  const columns = columnsOf(text);
  if (columns.length === 0) {
    throw new Error(`${name} is not SVG, DXF, a curve in JSON or a table of numbers.`);
  }
  /** @param {string} letter */
  const headed = (letter) => columns.find(({ heading }) => heading.toLowerCase() === letter);
  const y = chosen.y ?? (headed("y") ?? columns[1] ?? columns[0]).index;
  const x = chosen.x ?? (headed("x") ?? columns.find(({ index }) => index !== y))?.index;
  const hasX = x !== undefined && x !== ROW_NUMBER;
  const wanted = hasX && x !== y ? [x, y] : [y];
  const reply = await ask({ op: "import", format: "points", data: text, columns: wanted });
  /** @type {Point[]} */
  const points = reply.points;
  const rows = points.map((point, i) => [hasX ? point[0] : i + 1, point[point.length - 1]]);
  if (new Set(rows.map(([place]) => place)).size < 3) {
    throw new Error("Smoothing needs at least three rows whose x differ.");
  }
  return { name, text, columns, x: x ?? ROW_NUMBER, y, rows, remarks: warningsOf(reply) };
}

/** @param {Table} table @param {number} index */
export const headingOf = ({ columns }, index) =>
  columns.find((column) => column.index === index)?.heading ?? "Row number";
