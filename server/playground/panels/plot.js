// The basis functions, over a ruler whose knots can be dragged, and the cursor on t.
import { whenChanged } from "../common/cache.js";
import { assign, byId, keepChildren, setText, svg } from "../common/dom.js";
import { clamp, hueOf, mix, polyline, significant, tidy } from "../common/numbers.js";
import { follow, onArrows } from "../common/pointer.js";
import { breaksOf, degreesOf, domainOf, knotsOf, nameOf, spanAt } from "../model/curve.js";
import { withKnot } from "../model/curve.js";
import { activeCurve, cursorT, edit, hasHandles, state, update } from "../model/state.js";
import { results } from "../service/results.js";

/** @import { Point } from "../common/numbers.js" */
/** @typedef {{size: number, t: number[], first: number[], values: number[][]}} SparseTable */

/** Pixels beside, above and below the graphs. The ruler is below. */
const [SIDE, ABOVE, BELOW] = [22, 28, 48];

const plot = byId("plot");
const size = { width: 0, height: 0 };

/** The values at the bottom and the top. A negative weight takes functions beyond 0 and 1. */
const range = { low: 0, high: 1 };

const domainIn = whenChanged(domainOf);

/** @param {number} t */
function xOf(t) {
  const [start, end] = domainIn(activeCurve());
  return mix(SIDE, size.width - SIDE, (t - start) / (end - start));
}

/** @param {number} value */
const yOf = (value) =>
  mix(size.height - BELOW, ABOVE, (value - range.low) / (range.high - range.low));

/** How far along the domain a pointer is. @param {PointerEvent} event */
const shareOf = (event) =>
  clamp((event.clientX - plot.getBoundingClientRect().left - SIDE) / (size.width - 2 * SIDE), 0, 1);

/**
 * Each function's graph, in runs of consecutive rows: a periodic one may have two.
 * @param {SparseTable} table
 */
function runsOf({ size, t, first, values }) {
  /** @type {{index: number, row: number, pixels: Point[]}[]} */
  const runs = [];
  /** @type {typeof runs} */
  const latest = [];
  const xs = t.map(xOf);
  values.forEach((alive, row) =>
    alive.forEach((value, k) => {
      const index = (first[row] + k) % size;
      if (!(latest[index]?.row >= row - 1)) runs.push((latest[index] = { index, row, pixels: [] }));
      latest[index].row = row;
      latest[index].pixels.push([xs[row], yOf(value)]);
    }),
  );
  return runs;
}

/** @param {SparseTable} table */
function graphs(table) {
  return runsOf(table).flatMap(({ index, pixels }) => {
    const [hue, d] = [hueOf(index), polyline(pixels)];
    const chosen = index === state.point ? " chosen" : "";
    return [
      svg("path", { class: `area${chosen}`, hue, d: `${d}V${yOf(0)}H${pixels[0][0]}Z` }),
      svg("path", { class: `graph${chosen}`, hue, d }),
    ];
  });
}

/** A bar for each span, with its degree and its breaks' values where they fit. */
function ruler() {
  const curve = activeCurve();
  const breaks = breaksOf(curve);
  const current = spanAt(curve, cursorT());
  const y = yOf(range.low) + 6;
  const parts = degreesOf(curve).flatMap((degree, span) => {
    const x = xOf(breaks[span]) + 1;
    const width = Math.max(0, xOf(breaks[span + 1]) - x - 1);
    const kind = span === current ? "span chosen" : "span";
    const label = width > 76 ? `degree ${degree}` : width > 30 ? String(degree) : "";
    return [
      svg("rect", { class: kind, x, y, width, height: 18, rx: 4 }),
      svg("text", { x: x + width / 2, y: y + 13 }, label),
    ];
  });
  let free = 0;
  for (const t of breaks) {
    if (xOf(t) < free) continue;
    free = xOf(t) + 38;
    parts.push(svg("text", { x: xOf(t), y: y + 33 }, String(significant(t, 3))));
  }
  return parts;
}

/** @param {number} index @param {number} t @param {number} pixels @param {unknown} gesture */
function moveKnot(index, t, pixels, gesture) {
  if (!hasHandles()) return;
  const curve = activeCurve();
  if (index >= knotsOf(curve).length - 1) return;
  const [start, end] = domainOf(curve);
  const pixel = (end - start) / size.width;
  edit(withKnot(curve, index, tidy(t, pixel * 2), significant(pixel * pixels, 1)), gesture);
}

