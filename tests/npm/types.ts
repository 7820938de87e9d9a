// This must compile. Each line under @ts-expect-error must be refused.
import { SplinedError, connect, load } from "splined";
import type { Curve, Float32Table, Geometry, RemoteGeometry } from "splined";
import type { ConnectOptions, LoadOptions, OffsetReply, OffsetRequest } from "splined";
// @ts-expect-error This schema of the OpenAPI document is not a public name.
import type { ApproximationReply } from "splined";

const local: Geometry = await load({ deadline: 1, maxPoints: 100 } satisfies LoadOptions);
const options: ConnectOptions = { token: "", retries: 1 };
const remote: RemoteGeometry = connect("http://localhost:8080", options);
const curve = { points: [[0, 0], [1, 2], [2, 0]] } as const;

// A reply has the members that its request makes sure of.
const points: number[][] = local.sample({ curve, at: Float64Array.of(0.5) }).points;
const lengths: number[] = local.sample({ curve, fields: ["lengths"] }).lengths;
const refined: Curve = local.insertKnots({ curve, knots: [0.5] }).curve;
const table: Float32Table = local.sample({ curve: refined, format: "f32" });
const doubles: Float64Array = await remote.basis({ space: curve, format: "f64" });
const plot: string = local.smooth({ x: lengths, y: points, format: "svg" });
const area: number = (await remote.boolean({ regions: [curve] }, { signal: undefined })).area;
local.contours({ curves: local.import({ format: "dxf", data: new Uint8Array() }).curves });
local.fit({ points: local.import({ format: "points", data: "" }).points, size: 4 });
local.import({ format: "svg", data: "", silhouette: true }).area.toFixed();
local.inspect({ curve: { op: "conic", center: [0, 0], radius: 1 } });
document.createElement("canvas").getContext("webgl2")?.bufferData(0, table, 0);

// Code that awaits takes either engine.
const request: OffsetRequest = { curve, distance: 1, tolerance: 0.01 };
export async function drawOffset(geometry: Geometry | RemoteGeometry): Promise<number[][]> {
  const reply: OffsetReply = await geometry.offset(request);
  return (await geometry.sample({ curve: reply.curve })).points;
}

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
// @ts-expect-error Nor does a table.
local.import({ format: "points", data: "" }).curves.length;
// @ts-expect-error This is a promise.
remote.sample({ curve }).points;
// @ts-expect-error This is not.
local.sample({ curve }).then;
// @ts-expect-error An option is misspelt.
load({ maxPoint: 1 });

export const codeOf = (error: unknown): string => (error instanceof SplinedError ? error.code : "");
export { area, doubles, lengths, plot };
