// Drags a curve at frame rate after one request. The basis does not change when points move, so
// each point of the curve stays the same weighted sum of four control points.
const service = new URLSearchParams(location.search).get("service") ?? "http://localhost:8080";
const points = [[40, 300], [120, 60], [280, 80], [360, 340], [520, 320], [600, 100]];

const response = await fetch(`${service}/v1/basis`, {
  method: "POST",
  body: JSON.stringify({ space: { degree: 3, size: points.length }, count: 200, sparse: true }),
});
if (!response.ok) throw new Error((await response.json()).detail);
/** @type {{first: number[], values: number[][]}} */
const { first, values } = await response.json();

function drawCurve() {
  const curve = values.map((row, j) =>
    [0, 1].map((axis) =>
      row.reduce((sum, value, k) => sum + value * points[first[j] + k][axis], 0),
    ),
  );
  document.querySelector("polyline")?.setAttribute("points", curve.join(" "));
}

points.forEach((_, i) => {
  const handle = document.createElementNS("http://www.w3.org/2000/svg", "circle");
  const place = () => handle.setAttribute("transform", `translate(${points[i]})`);
  handle.setAttribute("r", "8");
  handle.onpointerdown = (event) => handle.setPointerCapture(event.pointerId);
  handle.onpointermove = (event) => {
    if (!handle.hasPointerCapture(event.pointerId)) return;
    points[i] = [event.offsetX, event.offsetY];
    place();
    drawCurve();
  };
  place();
  document.querySelector("svg")?.append(handle);
});
drawCurve();

export {};