/** @param {number} place Among the inner knots. */
function createKnot(place) {
  const index = place + 1;
  const knot = svg(
    "g",
    { class: "knot", role: "slider", tabindex: 0, "aria-label": `Knot ${index}` },
    svg("rect", { class: "reach", x: -12, y: -11, width: 24, height: 34 }),
    svg("path", { d: "M0-9 7-1V8H-7V-1Z" }),
  );
  knot.addEventListener("pointerdown", (start) => {
    start.stopPropagation();
    const knots = knotsOf(activeCurve());
    const [from, to] = domainOf(activeCurve());
    let moving = 0;
    /** @param {PointerEvent} event */
    const move = (event) => {
      const t =
        knots[index] + ((event.clientX - start.clientX) * (to - from)) / (size.width - 2 * SIDE);
      if (t === knots[index] && moving === 0) return;
      // Of several knots in one place, only the outermost is free to leave.
      moving ||= t < knots[index] ? knots.indexOf(knots[index]) : knots.lastIndexOf(knots[index]);
      moving = clamp(moving, 1, knots.length - 2);
      moveKnot(moving, t, 6, start);
    };
    follow(start, { move });
  });
  onArrows(knot, (right, up) => {
    const [from, to] = domainOf(activeCurve());
    moveKnot(index, knotsOf(activeCurve())[index] + ((right + up) * (to - from)) / 100, 1, knot);
  });
  return knot;
}

/** Knots in one place are stacked. */
function drawKnots() {
  const knots = knotsOf(activeCurve());
  let stacked = 0;
  keepChildren(byId("knots"), knots.length - 2, createKnot).forEach((knot, place) => {
    const [before, t, after] = knots.slice(place, place + 3);
    const slim = clamp(size.width / knots.length / 20, 0.3, 1);
    stacked = t === before ? stacked + 1 : 0;
    assign(knot, {
      transform: `translate(${xOf(t)} ${yOf(range.low) + 15 - 7 * stacked}) scale(${slim} 1)`,
      "aria-valuemin": before,
      "aria-valuenow": t,
      "aria-valuemax": after,
    });
  });
}

/** @param {SparseTable} [table] The functions' values at the cursor. */
function drawCursor(table) {
  const t = cursorT();
  const x = xOf(t);
  const [start, end] = domainOf(activeCurve());
  const middle = clamp(x, 42, size.width - 42);
  const values = table?.values[0].map((value, k) => {
    const hue = hueOf((table.first[0] + k) % table.size);
    return svg("circle", { class: "value", hue, cx: x, cy: yOf(value), r: 4.5 });
  });
  const cursor = byId("cursor");
  assign(cursor, { "aria-valuemin": start, "aria-valuenow": t, "aria-valuemax": end });
  cursor.replaceChildren(
    svg("line", { x1: x, x2: x, y1: 20, y2: yOf(range.low) }),
    svg("rect", { x: middle - 34, y: 4, width: 68, height: 18, rx: 9 }),
    svg("text", { x: middle, y: 17 }, `t = ${significant(t, 4)}`),
    ...(values ?? []),
  );
}

/** @param {SparseTable} [table] */
function fitRange(table) {
  const values = table?.values.flat() ?? [];
  range.low = values.reduce((a, b) => Math.min(a, b), 0);
  range.high = values.reduce((a, b) => Math.max(a, b), 1);
}

export function drawPlot() {
  if (!hasHandles() || size.width === 0) return;
  const { replies } = results.scene;
  const curve = activeCurve();
  fitRange(replies.basis);
  const axes = [0, 1].map((value) => `M${SIDE} ${yOf(value)}H${size.width - SIDE}`);
  const breaks = breaksOf(curve).map((t) => `M${xOf(t)} ${yOf(range.low)}V${ABOVE}`);
  byId("graphs").replaceChildren(
    svg("path", { class: "grid", d: breaks.join("") }),
    svg("path", { class: "axis", d: axes.join("") }),
    ...(replies.basis ? graphs(replies.basis) : []),
    ...ruler(),
  );
  drawCursor(replies.values);
  drawKnots();
  setText("space-summary", nameOf(curve) + (curve.periodic ? ", periodic" : ""));
}

export function connectPlot() {
  /** @param {PointerEvent} event */
  const seek = (event) => update({ cursor: shareOf(event) });
  plot.addEventListener("pointerdown", (event) => {
    seek(event);
    follow(event, { move: seek });
  });
  onArrows(byId("cursor"), (right, up) =>
    update({ cursor: clamp(state.cursor + (right + up) / 100, 0, 1) }),
  );
  new ResizeObserver(([{ contentRect }]) => {
    Object.assign(size, { width: contentRect.width, height: contentRect.height });
    update();
  }).observe(plot);
}
