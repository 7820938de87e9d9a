// The page's own edits of a curve's description, which need no browser.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as edits from "../../server/playground/model/curve.js";
import { EXAMPLES } from "../../server/playground/model/examples.js";
import { startDaemon } from "./daemon.js";

const daemon = await startDaemon();
after(daemon.stop);

const SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4]];

/** Curves that are closed without being periodic: clamped, and with points that wrap. */
const SEAMED = [
  { type: "bspline", degree: 2, knots: [0, 0, 0, 1, 2, 3, 3, 3], points: [...SQUARE, SQUARE[0]] },
  {
    type: "bspline",
    degree: 2,
    knots: [0, 1, 2, 3, 4, 5, 6, 7, 8],
    points: [...SQUARE, ...SQUARE.slice(0, 2)],
  },
];

let seed = 1;
const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
const somePoint = () => [below(1e6) / 1e5, below(1e6) / 1e5];
const someIndex = (curve) => below(curve.points.length);

const MOVES = [
  (c) => edits.withPoint(c, someIndex(c), somePoint()),
  (c) => edits.withSplice(c, below(c.points.length + 1), somePoint()),
  (c) => (edits.distinctPoints(c).length > 3 ? edits.withSplice(c, someIndex(c)) : c),
  (c) => edits.withWeight(c, someIndex(c), 1 + below(3)),
  (c) => {
    const inner = edits.knotsOf(c).length - 2;
    return inner > 0 ? edits.withKnot(c, 1 + below(inner), below(70) / 10 - 1, 0.05) : c;
  },
  (c) =>
    c.type === "cdspline"
      ? edits.withSpanDegree(c, below(c.degrees.length), 1 + below(4))
      : edits.withDegree(c, below(6)),
];

/** Runs seeded edits from a curve, and gives what `inspect` says of each result. */
async function inspectEdits(curve, moves) {
  const curves = Array.from({ length: 30 }, () => (curve = moves[below(moves.length)](curve)));
  const requests = curves.map((each) => ({ op: "inspect", curve: each }));
  const { results } = await daemon.ask("batch", { requests });
  return results.map(({ status, body }, i) => {
    assert.equal(status, 200, body.detail + JSON.stringify(curves[i]));
    return body;
  });
}

const STARTS = [...EXAMPLES.map(({ source }) => source).filter(({ op }) => !op), ...SEAMED];

test("every run of edits leaves a valid curve, as closed or as open as it was", async () => {
  for (const start of Array(20).fill(STARTS).flat()) {
    for (const { closed, curve } of await inspectEdits(start, MOVES)) {
      assert.equal(closed, edits.isClosed(start), JSON.stringify(curve));
    }
  }
});

test("any curve can be closed and opened between other edits", async () => {
  const toggle = (c) => edits.withClosed(c, !edits.isClosed(c) && c.points.length > 2);
  for (const start of STARTS) {
    for (const { closed, curve } of await inspectEdits(start, [...MOVES, toggle])) {
      assert.equal(closed, edits.isClosed(curve), JSON.stringify(curve));
    }
  }
});
