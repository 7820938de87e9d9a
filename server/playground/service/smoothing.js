// Asks the API to smooth the drawing's table.
import { state } from "../model/state.js";
import { ask } from "./api.js";
import { messageOf } from "./messages.js";

/** @import { Point } from "../common/numbers.js" */
/** @import { Call } from "./api.js" */

/**
 * @typedef {object} Smoothing
 * @property {import("../model/drawing.js").Drawing} drawing
 * @property {any} [reply] Of `smooth`.
 * @property {Point[]} [graph] The spline, as [x, y] at even steps.
 * @property {string} [problem]
 */

const GRAPH_SAMPLES = 600;

/** @param {import("../model/table.js").Table} table @returns {Call} */
export const smoothCall = ({ rows, df, monotone }) => ({
  op: "smooth",
  df,
  monotone,
  x: rows.map(([x]) => x),
  y: rows.map(([, y]) => y),
});

/** @param {Smoothing} last @returns {Promise<Smoothing>} */
export async function loadSmoothing(last) {
  const { drawing } = state;
  if (!drawing.table) return { drawing };
  if (drawing.table === last.drawing.table) return last;
  try {
    const reply = await ask(smoothCall(drawing.table));
    /** @type {{t: number[], points: Point[]}} */
    const { t, points } = await ask({ op: "sample", curve: reply.curve, count: GRAPH_SAMPLES });
    return { drawing, reply, graph: t.map((x, i) => [x, points[i][0]]) };
  } catch (error) {
    return { drawing, problem: messageOf(error) };
  }
}
