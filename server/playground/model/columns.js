// Finds a table's columns and their headings, so that the user can choose among them.

/** @typedef {{index: number, heading: string, hasNumbers: boolean}} Column */

/** So many lines are searched, within so many characters. */
const [MOST_LINES, MOST_CHARACTERS] = [200, 20000];

/** Of those that find as many columns of numbers, the first is taken. */
const SEPARATORS = [/\t/, /;/, /\|/, /\s+/, /,/];

/** Digits with at most one decimal mark, and perhaps in groups of three. */
const NUMBER = /^[-+−]?(?=[.,]?\d)(\d*|\d{1,3}([.,'’\s]\d{3})+)([.,]\d*)?([de][-+]?\d+)?$/i;

/** A comma at the end of a cell is a separator, and no decimal mark. */
const isNumber = (cell = "") => NUMBER.test(cell) && !cell.endsWith(",");

/** @param {string} line @param {RegExp} separator */
function cellsOf(line, separator) {
  const outsideQuotes = new RegExp(`${separator.source}(?=[^"]*(?:"[^"]*"[^"]*)*$)`);
  return (separator.test(" ") ? line.trim() : line)
    .split(outsideQuotes)
    .map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}

/**
 * Cuts lines into cells. A column has numbers if most rows do, so that one bad cell hides none.
 * @param {string[]} lines
 * @param {RegExp} separator
 */
function split(lines, separator) {
  const rows = lines.map((line) => cellsOf(line, separator));
  const body = rows.filter((row) => row.some(isNumber));
  const indexes = [...(body[Math.floor(body.length / 2)] ?? []).keys()];
  const numeric = indexes.filter(
    (i) => body.filter((row) => isNumber(row[i])).length > body.length / 2,
  );
  return { rows, indexes, numeric };
}

/**
 * The last row above the numbers that has words over their columns, unlike a rule of dashes.
 * @param {ReturnType<typeof split>} table
 */
function headerOf({ rows, indexes, numeric }) {
  const start = rows.findIndex((row) => numeric.every((i) => isNumber(row[i])));
  const header = rows
    .slice(0, start)
    .filter((row) => row.length === indexes.length && !numeric.some((i) => isNumber(row[i])))
    .findLast((row) => numeric.some((i) => /\p{L}/u.test(row[i])));
  return header ?? [];
}

/** @param {string} text @returns {{columns: Column[], isSpaced: boolean}} */
export function findColumns(text) {
  const lines = text
    .slice(0, MOST_CHARACTERS)
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== "" && !/^\s*(#|%|\/\/)/.test(line))
    .slice(0, MOST_LINES);
  const tables = SEPARATORS.map((separator) => ({ separator, ...split(lines, separator) }));
  // Spaces may also stand within the cells that another separator makes, as in "1 200".
  const table =
    tables.find(({ separator, numeric }) => !separator.test(" ,") && numeric.length > 1) ??
    tables.reduce((a, b) => (b.numeric.length > a.numeric.length ? b : a));
  const header = headerOf(table);
  const columns = table.indexes
    .filter((index) => table.numeric.includes(index) || header[index])
    .map((index) => ({
      index,
      heading: header[index] || `Column ${index + 1}`,
      hasNumbers: table.numeric.includes(index),
    }));
  return { columns, isSpaced: table.separator.test(" ") };
}
