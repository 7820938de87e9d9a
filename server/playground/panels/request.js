// The panel with the current request, in a language of the reader's choice, and its reply.
import { whenChanged } from "../common/cache.js";
import { abridge, pretty, showCode } from "../common/code.js";
import { byId, copy, html, onClick, setText } from "../common/dom.js";
import { shownShapes } from "../model/drawing.js";
import { activeCurve, state, update } from "../model/state.js";
import { hasToken, requestOf } from "../service/api.js";
import { results } from "../service/results.js";
import { sampleCall } from "../service/scene.js";
import { smoothCall } from "../service/smoothing.js";
import { LANGUAGES } from "../service/snippets.js";
import { contoursCall, measureAlike } from "../service/survey.js";

/** @import { Drawing } from "../model/drawing.js" */
/** @import { Call } from "../service/api.js" */

/** A body of more characters than this is shown shortened, though it is copied whole. */
const LONGEST_SHOWN = 200000;

let language = "curl";

/** The request that made the last change, or else the one that gives what is shown. */
const callOf = whenChanged((/** @type {Drawing} */ drawing) => {
  const { mode, origin, table, gap } = drawing;
  if (mode === "data") return table ? smoothCall(table) : { op: "smooth", x: [], y: [] };
  if (origin) return origin.call;
  return mode === "points" ? sampleCall(activeCurve()) : contoursCall(shownShapes(drawing), gap);
});

/**
 * The latest reply to such a request, and whether it is to this very one.
 * @param {Drawing} drawing
 */
function replyTo(drawing) {
  const { scene, survey, smoothing } = results;
  if (drawing.mode === "data") {
    return { reply: smoothing.reply, isFresh: smoothing.drawing.table === drawing.table };
  }
  if (drawing.origin) return { reply: drawing.origin.reply, isFresh: true };
  if (drawing.mode === "points") {
    return { reply: scene.replies.sample, isFresh: scene.drawing === drawing };
  }
  const isFresh = measureAlike(survey.drawing, drawing);
  return { reply: state.isMoving ? undefined : survey.whole?.reply, isFresh };
}

/** @param {Call} call */
function snippet(call) {
  const { url, body } = requestOf(call);
  return LANGUAGES[language](url, body, hasToken());
}

/** @type {(call: Call, language: string, hasToken: boolean) => void} */
const showCall = whenChanged((call) => {
  const isLong = JSON.stringify(call).length > LONGEST_SHOWN;
  setText("route", `/v1/${call.op}`);
  showCode(byId("request"), snippet(isLong ? /** @type {Call} */ (abridge(call)) : call));
  byId("shortened").hidden = !isLong;
});

const showReply = whenChanged((/** @type {unknown} */ reply) =>
  showCode(byId("reply"), reply ? pretty(abridge(reply)) : ""),
);

export function drawRequest() {
  const { reply, isFresh } = replyTo(state.drawing);
  showCall(callOf(state.drawing), language, hasToken());
  showReply(reply);
  byId("reply").classList.toggle("stale", !isFresh);
  for (const tab of byId("languages").children) {
    tab.setAttribute("aria-pressed", String(tab.textContent === language));
  }
}

export function connectRequest() {
  for (const name of Object.keys(LANGUAGES)) {
    byId("languages")
      .appendChild(html("button", {}, name))
      .addEventListener("click", () => {
        language = name;
        update();
      });
  }
  onClick("copy-request", () => copy(byId("copy-request"), snippet(callOf(state.drawing))));
}
