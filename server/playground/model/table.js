// A table of measurements. The page finds its columns, and the service reads the numbers in them.
import { ask } from "../service/api.js";
import { warningsOf } from "../service/messages.js";
import { findColumns } from "./columns.js";

/** @import { Point } from "../common/numbers.js" */
/** @import { Column } from "./columns.js" */

/**
 * @typedef {object} Table
 * @property {string} name
 * @property {string} text
 * @property {Column[]} columns Those that hold numbers.
 * @property {number} x The index of a column, or ROW_NUMBER.
 * @property {number} y
 * @property {Point[]} rows Each as [x, y].
 * @property {string[]} remarks
 * @property {number} [df] The degrees of freedom, unless the service is to choose them.
 * @property {string} [monotone]
 */

export const ROW_NUMBER = -1;

/**
 * Reads some columns. Two with spaces between them may be an airfoil, whose layouts the service
 * knows only if it is left to find the columns. It would then put a column headed x first.
 * @param {string} text
 * @param {ReturnType<typeof findColumns>} layout
 * @param {number[]} wanted
 * @returns {Promise<{points: Point[], remarks: string[]}>}
 */
async function readColumns(text, { columns, isSpaced }, wanted) {
  const mayBeAirfoil =
    isSpaced &&
    columns.length === 2 &&
    columns.every(({ index, heading }, i) => index === i && !/\b[xy]\b/i.test(heading)) &&
    wanted.join() === "0,1";
  const choice = mayBeAirfoil ? { dimension: 2 } : { columns: wanted };
  const reply = await ask({ op: "import", format: "points", data: text, ...choice });
  return { points: reply.points, remarks: warningsOf(reply) };
}

/**
 * Reads two columns. By default they are those headed x and y, or else the first two of numbers.
 * @param {string} name
 * @param {string} text
 * @param {{x?: number, y?: number}} [chosen]
 * @returns {Promise<Table>}
 */
export async function readTable(name, text, chosen = {}) {
  const layout = findColumns(text);
  const columns = layout.columns.filter(({ hasNumbers }) => hasNumbers);
  if (columns.length === 0) {
    throw new Error(`${name} is not SVG, DXF, a curve in JSON or a table of numbers.`);
  }
  /** @param {string} letter */
  const headed = (letter) => columns.find(({ heading }) => heading.toLowerCase() === letter);
  const others = columns.filter((column) => column !== headed("x"));
  const y = chosen.y ?? (headed("y") ?? others[headed("x") ? 0 : 1] ?? columns[0]).index;
  const x = chosen.x ?? (headed("x") ?? columns.find(({ index }) => index !== y))?.index;
  const hasX = x !== undefined && x !== ROW_NUMBER;
  const { points, remarks } = await readColumns(text, layout, hasX && x !== y ? [x, y] : [y]);
  const rows = points.map((point, i) => [hasX ? point[0] : i + 1, point[point.length - 1]]);
  if (new Set(rows.map(([place]) => place)).size < 3) {
    throw new Error("Smoothing needs at least three rows whose x differ.");
  }
  const unread = layout.columns.filter(({ hasNumbers }) => !hasNumbers);
  if (unread.length > 0) {
    remarks.push(`No plain numbers are in ${unread.map((c) => `“${c.heading}”`).join(", ")}.`);
  }
  return { name, text, columns, x: x ?? ROW_NUMBER, y, rows, remarks };
}

/** @param {Table} table @param {number} index */
export const headingOf = ({ columns }, index) =>
  columns.find((column) => column.index === index)?.heading ?? "Row number";
