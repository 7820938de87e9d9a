// The gallery's entries.

/** @import { Call } from "../service/api.js" */

/**
 * @typedef {object} Example
 * @property {string} title
 * @property {string} caption
 * @property {import("./curve.js").Curve | Call} source A curve, or what makes curves or a region.
 * @property {import("./drawing.js").Mode} [mode] By default "points".
 * @property {{name: string, text: string}} [file] Is opened instead. `source` is then its picture.
 * @property {Partial<import("./state.js").Overlays>} [overlays]
 * @property {number[]} [family]
 * @property {number[][][]} [ghosts]
 * @property {number} [point]
 * @property {number} [cursor]
 */

/** This polygon, and that of the α family, are from Allaoui and Goudjo. */
const SWERVE = [[1, 3], [0, 5], [5, 5], [3, 0], [8, 0], [7, 3]];

/** @param {string} data */
const path = (data) => ({ op: "import", format: "svg-path", data });

/** @param {number} x @param {number} y @param {number} radius */
const circle = (x, y, radius) => ({ op: "conic", center: [x, y], radius });

/** A bracket and a link, as loose entities. One line of the link stops 0.8 short of its arc. */
const PARTS = [
  "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 ENTITIES",
  "0 LINE 8 Outline 10 0 20 0 11 95 21 0",
  "0 ARC 8 Outline 10 95 20 12 40 12 50 270 51 90",
  "0 LINE 8 Outline 10 95 20 24 11 36 21 24",
  "0 ARC 8 Outline 10 36 20 36 40 12 50 180 51 270",
  "0 LINE 8 Outline 10 24 20 36 11 24 21 50",
  "0 ARC 8 Outline 10 12 20 50 40 12 50 0 51 180",
  "0 LINE 8 Outline 10 0 20 50 11 0 21 0",
  "0 CIRCLE 8 Holes 10 12 20 50 40 5",
  "0 CIRCLE 8 Holes 10 14 20 14 40 7",
  "0 LWPOLYLINE 8 Holes 90 4 70 1 10 60 20 8 10 95 20 8 42 1 10 95 20 16 10 60 20 16 42 1",
  "0 LINE 8 Outline 10 50 20 36 11 95 21 36",
  "0 ARC 8 Outline 10 95 20 48 40 12 50 270 51 90",
  "0 LINE 8 Outline 10 94.2 20 60 11 50 21 60",
  "0 ARC 8 Outline 10 50 20 48 40 12 50 90 51 270",
  "0 ENDSEC 0 EOF",
]
  .join(" ")
  .replaceAll(" ", "\n");

/** A damped swing. The noise is the same on every visit. */
const READINGS = Array.from({ length: 90 }, (_, i) => {
  const scatter = [12.9898, 78.233, 37.719].map((k) => Math.abs(Math.sin(k * i) * 43758.5) % 1);
  const noise = scatter[0] + scatter[1] + scatter[2] - 1.5;
  const time = i / 10;
  return [time, Number((10 * Math.exp(-time / 4) * Math.sin(1.5 * time) + 2 * noise).toFixed(1))];
});

