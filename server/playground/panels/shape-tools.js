// The buttons that run an operation on the selected shapes, or with no selection on all of them.
import { enable, field, onClick } from "../common/dom.js";
import { counted, significant } from "../common/numbers.js";
import { attempt, curvesOf, madeBy, together } from "../model/actions.js";
import { controlPoints, curveShapes, curvesIn, partShapes } from "../model/drawing.js";
import { regionOf, replaced, shownShapes, targetShapes } from "../model/drawing.js";
import { state } from "../model/state.js";
import { ask } from "../service/api.js";
import { nearestOutline, outlineOf } from "../service/outlines.js";
import { contoursCall } from "../service/survey.js";
import { view } from "../stage/view.js";
import { anyNumber, onAmount, positive } from "./fields.js";

/** @import { Drawing, Shape } from "../model/drawing.js" */
/** @import { Call } from "../service/api.js" */

const NOT_CLOSED =
  "These curves enclose nothing. Raise “Close gaps up to”, or give them a width with “Stroke”.";

/** What each boolean is called in the page. */
const BOOLEANS = { union: "Union", difference: "Difference", intersection: "Intersection" };

/** @param {(shapes: Shape[], drawing: Drawing) => Promise<Drawing>} tool */
const onShapes = (tool) =>
  attempt(async (drawing) => {
    const shapes = targetShapes(drawing);
    if (drawing.mode !== "shapes" || shapes.length === 0) return undefined;
    const made = await tool(shapes, drawing);
    // Every tool closes the gaps between the curves that it is given.
    const gap = shapes.length < drawing.shapes.length ? drawing.gap : undefined;
    return { ...made, gap, selection: drawing.selection.length > 0 ? made.selection : [] };
  });

/**
 * The closed and the open chains that `contours` has made of loose curves. Each is a shape like its
 * first curve, which is `first`.
 * @param {Shape[]} loose
 * @param {any} reply
 */
function chainsOf(loose, reply) {
  /** @param {any[]} curves @param {number[][]} members */
  const chains = (curves, members) =>
    curves.map((curve, i) => {
      const first = loose[members[i][0]];
      return { first, shape: curveShapes([curve], first)[0] };
    });
  return {
    closed: chains(reply.curves, reply.members),
    open: chains(reply.open, reply.open_members),
  };
}

/**
 * Sorts shapes into the filled and the loose, and puts the loose end to end. `used` is all but the
 * curves that close no contour, which a tool for regions leaves as they are.
 * @param {Shape[]} shapes
 * @param {number} [gap]
 */
async function assemble(shapes, gap) {
  const filled = shapes.filter(({ fillRule }) => fillRule);
  const loose = shapes.filter(({ fillRule }) => !fillRule);
  const call = contoursCall(loose, gap);
  const reply = await ask(call);
  const left = new Set(reply.open_members.flat().map((/** @type {number} */ i) => loose[i]));
  const used = shapes.filter((shape) => !left.has(shape));
  return { filled, call, used, ...chainsOf(loose, reply) };
}

/**
 * The parts of a region, which take after the first shape.
 * @param {any} reply
 * @param {Shape[]} shapes
 */
const asParts = (reply, shapes) => partShapes(reply, () => shapes[0]);

/**
 * The contours of a region as loose curves, holes first. Each takes after the nearest of the
 * loose curves that it was made of.
 * @param {any} reply
 * @param {Shape[]} shapes
 */
function asContours(reply, shapes) {
  const sources = curvesIn(shapes).map(outlineOf);
  const isUniform = shapes.every((s) => s.layer === shapes[0].layer && s.color === shapes[0].color);
  return curvesIn(partShapes(reply)).flatMap((curve) => {
    const index = isUniform ? 0 : nearestOutline(sources, controlPoints(curve)[0]);
    return curveShapes([curve], shapes[index]);
  });
}

/**
 * Replaces shapes with the region that a call gives.
 * @param {Drawing} drawing
 * @param {Shape[]} shapes
 * @param {Call} call
 * @param {string} ifEmpty What to say if the region is empty.
 * @param {(reply: any, shapes: Shape[]) => Shape[]} [shapesOf]
 */
async function replaceWithRegion(drawing, shapes, call, ifEmpty, shapesOf = asParts) {
  const made = await madeBy(call, (reply) => {
    if (reply.parts.length === 0) throw new Error(ifEmpty);
    return { ...replaced(drawing, shapes, shapesOf(reply, shapes)), operands: curvesIn(shapes) };
  });
  const open = targetShapes(drawing).length - shapes.length;
  const aside = open > 0 ? `This left ${counted(open, "open curve")} alone. ` : "";
  return { ...made, remark: (aside + made.remark).trim() };
}

