// Starts the page: a change of state asks for a new scene, and either one draws it again.
import { isBusy, newest, traffic } from "./api.js";
import { connectControls, drawControls } from "./controls.js";
import { assign, byId, copy, onClick } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { connectExchange } from "./exchange.js";
import { drawFormula } from "./formula.js";
import { connectGallery, drawGallery, openExample } from "./gallery.js";
import { connectGestures } from "./gestures.js";
import { drawHandles } from "./handles.js";
import { LINK_PREFIX, makeLink, openLink } from "./link.js";
import { connectPlot, drawPlot } from "./plot.js";
import { showReference } from "./reference.js";
import { connectRequest, drawRequest } from "./request.js";
import { loadScene } from "./scene.js";
import { drawStage } from "./stage.js";
import { activeCurve, messageOf, onChange, state } from "./state.js";
import { connectTools, drawTools } from "./tools.js";

/** @type {import("./scene.js").Scene} */
let scene = { drawing: state.drawing, replies: {}, problems: {} };
let frameRequest = 0;

/** The formula's problems are shown in its own card. */
function drawNotice() {
  const problem = Object.entries(scene.problems).find(([name]) => name !== "formula")?.[1];
  const { text = "", error = false } = problem
    ? { text: problem, error: true }
    : (state.notice ?? {});
  if (byId("notice").textContent !== text) byId("notice").textContent = text;
  byId("notice").classList.toggle("error", error);
}

function draw() {
  frameRequest = 0;
  const parts = [drawStage, drawHandles, drawPlot, drawControls, drawTools, drawGallery];
  for (const part of [...parts, drawFormula, drawRequest, drawNotice]) part(scene);
  assign(byId("stage"), { "aria-busy": isBusy() });
}

const drawSoon = () => (frameRequest ||= requestAnimationFrame(draw));

/** @param {typeof scene} loaded */
function showScene(loaded) {
  scene = loaded;
  drawSoon();
}

const refreshScene = newest(loadScene, showScene, (error) =>
  showScene({ ...scene, problems: { batch: messageOf(error) } }),
);

function route() {
  const inReference = location.hash.startsWith("#reference");
  byId("reference").hidden = !inReference;
  byId("playground").hidden = byId("share").hidden = inReference;
  assign(byId("to-reference"), { "aria-current": inReference && "page" });
  assign(byId("to-playground"), { "aria-current": !inReference && "page" });
  if (inReference) showReference();
  if (location.hash.startsWith(LINK_PREFIX)) openLink(location.hash);
}

onChange(() => {
  if (!activeCurve()) return;
  refreshScene();
  drawSoon();
});
traffic.addEventListener("idle", drawSoon);
await openExample(EXAMPLES[0]);

connectGestures();
connectPlot();
connectControls();
connectTools();
connectExchange();
connectRequest();
connectGallery();
onClick("share", () => {
  history.replaceState(null, "", makeLink());
  copy(byId("share"), location.href);
});
addEventListener("hashchange", route);
route();