/** @type {Example[]} */
export const EXAMPLES = [
  {
    title: "B-spline",
    caption: "Drag a point, a knot or the curve itself. Double-click to add a point.",
    source: {
      type: "bspline",
      degree: 3,
      knots: [0, 0, 0, 0, 1, 2, 3, 4, 5, 5, 5, 5],
      points: [[0, 1], [0.5, 5], [4, 6], [6.5, 2.5], [4, -0.5], [2.5, 3], [8, 5.5], [10, 1.5]],
    },
    overlays: { triangle: true, comb: true },
    point: 6,
    cursor: 0.9,
  },
  {
    title: "Booleans",
    mode: "shapes",
    caption: "Two discs and a bar, less a keyed bore and a hole. Now try Fillet.",
    source: {
      op: "boolean",
      operation: "difference",
      regions: [
        { op: "boolean", regions: [circle(0, 0, 22), circle(70, 0, 15), path("M0-9H70V9H0Z")] },
        circle(0, 0, 11),
        path("M-3 0H3V15H-3Z"),
        circle(70, 0, 7),
      ],
    },
  },
  {
    title: "Cutting file",
    mode: "shapes",
    caption: "A DXF with a gap. Close gaps up to 1, then Inflate by half the kerf, and Export.",
    source: { op: "import", format: "dxf", dimension: 2, data: PARTS },
    file: { name: "parts.dxf", text: PARTS },
  },
  {
    title: "Smoothing",
    mode: "data",
    caption: "Slide the degrees of freedom, or paste a table.",
    source: { op: "smooth", x: READINGS.map(([x]) => x), y: READINGS.map(([x, y]) => [2 * x, y]) },
    file: { name: "swing.csv", text: ["Time (s),Angle (°)", ...READINGS].join("\n") },
  },
  {
    title: "The α family",
    caption: "One polygon, with α = −1/7, −1/2, −4, 5, 3/2 and 8/7. Slide α to pass between them.",
    source: {
      type: "bspline",
      degree: 3,
      knots: [0, 0, 0, 0, 1, 2, 3, 4, 5, 5, 5, 5],
      points: [[0, 2], [1.5, 5], [2.5, 4], [3, 1], [5, 4], [7, 1], [8, 4], [10, 4]],
    },
    family: [-1 / 7, -1 / 2, -4, 5, 3 / 2, 8 / 7],
    point: 3,
  },
  {
    title: "Changeable degree",
    caption: "Cubic, quadratic, cubic, in one basis. Choose a point to see its function’s formula.",
    source: {
      type: "cdspline",
      breaks: [0, 1, 2, 3],
      degrees: [3, 2, 3],
      continuity: [1, 1],
      points: [[0, 0], [-1, 3], [2, 2], [4, 6], [6, 2], [9, 3], [8, 0]],
    },
    overlays: { formula: true },
    point: 3,
  },
  {
    title: "Exact ellipse",
    caption: "No polynomial curve is an ellipse. Eight weighted points make one exactly.",
    source: { op: "conic", center: [0, 0], axes: [[5, 0], [0, 3]] },
    overlays: { triangle: true, comb: true },
    point: 1,
    cursor: 0.11,
  },
  {
    title: "Closed, mixed degree",
    caption: "Two straight spans, a quintic and a cubic, in one closed curve with no corner.",
    source: {
      type: "cdspline",
      periodic: true,
      breaks: [0, 1, 3, 4, 5],
      degrees: [1, 5, 1, 3],
      continuity: [1, 1, 1, 1],
      points: [[0, 0], [7, -1.5], [12, -1.5], [12, 5.5], [7, 5.5], [0, 4]],
    },
    overlays: { comb: true },
    point: 2,
  },
  {
    title: "α formula",
    caption: "With α, each basis function is a quotient. Choose a point, or type another α.",
    source: {
      type: "bspline",
      degree: 2,
      knots: [0, 0, 0, 1, 2, 2, 2],
      points: [[0, 0], [2, 5], [6, -1], [9, 4]],
      alpha: 3,
    },
    overlays: { formula: true },
    point: 1,
  },
  {
    title: "Subdivision",
    caption: "An α-Bézier curve, cut once. With each Halve all, the polygons close in on it.",
    source: {
      op: "subdivide",
      curve: { type: "bezier", alpha: 2, points: SWERVE },
      levels: 1,
      keep_alpha: true,
    },
    ghosts: [SWERVE],
  },
  {
    title: "Interpolation",
    caption: "A closed cubic through ten points, with continuous curvature all round.",
    source: {
      op: "interpolate",
      points: [
        [0, 5], [-2.1, 2.9], [-4.8, 1.5], [-3.4, -1.1], [-2.9, -4],
        [0, -3.6], [2.9, -4], [3.4, -1.1], [4.8, 1.5], [2.1, 2.9],
      ],
      parametrization: "uniform",
      closed: true,
    },
    overlays: { comb: true },
  },
  {
    title: "SVG path",
    caption: "Lines, arcs and Béziers as one exact NURBS. Paste a path of your own.",
    source: { op: "convert", curve: path("M0 0L3 3A2 2 0 0 1 0 5.6A2 2 0 0 1-3 3Z") },
    overlays: { triangle: true },
    cursor: 0.36,
  },
];
