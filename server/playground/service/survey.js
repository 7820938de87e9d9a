// Measures shapes as a cutter would see them: the parts that their curves close, and what is open.
import { boxOf } from "../common/numbers.js";
import { curvesIn, regionOf, shownShapes, targetShapes } from "../model/drawing.js";
import { state } from "../model/state.js";
import { ask, askAll, replyOf } from "./api.js";
import { messageOf, warningsOf } from "./messages.js";
import { loadOutlines } from "./outlines.js";

/** @import { Box, Point } from "../common/numbers.js" */
/** @import { Drawing, Path, Shape } from "../model/drawing.js" */
/** @import { Call } from "./api.js" */

/**
 * @typedef {object} Measures
 * @property {any} reply Of `contours`.
 * @property {Point[]} ends Those of the open chains.
 * @property {number} length Of the contours and the open chains.
 * @property {Box} box
 * @property {any} [region] Its parts and its area, unless loose contours cross.
 * @property {string[]} remarks
 */

/**
 * @typedef {object} Survey
 * @property {Drawing} drawing
 * @property {Measures} [whole] Of all that is shown.
 * @property {Measures} [target] Of the selection, or else the same.
 * @property {string} [problem]
 */

/** @param {Shape[]} shapes @param {number} [gap] @returns {Call} */
export const contoursCall = (shapes, gap) => ({
  op: "contours",
  tolerance: gap,
  curves: curvesIn(shapes),
});

const INNER_SHAPE =
  "A shape inside a filled one is measured as a hole, but the tools merge the two. " +
  "“Make parts” makes it a hole.";

/**
 * Whether a hole belongs to another shape than its outline, though one of the two is filled.
 * @param {Shape[]} shapes
 * @param {{parts: {outer: number, holes: number[]}[], members: number[][]}} reply Of `contours`.
 */
function hasInnerShape(shapes, { parts, members }) {
  const owners = shapes.flatMap((shape) => shape.curves.map(() => shape));
  /** @param {number} contour */
  const ownerOf = (contour) => owners[members[contour][0]];
  return parts.some(({ outer, holes }) => {
    const around = ownerOf(outer);
    return holes
      .map(ownerOf)
      .some((inner) => inner !== around && (inner.fillRule || around.fillRule));
  });
}

/**
 * The parts that shapes make. Contours that cross or are open make none, but filled shapes still
 * cover an area.
 * @param {Shape[]} shapes
 * @param {any} reply Of `contours`.
 */
async function regionIn(shapes, reply) {
  /** @type {{code: string, detail: string}[]} */
  const warnings = reply.warnings ?? [];
  /** @param {string} wanted */
  const has = (wanted) => warnings.some(({ code }) => code === wanted);
  /** @param {string[]} codes */
  const remarksBut = (...codes) =>
    warningsOf({ warnings: warnings.filter(({ code }) => !codes.includes(code)) });

  if ((has("crossing") || has("open")) && shapes.every(({ fillRule }) => fillRule)) {
    const cause = has("crossing") ? "Outlines cross" : "A filled curve is open";
    const remark = `${cause}, so the parts and the area are those that “Union” would give.`;
    const region = await ask({ op: "boolean", regions: shapes.map(regionOf) });
    return { region, remarks: [remark, ...remarksBut("crossing", "duplicate")] };
  }
  const remarks = remarksBut("duplicate");
  if (has("duplicate")) remarks.push("Some curves are drawn twice. “Make parts” removes repeats.");
  if (has("crossing")) return { remarks };
  if (hasInnerShape(shapes, reply)) remarks.push(INNER_SHAPE);
  return { region: reply, remarks };
}

/** @param {Shape[]} shapes @param {number} [gap] @returns {Promise<Measures>} */
export async function measure(shapes, gap) {
  const reply = await ask(contoursCall(shapes, gap));
  const calls = /** @type {Path[]} */ (reply.open).flatMap((curve) => [
    { op: "inspect", curve },
    { op: "sample", curve, count: 2, fields: ["points"] },
  ]);
  const replies = [reply, ...(await askAll(calls)).map(replyOf)];
  return {
    reply,
    ends: replies.flatMap(({ points = [] }) => points),
    length: replies.reduce((sum, { length = 0 }) => sum + length, 0),
    box: boxOf(replies.flatMap(({ bounds }) => (bounds ? [bounds.min, bounds.max] : []))),
    ...(await regionIn(shapes, reply)),
  };
}

/** Whether two drawings have the same measures. @param {Drawing} one @param {Drawing} other */
export const measureAlike = (one, other) =>
  one.shapes === other.shapes && one.hidden === other.hidden && one.gap === other.gap;

/** Loose curves show the material of the parts that they close. @param {Survey} survey */
export const materialOf = ({ drawing, whole }) =>
  whole?.region && drawing.shapes.every(({ fillRule }) => !fillRule)
    ? /** @type {Path[]} */ (whole.reply.curves)
    : [];

/** @param {Drawing} drawing @param {Survey} last @returns {Promise<Survey>} */
async function surveyOf(drawing, last) {
  const [shown, chosen] = [shownShapes(drawing), targetShapes(drawing)];
  const known = measureAlike(drawing, last.drawing) ? last.whole : undefined;
  const [whole, part] = await Promise.all([
    known ?? measure(shown, drawing.gap),
    chosen.length < shown.length ? measure(chosen, drawing.gap) : undefined,
  ]);
  return { drawing, whole, target: part ?? whole };
}

/** @param {Survey} last @returns {Promise<Survey>} */
export async function loadSurvey(last) {
  const { drawing } = state;
  try {
    const survey = drawing === last.drawing ? last : await surveyOf(drawing, last);
    await loadOutlines(materialOf(survey));
    return survey;
  } catch (error) {
    return { drawing, problem: messageOf(error) };
  }
}
