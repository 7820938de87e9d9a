// Unites three shapes and offsets the union on every move of the pointer, all in the page.
import { load } from "splined";

const geometry = await load();
const slider = /** @type {HTMLInputElement} */ (document.querySelector("input"));
const output = /** @type {HTMLOutputElement} */ (document.querySelector("output"));

const blob = [[380, 120], [560, 60], [540, 300], [470, 210], [360, 300]];
const shapes = [
  geometry.conic({ center: [130, 150], radius: 70 }).curve,
  ...geometry.import({ format: "svg-path", data: "M150 160H330V300H150Z" }).curves,
  geometry.interpolate({ points: blob, closed: true }).curve,
];

/**
 * @param {Element | null} path
 * @param {import("splined").Curve[]} curves
 */
function show(path, curves) {
  const { data } = geometry.export({ format: "svg-path", curves, tolerance: 0.05 });
  path?.setAttribute("d", data);
}

function draw() {
  const union = geometry.boolean({ operation: "union", regions: shapes, tolerance: 0.01 });
  const region = { curves: union.curves };
  const offset = geometry.inflate({ region, distance: slider.valueAsNumber, tolerance: 0.05 });
  show(document.querySelector("#union"), union.curves);
  show(document.querySelector("#offset"), offset.curves);
  output.value = `Parts: ${offset.parts.length}. Area: ${offset.area.toFixed(0)}.`;
}

shapes.forEach((_, i) => {
  const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
  path.onpointerdown = (press) => {
    const curve = shapes[i];
    path.setPointerCapture(press.pointerId);
    path.onlostpointercapture = () => (path.onpointermove = null);
    path.onpointermove = ({ x, y }) => {
      const matrix = [[1, 0, x - press.x], [0, 1, y - press.y]];
      shapes[i] = geometry.transform({ curve, matrix }).curve;
      show(path, [shapes[i]]);
      draw();
    };
  };
  show(path, [shapes[i]]);
  document.querySelector("g")?.append(path);
});
slider.oninput = draw;
draw();
