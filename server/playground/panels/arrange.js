// Adding shapes, and giving the selection its place and its size.
import { enable, onClick, setText } from "../common/dom.js";
import { boxOf, encloses, roundStep, significant, formatMeasure, tidy } from "../common/numbers.js";
import { attempt, curvesOf, madeBy } from "../model/actions.js";
import { mappedShape, newId, replaced, revised } from "../model/drawing.js";
import { shownShapes, targetShapes } from "../model/drawing.js";
import { commit, state } from "../model/state.js";
import { results } from "../service/results.js";
import { measure, measureAlike } from "../service/survey.js";
import { view, visibleBox } from "../stage/view.js";
import { bindField, showValue } from "./fields.js";

/** @import { Box, Point } from "../common/numbers.js" */
/** @import { Call } from "../service/api.js" */
/** @import { Rule } from "./fields.js" */

/** Rounding would spoil a shape that was moved much further than this. */
const FARTHEST = 1e9;

/** @param {string} label @returns {Rule} */
const place = (label) => ({
  label,
  allows: (x) => Math.abs(x) <= FARTHEST,
  wanted: "a number from -1e9 to 1e9",
});

/** @param {string} label @returns {Rule} */
const length = (label) => ({
  label,
  allows: (x) => x > 0 && x <= FARTHEST,
  wanted: "a number above 0, up to 1e9",
});

/** The fields for the selection's box. Its place is that of its middle, which a new size keeps. */
const BOX_FIELDS = /** @type {const} */ ([
  { id: "box-x", rule: place("X"), part: "center", axis: 0 },
  { id: "box-y", rule: place("Y"), part: "center", axis: 1 },
  { id: "box-width", rule: length("Width"), part: "size", axis: 0 },
  { id: "box-height", rule: length("Height"), part: "size", axis: 1 },
]);

/**
 * Adds a shape of a round size near the middle of the view. Each lies a step from the one before.
 * @param {(center: Point, step: number) => Call} callFor
 */
const add = (callFor) =>
  attempt((drawing) => {
    const step = roundStep(Math.min(view.width, view.height) / view.scale / 20);
    const shift = (drawing.shapes.length % 3) * 2 - 1;
    const center = view.center.map((x) => significant((Math.round(x / step) + shift) * step, 14));
    return madeBy(callFor(center, step), (reply) => ({
      ...replaced(drawing, [], [{ curves: curvesOf(reply), fillRule: "nonzero" }]),
      mode: "shapes",
    }));
  });

/** @param {Point} center @param {number} step */
function rectangleCall([x, y], step) {
  const [left, right, low, high] = [x - 3 * step, x + 3 * step, y - 2 * step, y + 2 * step].map(
    (side) => tidy(side, step / 10),
  );
  return { op: "import", format: "svg-path", data: `M${left} ${low}H${right}V${high}H${left}Z` };
}

/** @param {Point} center @param {number} step */
const circleCall = (center, step) => ({ op: "conic", center, radius: 2 * step });

/**
 * Moves or stretches the selection. If that takes it out of sight, the view is fitted again.
 * @param {typeof BOX_FIELDS[number]} boxField
 * @param {number} value
 */
const setBox = ({ part, axis, rule }, value) =>
  attempt(async (drawing) => {
    const targets = new Set(targetShapes(drawing));
    if (targets.size === 0) return undefined;
    const { low, high, center, size } = (await measure([...targets], drawing.gap)).box;
    if (part === "size" && size[axis] === 0) {
      throw new Error(`This shape has no “${rule.label}” to stretch.`);
    }
    const [middle, factor] = part === "size" ? [center[axis], value / size[axis]] : [value, 1];
    /** @param {Point} p */
    const map = (p) => p.with(axis, significant(middle + (p[axis] - center[axis]) * factor, 15));
    const shapes = drawing.shapes.map((s) => (targets.has(s) ? mappedShape(s, map) : s));
    const visible = visibleBox();
    const leavesView =
      encloses(visible, boxOf([low, high])) && !encloses(visible, boxOf([low, high].map(map)));
    return revised(drawing, { shapes, id: leavesView ? newId() : drawing.id });
  });

function sendToBack() {
  const { drawing } = state;
  const targets = new Set(targetShapes(drawing));
  const shapes = [...targets, ...drawing.shapes.filter((shape) => !targets.has(shape))];
  commit(revised(drawing, { shapes, selection: [...drawing.selection.keys()] }));
}

/** Rounding is not shown. @param {Box} box @param {typeof BOX_FIELDS[number]} boxField */
const formatSide = (box, { part, axis }) =>
  formatMeasure(tidy(box[part][axis], box.diagonal * 1e-9));

export function drawArrange() {
  const { drawing } = state;
  if (drawing.mode !== "shapes") return;
  const [chosen, shown] = [drawing.selection.length, shownShapes(drawing).length];
  setText("selection-summary", chosen > 0 ? `${chosen} of ${shown}` : "Whole drawing");
  enable({ "select-all": chosen < shown, "to-back": chosen > 0 && chosen < shown });
  const { survey } = results;
  const isFresh =
    measureAlike(survey.drawing, drawing) && survey.drawing.selection === drawing.selection;
  const box = shown > 0 ? survey.target?.box : undefined;
  const hasBox = box !== undefined && Number.isFinite(box.size[0]);
  for (const boxField of BOX_FIELDS) {
    enable({ [boxField.id]: shown > 0 });
    if (isFresh) showValue(boxField.id, hasBox ? formatSide(box, boxField) : "");
  }
}

export function connectArrange() {
  onClick("add-rectangle", () => add(rectangleCall));
  onClick("add-circle", () => add(circleCall));
  onClick("to-back", sendToBack);
  for (const each of BOX_FIELDS) bindField(each.id, each.rule, (value) => setBox(each, value));
}
