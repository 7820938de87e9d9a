// The gallery's entries.

/**
 * @typedef {object} Example
 * @property {string} title
 * @property {string} caption
 * @property {import("./curve.js").Curve | import("./api.js").Call} source A curve, or its maker.
 * @property {Partial<import("./state.js").Layers>} [layers]
 * @property {number[]} [family]
 * @property {number[][][]} [ghosts]
 * @property {number} [point]
 * @property {number} [cursor]
 */

/** This polygon, and that of the α family, are from Allaoui and Goudjo. */
const SWERVE = [[1, 3], [0, 5], [5, 5], [3, 0], [8, 0], [7, 3]];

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
    layers: { triangle: true, comb: true },
    point: 6,
    cursor: 0.9,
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
    layers: { formula: true },
    point: 3,
  },
  {
    title: "Exact ellipse",
    caption: "No polynomial curve is an ellipse. Eight weighted points make one exactly.",
    source: { op: "conic", center: [0, 0], axes: [[5, 0], [0, 3]] },
    layers: { triangle: true, comb: true },
    point: 1,
    cursor: 0.11,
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
    layers: { comb: true },
  },
  {
    title: "SVG path",
    caption: "Lines, arcs and Béziers as one exact NURBS. Paste a path or drop a DXF file here.",
    source: {
      op: "import",
      format: "svg-path",
      data: "M0 0L3 3A2 2 0 0 1 0 5.6A2 2 0 0 1-3 3Z",
    },
    layers: { triangle: true },
    cursor: 0.36,
  },
];
