// Draws a table's rows with their spline and its band, and below them the residuals.
import { whenChanged } from "../common/cache.js";
import { byId, svg } from "../common/dom.js";
import { boxOf, clamp, dots, mix, polyline, roundStep, significant } from "../common/numbers.js";
import { state } from "../model/state.js";
import { headingOf } from "../model/table.js";
import { results } from "../service/results.js";

/** @import { Box, Point } from "../common/numbers.js" */
/** @import { Table } from "../model/table.js" */
/** @import { Smoothing } from "../service/smoothing.js" */

/** The pixels around each plot. @type {Record<string, Record<string, number>>} */
const MARGINS = {
  chart: { left: 58, right: 22, top: 76, bottom: 84 },
  residuals: { left: 58, right: 22, top: 14, bottom: 30 },
};

/** The band reaches so many standard errors to each side. */
const BAND = 2;

/**
 * Round values in a range, at least `gap` apart.
 * @param {number} low
 * @param {number} high
 * @param {number} gap
 */
function ticks(low, high, gap) {
  const step = roundStep(gap);
  const first = Math.ceil(low / step);
  const count = clamp(Math.floor(high / step) - first + 1, 0, 100);
  return Array.from({ length: count }, (_, i) => significant((first + i) * step, 14));
}

/** @param {number} value */
function formatTick(value) {
  const [plain, short] = [String(value), value.toExponential().replace("+", "")];
  return (plain.length > 6 && short.length < plain.length ? short : plain).replace("-", "−");
}

/**
 * The map from a box of data to a plot's pixels, and the plot's axes.
 * @param {string} id
 * @param {Box} box
 */
function plotOf(id, box) {
  const { left, right, top, bottom } = MARGINS[id];
  const { clientWidth: width, clientHeight: height } = byId(id);
  const spread = box.size[1] || Math.abs(box.low[1]) || 1;
  const [low, high] = [box.low[1] - spread / 20, box.high[1] + spread / 20];
  /** @param {number} x */
  const xOf = (x) => mix(left, width - right, (x - box.low[0]) / box.size[0]);
  /** @param {number} y */
  const yOf = (y) => mix(height - bottom, top, (y - low) / (high - low));
  const xs = ticks(box.low[0], box.high[0], (box.size[0] * 72) / (width - left - right));
  const ys = ticks(low, high, ((high - low) * 30) / (height - top - bottom));
  const lines = [
    ...xs.map((x) => `M${xOf(x)} ${top}V${height - bottom}`),
    ...ys.map((y) => `M${left} ${yOf(y)}H${width - right}`),
  ];
  return {
    /** @param {Point} point */
    toPixel: ([x, y]) => [xOf(x), yOf(y)],
    axes: [
      svg("path", { class: "grid", d: lines.join("") }),
      ...xs.map((x) => svg("text", { x: xOf(x), y: height - bottom + 17 }, formatTick(x))),
      ...ys.map((y) => svg("text", { class: "end", x: left - 8, y: yOf(y) + 4 }, formatTick(y))),
    ],
  };
}

/** Dots, of which only one is drawn on any pixel. @param {Point[]} pixels */
function scatter(pixels) {
  const distinct = new Map(pixels.map((p) => [Math.round(p[0]) * 1e4 + Math.round(p[1]), p]));
  const kind = distinct.size > 1000 ? "rows crowded" : "rows";
  return svg("path", { class: kind, d: dots([...distinct.values()]) });
}

/**
 * The band's outline. Standard errors are known at the rows, and taken as linear between them.
 * @param {Point[]} graph
 * @param {Point[]} rows
 * @param {number[]} errors
 */
function bandOf(graph, rows, errors) {
  const known = rows.map(([x], i) => [x, errors[i]]).sort((a, b) => a[0] - b[0]);
  let next = 1;
  const reaches = graph.map(([x]) => {
    while (next < known.length - 1 && known[next][0] < x) next++;
    const [before, after] = [known[next - 1], known[next]];
    return (
      BAND * mix(before[1], after[1], clamp((x - before[0]) / (after[0] - before[0]) || 0, 0, 1))
    );
  });
  /** @param {number} sign */
  const edge = (sign) => graph.map(([x, y], i) => [x, y + sign * reaches[i]]);
  return [...edge(1), ...edge(-1).reverse()];
}

/** @param {Table} table @param {Smoothing} smoothing */
function chart(table, { reply, graph = [] }) {
  const { rows } = table;
  const band = reply?.errors ? bandOf(graph, rows, reply.errors) : [];
  // The axes fit the rows alone, so that they stand still while the slider moves.
  const { toPixel, axes } = plotOf("chart", boxOf(rows));
  const { left, right, top, bottom } = MARGINS.chart;
  const { clientWidth: width, clientHeight: height } = byId("chart");
  const [x, y] = [width - right, height - bottom + 35];
  return [
    ...axes,
    svg("text", { class: "heading start", x: left, y: top - 10 }, headingOf(table, table.y)),
    svg("text", { class: "heading end", x, y }, headingOf(table, table.x)),
    svg("path", { class: "band", d: polyline(band.map(toPixel)) }),
    scatter(rows.map(toPixel)),
    svg("path", { class: "smoothed", d: polyline(graph.map(toPixel)) }),
  ];
}

/** @param {Table} table @param {number[]} fitted */
function residuals({ rows }, fitted) {
  const points = rows.map(([x, y], i) => [x, y - fitted[i]]);
  const box = boxOf([...points, ...points.map(([x, y]) => [x, -y])]);
  const { toPixel, axes } = plotOf("residuals", box);
  const zero = [box.low, box.high].map(([x]) => toPixel([x, 0]));
  return [
    ...axes,
    svg("path", { class: "level", d: polyline(zero) }),
    scatter(points.map(toPixel)),
  ];
}

/** @type {(table: Table | undefined, smoothing: Smoothing, size: string) => void} */
const redraw = whenChanged((table, smoothing) => {
  const isOfRows = table && table.rows === smoothing.drawing.table?.rows;
  const known = isOfRows ? smoothing : { drawing: state.drawing };
  byId("chart").replaceChildren(...(table ? chart(table, known) : []));
  byId("residuals").replaceChildren(
    ...(table && known.reply ? residuals(table, known.reply.fitted) : []),
  );
});

export function drawChart() {
  const { mode, table } = state.drawing;
  if (mode !== "data") return;
  const { clientWidth, clientHeight } = byId("chart");
  redraw(table, results.smoothing, `${clientWidth} ${clientHeight}`);
}