/** Each filled shape is a region, and so is each contour. @param {keyof BOOLEANS} operation */
const combine = (operation) =>
  onShapes(async (shapes, drawing) => {
    const { used, closed } = await assemble(shapes, drawing.gap);
    const contours = new Map(closed.map(({ first, shape }) => [first, shape.curves[0]]));
    const regions = used.flatMap((shape) =>
      shape.fillRule ? regionOf(shape) : (contours.get(shape) ?? []),
    );
    if (regions.length === 0) throw new Error(NOT_CLOSED);
    // A lone shape may overlap itself. Beside other shapes, the user has more likely missed one.
    const isLoneUnion = operation === "union" && shownShapes(drawing).length === shapes.length;
    if (regions.length === 1 && !isLoneUnion) {
      throw new Error(`“${BOOLEANS[operation]}” needs two closed shapes. Select another too.`);
    }
    const ifEmpty =
      operation === "difference"
        ? "Nothing would be left. “Difference” cuts from the hindmost shape; see “To back”."
        : "These shapes have no area in common.";
    return replaceWithRegion(drawing, used, { op: "boolean", operation, regions }, ifEmpty);
  });

/** The corners that are chosen, unless they are the default. */
const joinChosen = () => (field("corners").value === "round" ? undefined : field("corners").value);

/**
 * Loose contours nest as parts and holes, as they are measured. They stay loose, so that a hole
 * keeps a layer of its own.
 * @param {number} distance
 */
const inflate = (distance) =>
  onShapes(async (shapes, drawing) => {
    const { filled, call, used, closed } = await assemble(shapes, drawing.gap);
    const regions = [...filled.map(regionOf), ...(closed.length > 0 ? [call] : [])];
    if (regions.length === 0) throw new Error(NOT_CLOSED);
    const region = regions.length === 1 ? regions[0] : { op: "boolean", regions };
    const inflation = { op: "inflate", distance, join: joinChosen(), region };
    const ifEmpty = "Nothing would be left. Shrink by less.";
    const shapesOf = filled.length > 0 ? asParts : asContours;
    return replaceWithRegion(drawing, used, inflation, ifEmpty, shapesOf);
  });

/** The shapes, with loose curves put end to end. @param {Shape[]} shapes @param {number} [gap] */
async function chained(shapes, gap) {
  if (shapes.length === 1 && !gap) return shapes;
  const { filled, closed, open } = await assemble(shapes, gap);
  return [...filled, ...[...closed, ...open].map(({ shape }) => shape)];
}

/** @param {number} width */
const stroke = (width) =>
  onShapes(async (shapes, drawing) => {
    const curves = curvesIn(await chained(shapes, drawing.gap));
    const join = joinChosen();
    const call = { op: "stroke", width, cap: join ? undefined : "round", join, curves };
    return replaceWithRegion(drawing, shapes, call, "These curves have no length to stroke.");
  });

/** @param {number} radius */
const fillet = (radius) =>
  onShapes(async (shapes, drawing) => {
    const chains = await chained(shapes, drawing.gap);
    const calls = curvesIn(chains).map((curve) => ({ op: "fillet", radius, curve }));
    return madeBy(together(calls), (reply) => {
      const curves = curvesOf(reply).reverse();
      const rounded = chains.map((shape) => ({
        ...shape,
        curves: curves.splice(-shape.curves.length).reverse(),
      }));
      return { ...replaced(drawing, shapes, rounded), operands: curvesIn(shapes) };
    });
  });

/** Makes a filled shape of each part that the curves close, with its holes. */
const makeParts = () =>
  onShapes((shapes, drawing) => {
    const loose = shapes.flatMap((shape) => curveShapes(shape.curves, shape));
    return madeBy(contoursCall(loose, drawing.gap), (reply) => {
      const { closed, open } = chainsOf(loose, reply);
      if (closed.length === 0) throw new Error(NOT_CLOSED);
      const parts = partShapes(reply, (outer) => closed[outer].shape);
      return replaced(drawing, shapes, [...parts, ...open.map(({ shape }) => shape)]);
    });
  });

export function drawShapeTools() {
  if (state.drawing.mode !== "shapes") return;
  enable({ "shape-tools": targetShapes(state.drawing).length > 0 });
  for (const id of ["inflate", "stroke", "fillet"]) {
    field(`${id}-amount`).placeholder = String(significant(view.extent / 60, 1));
  }
}

export function connectShapeTools() {
  for (const operation of /** @type {(keyof BOOLEANS)[]} */ (Object.keys(BOOLEANS))) {
    onClick(operation, () => combine(operation));
  }
  onClick("make-parts", makeParts);
  onAmount("inflate", anyNumber("Inflate by"), inflate);
  onAmount("stroke", positive("Stroke"), stroke);
  onAmount("fillet", positive("Fillet"), fillet);
}
