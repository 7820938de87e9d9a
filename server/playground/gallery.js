// The strip of examples, with thumbnails that the API draws.
import { ask, askAll } from "./api.js";
import { byId, html, svg } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { boxOf, polyline } from "./numbers.js";
import { state, update } from "./state.js";
import { attempt, curvesOf } from "./tools.js";
import { frame } from "./view.js";

/** @import { Example } from "./examples.js" */

const gallery = byId("gallery");

/** @param {Example} example */
export async function openExample({ title, source, family, ghosts, layers, point, cursor }) {
  const opened = await attempt(async () => {
    const drawing = { active: 0, example: title, family, ghosts };
    if (!("op" in source)) return { ...drawing, curves: [source] };
    const reply = await ask(source);
    return { ...drawing, curves: await curvesOf(reply), origin: { call: source, reply } };
  });
  if (!opened) return;
  update({
    layers: { triangle: false, comb: false, formula: false, ...layers },
    point: point ?? 0,
    cursor: cursor ?? 0.5,
  });
  frame();
}

/** @param {number[][]} points */
function thumbnail(points) {
  const { center, size } = boxOf(points);
  const scale = Math.min(42 / size[0], 28 / size[1]);
  const pixels = points.map(([x, y]) => [
    23 + (x - center[0]) * scale,
    16 - (y - center[1]) * scale,
  ]);
  return svg("path", { d: polyline(pixels) });
}

async function drawThumbnails() {
  const results = await askAll(
    EXAMPLES.map(({ source }) => {
      const curve = { type: "composite", segments: [source] };
      return { op: "sample", curve, count: 121, fields: ["points"], decimals: 2 };
    }),
  );
  results.forEach(({ status, body }, i) => {
    if (status === 200) gallery.children[i].firstElementChild?.append(thumbnail(body.points));
  });
}

export function drawGallery() {
  const current = EXAMPLES.find(({ title }) => title === state.drawing.example);
  byId("caption").textContent = current?.caption ?? "";
  EXAMPLES.forEach((example, i) =>
    gallery.children[i].setAttribute("aria-pressed", String(example === current)),
  );
}

export function connectGallery() {
  for (const example of EXAMPLES) {
    gallery
      .appendChild(html("button", {}, svg("svg", { "aria-hidden": true }), example.title))
      .addEventListener("click", () => openExample(example));
  }
  // The titles serve without pictures, and the stage reports a service that is down.
  drawThumbnails().catch(() => {});
}
