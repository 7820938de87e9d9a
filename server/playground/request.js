// The panel with the current request, in a language of the reader's choice, and its reply.
import { hasToken, urlOf } from "./api.js";
import { LANGUAGES, abridge, pretty, showCode } from "./code.js";
import { byId, copy, html, onClick } from "./dom.js";
import { sampleCall } from "./scene.js";
import { activeCurve, state, update } from "./state.js";

let language = "curl";

/** The request that made the drawing, or after an edit the one that samples it. */
const currentCall = () => state.drawing.origin?.call ?? sampleCall(activeCurve());

function snippet() {
  const { op, ...body } = currentCall();
  return LANGUAGES[language](urlOf(op), body, hasToken());
}

/** @param {import("./scene.js").Scene} scene */
export function drawRequest({ replies, problems }) {
  const reply = state.drawing.origin?.reply ?? replies.sample;
  byId("route").textContent = `/v1/${currentCall().op}`;
  showCode(byId("request"), snippet());
  showCode(byId("reply"), reply ? pretty(abridge(reply)) : (problems.sample ?? ""));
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
  onClick("copy-request", () => copy(byId("copy-request"), snippet()));
}
