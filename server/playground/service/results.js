// The service's latest answers about the drawing, which every change of state asks for again.
import { showError, hasHandles, state, withdraw } from "../model/state.js";
import { newest, traffic } from "./api.js";
import { messageOf } from "./messages.js";
import { loadScene } from "./scene.js";
import { loadSmoothing } from "./smoothing.js";
import { loadSurvey } from "./survey.js";

/** @import { Scene } from "./scene.js" */
/** @import { Smoothing } from "./smoothing.js" */
/** @import { Survey } from "./survey.js" */

/** Each has the drawing that it answers, which may be older than the state's. */
export const results = {
  /** @type {Scene} */
  scene: { drawing: state.drawing, replies: {}, problems: {} },
  /** @type {Survey} */
  survey: { drawing: state.drawing },
  /** @type {Smoothing} */
  smoothing: { drawing: state.drawing },
};

/** @param {Partial<typeof results>} changed */
function keep(changed) {
  Object.assign(results, changed);
  traffic.changes.dispatchEvent(new Event("change"));
}

/** @param {Scene} scene */
function takeScene(scene) {
  const { sample, outline } = scene.problems;
  // A curve that already had no outline may be edited, since that may mend it.
  const problem = sample ?? (results.scene.problems.outline ? undefined : outline);
  if (!problem || !withdraw(scene.drawing, results.scene.drawing, problem)) keep({ scene });
}

/** @param {unknown} error */
const failScene = (error) =>
  keep({ scene: { ...results.scene, problems: { batch: messageOf(error) } } });

/** @param {Smoothing} smoothing */
function takeSmoothing(smoothing) {
  const { drawing, problem } = smoothing;
  if (!problem || !withdraw(drawing, results.smoothing.drawing, problem)) keep({ smoothing });
}

const refreshScene = newest(loadScene, takeScene, failScene);

const refreshSurvey = newest(
  () => loadSurvey(results.survey),
  (survey) => keep({ survey }),
  showError,
  { isHeavy: true },
);

const refreshSmoothing = newest(() => loadSmoothing(results.smoothing), takeSmoothing, showError, {
  isHeavy: true,
});

export function refreshResults() {
  if (state.drawing.mode === "data") return refreshSmoothing();
  refreshScene();
  if (!hasHandles() && !state.isMoving) refreshSurvey();
}
