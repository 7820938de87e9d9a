// The strip of examples, with thumbnails that the API draws.
import { assign, byId, html, onClick, svg } from "../common/dom.js";
import { attempt, curvesOf, madeBy } from "../model/actions.js";
import { drawingWithHandles, newDrawing, partShapes } from "../model/drawing.js";
import { EXAMPLES } from "../model/examples.js";
import { drawingOf } from "../model/files.js";
import { state, update } from "../model/state.js";
import { askAll } from "../service/api.js";

/** @import { Drawing } from "../model/drawing.js" */
/** @import { Example } from "../model/examples.js" */

/** The others wait behind "More", where the strip cannot be swiped. */
const ALWAYS_SHOWN = 7;

const buttons = EXAMPLES.map(({ title }) =>
  html("button", { class: "example" }, svg("svg", { "aria-hidden": true }), title),
);

/** @param {Example} example @returns {Promise<Drawing>} */
async function drawingFor({ source, file, mode }) {
  if (file) return drawingOf(file, newDrawing());
  if (!("op" in source)) return drawingWithHandles([source]);
  return madeBy(source, (reply) =>
    mode === "shapes"
      ? newDrawing({ shapes: partShapes(reply) })
      : drawingWithHandles(curvesOf(reply)),
  );
}

/** @param {Example} example */
export async function openExample(example) {
  const { title, family, ghosts, overlays, point = 0, cursor = 0.5 } = example;
  const isOpen = await attempt(async () => {
    const drawing = await drawingFor(example);
    return { ...drawing, example: title, family, ghosts };
  });
  if (!isOpen) return;
  update({
    overlays: { triangle: false, comb: false, formula: false, ...overlays },
    point,
    cursor,
  });
}

/** @param {Element} picture @param {string} document An SVG document of the service's. */
function drawThumbnail(picture, document) {
  const paths = [...document.matchAll(/ d="([^"]+)"/g)].map(([, d]) => svg("path", { d }));
  picture.setAttribute("viewBox", /viewBox="([^"]+)"/.exec(document)?.[1] ?? "");
  picture.append(...paths);
}

async function drawThumbnails() {
  const results = await askAll(
    EXAMPLES.map(({ source }) => ({ op: "export", format: "svg", flip_y: true, curves: [source] })),
  );
  results.forEach(({ status, body }, i) => {
    if (status === 200) drawThumbnail(buttons[i].children[0], body.data);
  });
}

export function drawGallery() {
  EXAMPLES.forEach(({ title }, i) =>
    assign(buttons[i], { "aria-pressed": title === state.drawing.example }),
  );
}

export function connectGallery() {
  buttons.forEach((button, i) => button.addEventListener("click", () => openExample(EXAMPLES[i])));
  byId("gallery").prepend(...buttons.slice(0, ALWAYS_SHOWN));
  byId("further").append(...buttons.slice(ALWAYS_SHOWN));
  onClick("more", () => {
    assign(byId("more"), { "aria-expanded": byId("further").classList.toggle("open") });
  });
  // The titles serve without pictures, and the stage reports a service that is down.
  drawThumbnails().catch(() => {});
}
