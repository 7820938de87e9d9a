// The settings of the table that is smoothed, and the figures of its fit.
import { whenChanged } from "../common/cache.js";
import { byId, enable, field, html, onClick, onSelect, setText } from "../common/dom.js";
import { boxOf, clamp, significant } from "../common/numbers.js";
import { attempt, madeBy } from "../model/actions.js";
import { drawingWithHandles, revised } from "../model/drawing.js";
import { propose, state } from "../model/state.js";
import { ROW_NUMBER, readTable } from "../model/table.js";
import { warningsOf } from "../service/messages.js";
import { results } from "../service/results.js";
import { bindField, onSlide, positive, showValue } from "./fields.js";

/** @import { Point } from "../common/numbers.js" */
/** @import { Table } from "../model/table.js" */

/** A straight line has this many degrees of freedom. */
const LEAST_DF = 2;

/** By default the spline has at most so many coefficients, and so many degrees of freedom. */
const MOST_DF = 200;

/** The slider stops just short of interpolation, which has no band. */
const mostDfOf = whenChanged(
  (/** @type {Point[]} */ rows) => Math.min(new Set(rows.map(([x]) => x)).size, MOST_DF) - 0.5,
);

/** @param {Partial<Table>} changes @param {unknown} [gesture] */
function setTable(changes, gesture) {
  const { table } = state.drawing;
  if (table) propose(revised(state.drawing, { table: { ...table, ...changes } }), gesture);
}

/**
 * The slider runs from 0 to 1, evenly in the logarithm.
 * @param {number} position
 * @param {unknown} gesture
 */
function slide(position, gesture) {
  const most = mostDfOf(state.drawing.table?.rows ?? []);
  const df = significant(LEAST_DF * (most / LEAST_DF) ** position, 3);
  setTable({ df: clamp(df, LEAST_DF, most) }, gesture);
}

/** @param {{x?: number, y?: number}} chosen */
const chooseColumn = (chosen) =>
  attempt(async (drawing) => {
    if (!drawing.table) return undefined;
    const { name, text, x, y } = drawing.table;
    return revised(drawing, { table: await readTable(name, text, { x, y, ...chosen }) });
  });

/** Takes the rows for the points of a path, such as an airfoil, and not for a function. */
const fitPath = () =>
  attempt(async ({ table }) => {
    if (!table) return undefined;
    const tolerance = significant(boxOf(table.rows).diagonal / 2000, 1);
    const call = { op: "fit", tolerance, points: table.rows };
    return madeBy(call, ({ curve }) => ({ ...drawingWithHandles([curve]), table }));
  });

const drawColumns = whenChanged((/** @type {Table["columns"] | undefined} */ columns) => {
  const options = () =>
    (columns ?? []).map(({ index, heading }) => html("option", { value: index }, heading));
  field("column-x").replaceChildren(
    ...options(),
    html("option", { value: ROW_NUMBER }, "Row number"),
  );
  field("column-y").replaceChildren(...options());
});

/** @param {Table | undefined} table @param {any} reply */
function drawFit(table, reply) {
  const count = table?.rows.length ?? 0;
  const deviation =
    reply?.gcv === undefined ? undefined : Math.sqrt(reply.rss / (count - reply.df));
  const figures = {
    "fit-deviation": deviation,
    "fit-lambda": reply?.lambda,
    "fit-gcv": reply?.gcv,
  };
  setText("fit-rows", count || "–");
  for (const [id, value] of Object.entries(figures)) {
    setText(id, value === undefined ? "–" : value.toPrecision(3).replace("e+", "e"));
  }
  const band = reply?.errors ? "The band is two standard errors to each side." : "";
  const noBand = reply && table?.monotone ? "A fit with a trend has no band." : "";
  const remarks = [...(table?.remarks ?? []), ...warningsOf(reply ?? {})];
  const notes = [results.smoothing.problem, band, noBand, ...remarks];
  setText("fit-note", notes.filter(Boolean).join(" "));
}

export function drawData() {
  const { mode, table } = state.drawing;
  if (mode !== "data") return;
  const { drawing, reply } = results.smoothing;
  const known = table?.rows === drawing.table?.rows ? reply : undefined;
  const df = table?.df ?? known?.df;
  enable({ "data-tools": table !== undefined });
  byId("no-table").hidden = table !== undefined;
  setText("table-name", table?.name ?? "");
  drawColumns(table?.columns);
  field("column-x").value = String(table?.x);
  field("column-y").value = String(table?.y);
  field("automatic").checked = table?.df === undefined;
  field("trend").value = table?.monotone ?? "";
  showValue("df", df === undefined ? "" : String(table?.df ?? significant(df, 3)));
  if (table && df !== undefined) {
    const position = Math.log(df / LEAST_DF) / Math.log(mostDfOf(table.rows) / LEAST_DF);
    // Rounding must not move the slider back from where the user has put it.
    const slider = field("df-slider");
    if (document.activeElement !== slider || Math.abs(slider.valueAsNumber - position) > 0.02) {
      slider.value = String(position);
    }
    slider.setAttribute("aria-valuetext", String(significant(df, 3)));
  }
  drawFit(table, known);
}

export function connectData() {
  onSelect("column-x", (index) => chooseColumn({ x: Number(index) }));
  onSelect("column-y", (index) => chooseColumn({ y: Number(index) }));
  onSlide("df-slider", slide);
  const rule = { ...positive("Degrees of freedom"), empty: 0 };
  bindField("df", rule, (df) => setTable({ df: df || undefined }));
  onClick("automatic", () => {
    const found = significant(results.smoothing.reply?.df ?? LEAST_DF, 3);
    setTable({ df: field("automatic").checked ? undefined : found });
  });
  onSelect("trend", (trend) => setTable({ monotone: trend || undefined }));
  onClick("fit-path", fitPath);
}
