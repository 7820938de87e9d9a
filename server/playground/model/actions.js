// Changes to the drawing that need the service. They take turns, so that every press counts.
import { counted, significant } from "../common/numbers.js";
import { ask, replyOf, track } from "../service/api.js";
import { warningsOf } from "../service/messages.js";
import { editedCurve, revised, withEditedCurve } from "./drawing.js";
import { choose, commit, showError, remark, state } from "./state.js";

/** @import { Call } from "../service/api.js" */
/** @import { Drawing, Mode, Path } from "./drawing.js" */

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @param {(drawing: Drawing) => Promise<Drawing | undefined>} make */
async function perform(make) {
  const before = state.drawing;
  try {
    remark();
    const drawing = await make(before);
    if (!drawing) return false;
    const wasEdited =
      state.drawing.shapes !== before.shapes || state.drawing.table !== before.table;
    if (wasEdited && drawing.id === before.id) {
      throw new Error("The drawing changed before the service had answered. Try that again.");
    }
    commit(drawing);
    return true;
  } catch (error) {
    showError(error);
    return false;
  }
}

/**
 * Commits the drawing that `make` gives, once earlier attempts have ended. A failure is shown.
 * @param {(drawing: Drawing) => Promise<Drawing | undefined>} make
 * @returns {Promise<boolean>} Whether there was one to commit.
 */
export function attempt(make) {
  const turn = track(queue.then(() => perform(make)));
  queue = turn;
  return turn;
}

/** The replies of a batch, or else the one reply. @param {any} reply @returns {any[]} */
const repliesIn = (reply) => reply.results?.map(replyOf) ?? [reply];

/** @param {any} reply @returns {Path[]} */
export const curvesOf = (reply) => repliesIn(reply).flatMap((one) => one.curves ?? [one.curve]);

/** One call that does the work of several. @param {Call[]} requests @returns {Call} */
export const together = (requests) =>
  requests.length === 1 ? requests[0] : { op: "batch", requests };

/** What a reply says beside its curves. @param {any} reply */
function remarksOn(reply) {
  const replies = repliesIn(reply);
  const warnings = warningsOf({ warnings: replies.flatMap((one) => one.warnings ?? []) });
  const remarks = warnings.slice(0, 2);
  if (warnings.length > 2) remarks.push(`And ${counted(warnings.length - 2, "more warning")}.`);
  if (replies.some(({ converted }) => converted)) {
    remarks.push("The α-B-spline became the NURBS that equals it.");
  }
  if (reply.max_error > 0) remarks.push(`Error bound: ${significant(reply.max_error, 3)}.`);
  return remarks.join(" ");
}

/**
 * The drawing that `place` makes of a call's reply, with that call as its origin.
 * @param {Call} call
 * @param {(reply: any) => Drawing} place
 * @returns {Promise<Drawing>}
 */
export async function madeBy(call, place) {
  const reply = await ask(call);
  return { ...place(reply), origin: { call, reply }, remark: remarksOn(reply) };
}

/**
 * Gives a curve the handles. A composite first becomes one B-spline, which has a control polygon.
 * @param {number} index Of the shape.
 * @param {number} [contour]
 */
export function editPoints(index, contour = state.drawing.shapes[index].curves.length - 1) {
  /** @param {Drawing} drawing */
  const chosen = (drawing) =>
    revised(drawing, { mode: "points", selection: [index], contour, family: undefined });
  const curve = state.drawing.shapes[index].curves[contour];
  if (curve.type !== "composite") return choose(chosen(state.drawing));
  attempt(async (drawing) => {
    if (drawing.shapes[index]?.curves[contour] !== curve) return undefined;
    const call = { op: "convert", curve: editedCurve(chosen(drawing)) };
    return madeBy(call, (reply) => withEditedCurve(chosen(drawing), reply.curve));
  });
}

/** @param {Exclude<Mode, "points">} mode @param {number[]} [selection] */
export const enterMode = (mode, selection = state.drawing.selection) =>
  choose(revised(state.drawing, { mode, selection }));
