// This must compile. Each line under @ts-expect-error must be refused.
import { SplinedError, connect, load } from "splined";
import type { Curve, Float32Table, Geometry, RemoteGeometry } from "splined";

const local: Geometry = await load({ deadline: 1, maxPoints: 100 });
const remote: RemoteGeometry = connect("http://localhost:8080", { token: "", retries: 1 });
const curve = { points: [[0, 0], [1, 2], [2, 0]] } as const;

// A reply has the members that its request makes sure of.
const points: number[][] = local.sample({ curve, at: Float64Array.of(0.5) }).points;
const lengths: number[] = local.sample({ curve, fields: ["lengths"] }).lengths;
const refined: Curve = local.insertKnots({ curve, knots: [0.5] }).curve;
const table: Float32Table = local.sample({ curve: refined, format: "f32" });
const doubles: Float64Array = await remote.basis({ space: curve, format: "f64" });
const plot: string = local.smooth({ x: lengths, y: points, format: "svg" });
const area: number = (await remote.boolean({ regions: [curve] }, { signal: undefined })).area;
local.import({ format: "dxf", data: new Uint8Array() });
local.inspect({ curve: { op: "conic", center: [0, 0], radius: 1 } });
document.createElement("canvas").getContext("webgl2")?.bufferData(0, table, 0);

// @ts-expect-error A field is misspelt.
local.sample({ curve, cuont: 3 });
// @ts-expect-error A required field is missing.
local.offset({ curve });
// @ts-expect-error There is no such choice.
local.boolean({ regions: [curve], operation: "merge" });
// @ts-expect-error These points were not asked for.
local.sample({ curve, fields: ["t"] }).points.length;
// @ts-expect-error A space gives no curve.
local.elevate({ space: curve }).curve.points;
// @ts-expect-error This is a promise.
remote.sample({ curve }).points;
// @ts-expect-error This is not.
local.sample({ curve }).then;
// @ts-expect-error An option is misspelt.
load({ maxPoint: 1 });

export const codeOf = (error: unknown): string => (error instanceof SplinedError ? error.code : "");
export { area, doubles, lengths, plot };
