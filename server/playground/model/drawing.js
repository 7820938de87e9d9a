// What a drawing is made of. Its objects are replaced and never changed, so they can key a cache.
import { whenChanged } from "../common/cache.js";

/** @import { Point } from "../common/numbers.js" */
/** @import { Call } from "../service/api.js" */
/** @import { Curve } from "./curve.js" */
/** @import { Table } from "./table.js" */

/** @typedef {Curve | {type: "composite", segments: Curve[]}} Path A curve of any type. */

/**
 * One curve, or with `fillRule` a region.
 * @typedef {object} Shape
 * @property {Path[]} curves
 * @property {string} [fillRule] As in SVG.
 * @property {string} [layer]
 * @property {string} [color] As "#rrggbb".
 */

/** @typedef {"points" | "shapes" | "data"} Mode */

/**
 * What undo brings back.
 * @typedef {object} Drawing
 * @property {number} id It stays the same through edits. The view is fitted to each new one.
 * @property {Mode} mode In "points", one shape is selected, and one of its curves has handles.
 * @property {Shape[]} shapes From back to front.
 * @property {number[]} selection Indexes into `shapes`.
 * @property {number} contour Which of the selected shape's curves has the handles.
 * @property {string} [units]
 * @property {string[]} [hidden] The layers that are switched off.
 * @property {number} [gap] The widest gap between loose curves that counts as closed.
 * @property {{name: string, remarks: string[]}} [file] The file that it was read from.
 * @property {Table} [table] What the mode "data" shows.
 * @property {string} [example] The title of the gallery's entry that it began as.
 * @property {number[]} [family] Other values of α to draw the curve with.
 * @property {Point[][]} [ghosts] The polygons from before the last operation.
 * @property {Path[]} [operands] The curves from before the last operation.
 * @property {{call: Call, reply: unknown}} [origin] The request that made the last change.
 * @property {string} [remark] What to say about the last change.
 */

/** The millimetres in each unit that the page converts. @type {Record<string, number>} */
export const UNITS = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8, px: 25.4 / 96 };

let lastId = 0;

export const newId = () => ++lastId;

/** @param {Partial<Drawing>} [parts] @returns {Drawing} */
export const newDrawing = (parts) => ({
  mode: "shapes",
  shapes: [],
  selection: [],
  contour: 0,
  ...parts,
  id: newId(),
});

/**
 * A changed drawing, without what described the change before.
 * @param {Drawing} drawing
 * @param {Partial<Drawing>} changes
 * @returns {Drawing}
 */
export const revised = (drawing, changes) => ({
  ...drawing,
  ghosts: undefined,
  operands: undefined,
  origin: undefined,
  remark: undefined,
  ...changes,
});

/** A shape for each curve. @param {Path[]} curves @param {Shape} [like] @returns {Shape[]} */
export const curveShapes = (curves, like) =>
  curves.map((curve) => ({ curves: [curve], layer: like?.layer, color: like?.color }));

/** A new drawing of curves, the first of which has the handles. @param {Path[]} curves */
export const drawingWithHandles = (curves) =>
  newDrawing({ mode: "points", shapes: curveShapes(curves), selection: [0] });

/**
 * A shape for each part of a region. Holes come before their outline, in the order of cutting.
 * @param {{curves: Path[], parts: {outer: number, holes: number[]}[]}} region
 * @param {(outer: number) => Shape | undefined} [like] Whose layer and colour a part takes.
 * @returns {Shape[]}
 */
export const partShapes = ({ curves, parts }, like) =>
  parts.map(({ outer, holes }) => ({
    ...like?.(outer),
    curves: [...holes, outer].map((index) => curves[index]),
    fillRule: "nonzero",
  }));

/** A filled curve that is open is closed by a line, as in SVG. @param {Shape} shape */
export const regionOf = ({ curves, fillRule }) => ({ fill_rule: fillRule, close: true, curves });

/** @param {Shape[]} shapes */
export const curvesIn = (shapes) => shapes.flatMap(({ curves }) => curves);

/** @param {Path} path @returns {Point[]} */
export const controlPoints = (path) =>
  path.type === "composite" ? path.segments.flatMap(controlPoints) : path.points;

/**
 * The curve under an affine map, which acts on its control points alone.
 * @template {Path} P
 * @param {P} path
 * @param {(point: Point) => Point} map
 * @returns {P}
 */
export const mapped = (path, map) =>
  path.type === "composite"
    ? { ...path, segments: path.segments.map((segment) => mapped(segment, map)) }
    : { ...path, points: path.points.map(map) };

/** @param {Shape} shape @param {(point: Point) => Point} map Affine. @returns {Shape} */
export const mappedShape = (shape, map) => ({
  ...shape,
  curves: shape.curves.map((curve) => mapped(curve, map)),
});

/** @param {Drawing} drawing @param {Shape} shape */
export const isShown = ({ hidden }, { layer = "" }) => !hidden?.includes(layer);

/** The indexes of the shapes whose layers are on. @param {Drawing} drawing */
export const shownIndexes = (drawing) =>
  [...drawing.shapes.keys()].filter((i) => isShown(drawing, drawing.shapes[i]));

/** @param {Drawing} drawing */
export const shownShapes = (drawing) => drawing.shapes.filter((shape) => isShown(drawing, shape));

/** What a tool acts on: the selection, or else all that is shown. @param {Drawing} drawing */
export const targetIndexes = (drawing) =>
  drawing.selection.length > 0
    ? drawing.selection.toSorted((a, b) => a - b)
    : shownIndexes(drawing);

/** @param {Drawing} drawing */
export const targetShapes = (drawing) => targetIndexes(drawing).map((i) => drawing.shapes[i]);

/** The names of the layers, sorted so that each keeps its colour through edits. */
export const layersOf = whenChanged((/** @type {Shape[]} */ shapes) =>
  [...new Set(shapes.map(({ layer = "" }) => layer))].sort(),
);

/**
 * Puts `added` where the first of `removed` was, or else in front, and selects them.
 * @param {Drawing} drawing
 * @param {Shape[]} removed
 * @param {Shape[]} added
 * @returns {Drawing}
 */
export function replaced(drawing, removed, added) {
  const gone = new Set(removed);
  const first = drawing.shapes.findIndex((shape) => gone.has(shape));
  const kept = drawing.shapes.filter((shape) => !gone.has(shape));
  const place = first < 0 ? kept.length : first;
  const layers = layersOf(added);
  return revised(drawing, {
    shapes: [...kept.slice(0, place), ...added, ...kept.slice(place)],
    selection: added.map((_, i) => place + i),
    contour: 0,
    hidden: drawing.hidden?.filter((layer) => !layers.includes(layer)),
    example: undefined,
    family: undefined,
  });
}

/** The curve with the handles, in the mode "points". @param {Drawing} drawing */
export const editedCurve = ({ shapes, selection, contour }) =>
  /** @type {Curve} */ (shapes[selection[0]].curves[contour]);

/** Replaces the curve with the handles. @param {Drawing} drawing @param {Path} curve */
export function withEditedCurve(drawing, curve) {
  const { shapes, selection, contour } = drawing;
  const shape = shapes[selection[0]];
  const edited = { ...shape, curves: shape.curves.with(contour, curve) };
  return revised(drawing, { shapes: shapes.with(selection[0], edited) });
}
