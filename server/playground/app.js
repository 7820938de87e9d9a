// Starts the page: a change of state asks for new results, and either one draws it again.
import { assign, byId } from "./common/dom.js";
import { EXAMPLES } from "./model/examples.js";
import { connectSession, followAddress, restoreWork } from "./model/session.js";
import { forgetHistory, onChange } from "./model/state.js";
import { connectArrange, drawArrange } from "./panels/arrange.js";
import { connectControls, drawControls } from "./panels/controls.js";
import { connectCurveTools, drawCurveTools } from "./panels/curve-tools.js";
import { connectData, drawData } from "./panels/data.js";
import { connectExport } from "./panels/export.js";
import { drawFormula } from "./panels/formula.js";
import { connectGallery, drawGallery, openExample } from "./panels/gallery.js";
import { connectImport } from "./panels/import.js";
import { connectMeasures, drawMeasures } from "./panels/measures.js";
import { connectModes, drawModes } from "./panels/modes.js";
import { connectNotice, drawNotice } from "./panels/notice.js";
import { connectPlot, drawPlot } from "./panels/plot.js";
import { showReference } from "./panels/reference.js";
import { connectRequest, drawRequest } from "./panels/request.js";
import { connectShapeTools, drawShapeTools } from "./panels/shape-tools.js";
import { traffic } from "./service/api.js";
import { refreshResults } from "./service/results.js";
import { drawChart } from "./stage/chart.js";
import { connectGestures } from "./stage/gestures.js";
import { drawHandles } from "./stage/handles.js";
import { connectSelection } from "./stage/selection.js";
import { drawShapes } from "./stage/shapes.js";
import { connectSketch } from "./stage/sketch.js";
import { drawStage } from "./stage/stage.js";
import { connectView, frameIfNew } from "./stage/view.js";

const PAINTERS = [
  drawModes, drawStage, drawShapes, drawHandles, drawChart, drawPlot, drawMeasures,
  drawControls, drawCurveTools, drawArrange, drawShapeTools, drawData,
  drawGallery, drawFormula, drawRequest, drawNotice,
];

const CONNECTORS = [
  connectView, connectGestures, connectSketch, connectSelection, connectPlot, connectModes,
  connectControls, connectCurveTools, connectArrange, connectShapeTools, connectMeasures,
  connectData, connectImport, connectExport, connectRequest, connectGallery, connectSession,
];

let frameRequest = 0;

function draw() {
  frameRequest = 0;
  for (const paint of PAINTERS) paint();
  assign(byId("stage"), { "aria-busy": traffic.pending > 0 || frameRequest !== 0 });
}

function drawSoon() {
  assign(byId("stage"), { "aria-busy": true });
  frameRequest ||= requestAnimationFrame(draw);
}

function showPage() {
  const inReference = location.hash.startsWith("#reference");
  byId("reference").hidden = !inReference;
  byId("playground").hidden = byId("share").hidden = inReference;
  assign(byId("to-reference"), { "aria-current": inReference && "page" });
  assign(byId("to-playground"), { "aria-current": !inReference && "page" });
  if (inReference) showReference();
  else drawSoon();
}

for (const connect of CONNECTORS) connect();
connectNotice(drawSoon);
traffic.changes.addEventListener("change", drawSoon);
onChange(() => {
  frameIfNew();
  refreshResults();
  drawSoon();
});
addEventListener("hashchange", () => {
  showPage();
  followAddress(true);
});

const hasWork = restoreWork();
if (!hasWork) await openExample(EXAMPLES[0]);
forgetHistory();
showPage();
followAddress(hasWork);
