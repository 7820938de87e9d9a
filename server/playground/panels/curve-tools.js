// The buttons that run an operation on the curve with the handles.
import { field, onClick } from "../common/dom.js";
import { significant } from "../common/numbers.js";
import { attempt, curvesOf, madeBy, together } from "../model/actions.js";
import { changesBetween, degreesOf, polygonOf, spanAt, withSpanDegree } from "../model/curve.js";
import { curveShapes, editedCurve, replaced, revised, withEditedCurve } from "../model/drawing.js";
import { cursorT } from "../model/state.js";
import { ask } from "../service/api.js";
import { inUnits, view } from "../stage/view.js";
import { anyNumber, onAmount } from "./fields.js";

/** @import { Curve } from "../model/curve.js" */
/** @import { Drawing, Path } from "../model/drawing.js" */
/** @import { Call } from "../service/api.js" */

/**
 * A press may wait for its turn, so the tool is given the curve as it is by then.
 * @param {(curve: Curve, drawing: Drawing) => Promise<Drawing | undefined>} tool
 */
const onCurve = (tool) =>
  attempt(async (drawing) =>
    drawing.mode === "points" ? tool(editedCurve(drawing), drawing) : undefined,
  );

/**
 * Puts curves in place of the one with the handles. A region that is cut is no longer filled.
 * @param {Drawing} drawing
 * @param {Path[]} made
 */
function withPieces(drawing, made) {
  if (made.length === 1) return withEditedCurve(drawing, made[0]);
  const { shapes, selection, contour } = drawing;
  const shape = shapes[selection[0]];
  const pieces = curveShapes(shape.curves.toSpliced(contour, 1, ...made), shape);
  return { ...replaced(drawing, [shape], pieces), selection: [selection[0] + contour] };
}

/**
 * Replaces the curve, and leaves its polygon behind.
 * @param {string} op
 * @param {(curve: Curve) => Record<string, unknown>} [fieldsFor]
 */
const refine = (op, fieldsFor) =>
  onCurve((curve, drawing) =>
    madeBy({ op, curve, ...fieldsFor?.(curve) }, (reply) => ({
      ...withPieces(drawing, curvesOf(reply)),
      ghosts: [polygonOf(curve)],
      example: undefined,
      family: undefined,
    })),
  );

/** An α-Bézier curve's halves keep its α. @param {Path} curve @returns {Call} */
const halvingCall = (curve) => ({
  op: "subdivide",
  curve,
  levels: 1,
  keep_alpha: (curve.type === "bezier" && curve.alpha !== undefined) || undefined,
});

/** One more level of subdivision, of this curve and of every other that is not filled. */
const halveAll = () =>
  onCurve((_, drawing) => {
    const edited = drawing.shapes[drawing.selection[0]];
    const cut = drawing.shapes.filter(
      (shape) => shape === edited || (!shape.fillRule && shape.curves[0].type !== "composite"),
    );
    const pieces = cut.flatMap((shape) => curveShapes(shape.curves, shape));
    const curves = pieces.map(({ curves }) => curves[0]);
    return madeBy(together(curves.map(halvingCall)), (reply) => {
      const halves = curvesOf(reply).flatMap((half, i) => curveShapes([half], pieces[i >> 1]));
      const halved = replaced(drawing, cut, halves);
      return {
        ...halved,
        selection: [halved.selection[2 * curves.indexOf(editedCurve(drawing))]],
        ghosts: curves.filter((curve) => curve.type !== "composite").map(polygonOf),
      };
    });
  });

/** @param {number} distance */
const offset = (distance) =>
  onCurve((curve, drawing) =>
    madeBy({ op: "offset", curve, distance, tolerance: inUnits(0.2) }, (reply) => {
      const added = curveShapes([reply.curve], drawing.shapes[drawing.selection[0]]);
      return revised(drawing, { shapes: [...drawing.shapes, ...added], example: undefined });
    }),
  );

const raiseSpan = () =>
  refine("elevate", (curve) => ({
    spans: [spanAt(curve, cursorT())],
    keep_periodic: curve.periodic,
  }));

/** No operation lowers one span, so the page picks the points, and the result has no origin. */
const lowerSpan = () =>
  onCurve(async (curve, drawing) => {
    const span = spanAt(curve, cursorT());
    const degree = degreesOf(curve)[span] - 1;
    if (degree < 1) return undefined;
    const reply = await ask({ op: "convert", curve, to: "cdspline", keep_periodic: true });
    if (reply.converted) {
      throw new Error("With an α, all spans have one degree. Clear “Index α” first.");
    }
    const lowered = withSpanDegree(reply.curve, span, degree);
    await ask({ op: "inspect", curve: lowered });
    const remark = changesBetween(curve, lowered).closed;
    return { ...withEditedCurve(drawing, lowered), ghosts: [polygonOf(curve)], remark };
  });

export function drawCurveTools() {
  field("offset-amount").placeholder = String(significant(view.extent / 40, 1));
}

export function connectCurveTools() {
  onClick("span-down", lowerSpan);
  onClick("span-up", raiseSpan);
  onClick("insert-knot", () => refine("insert-knots", () => ({ knots: [cursorT()] })));
  onClick("elevate", () => refine("elevate"));
  onClick("subdivide", () => refine("subdivide", () => ({ at: [cursorT()] })));
  onClick("halve", halveAll);
  onClick("simplify", () => refine("remove-knots", () => ({ tolerance: inUnits(1) })));
  onClick("reverse", () => refine("reverse"));
  onAmount("offset", anyNumber("Offset by"), offset);
}
