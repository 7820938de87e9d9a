// Holds the daemon's real replies against the OpenAPI document that it serves.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import Ajv from "ajv/dist/2020.js";
import { ROOT, startDaemon } from "./daemon.js";

const daemon = await startDaemon();
after(daemon.stop);

const text = await (await fetch(`${daemon.url}/openapi.json`)).text();
const api = JSON.parse(text);

/** Clients must accept fields that are added later, but here an undocumented one is a fault. */
const closed = JSON.parse(text, (_, node) =>
  node?.type === "object" && node.properties ? { ...node, additionalProperties: false } : node,
);

const ajv = new Ajv({ strict: false }).addSchema(api, "open").addSchema(closed, "closed");

function assertFits(document, { $ref }, value) {
  assert.ok(ajv.validate(document + $ref, value), `${$ref}: ${JSON.stringify(ajv.errors)}`);
}

/** Checks a reply's status, media type and, if it is JSON, its body. */
async function assertDocumented(operation, response, status = 200) {
  const body = await response.text();
  assert.equal(response.status, status, body);
  let documented = operation.responses[status] ?? operation.responses["4XX"];
  if (documented.$ref) documented = api.components.responses[documented.$ref.split("/").pop()];
  const [type] = response.headers.get("Content-Type").split(";");
  assert.ok(documented.content[type], `${type} is not documented`);
  const { schema } = documented.content[type];
  if (schema.$ref) assertFits("closed", schema, JSON.parse(body));
}

const requestOf = (name) => api.paths[`/v1/${name}`].post.requestBody.content["application/json"];

async function check(name, body) {
  assertFits("open", requestOf(name).schema, body);
  await assertDocumented(api.paths[`/v1/${name}`].post, await daemon.send(name, body));
}

for (const [path, { get, post }] of Object.entries(api.paths)) {
  test(path, async () => {
    if (get) return assertDocumented(get, await fetch(daemon.url + path));
    const name = path.replace("/v1/", "");
    const { example } = requestOf(name);
    await check(name, example);
    await assertDocumented(post, await daemon.send(name, { ...example, unknown: 1 }), 422);
  });
}

const POINTS = [[0, 0], [1, 2], [3, 2], [4, 0], [2, -1]];
const CURVES = [
  { points: POINTS, alpha: 2, weights: [1, 2, 1, 1, 1] },
  { points: POINTS, periodic: true },
  { type: "bezier", points: POINTS },
  { type: "cdspline", points: POINTS, breaks: [0, 0.5, 1], degrees: [3, 2] },
  { op: "join", curves: [{ points: POINTS }], closed: true, gaps: "line" },
];

test("each type of curve gets replies that fit", async () => {
  const names = ["inspect", "elevate", "subdivide", "beziers", "derivative", "integral", "offset"];
  for (const name of [...names, "insert-knots", "reverse", "remove-knots", "reduce", "trim"]) {
    for (const curve of CURVES) await check(name, { ...requestOf(name).example, curve });
  }
});

test("the optional parts of replies fit", async () => {
  const { fields } = api.components.schemas.SampleRequest.properties;
  const curve = {
    points: [[0, 0, 0], [0, 0, 0], [1, 2, 0], [3, 2, 1]],
  };
  const space = { degree: 2, size: 5 };
  const data = await readFile(`${ROOT}docs/examples/plate.dxf`, "utf8");
  await check("sample", { curve, tolerance: 0.1, derivatives: 1, fields: fields.items.enum });
  await check("basis", { space, sparse: true, derivatives: 1 });
  await check("gram", { space, sparse: true });
  await check("elevate", { space });
  await check("beziers", { space });
  await check("trace", { curve: CURVES[0], at: 0.5 });
  await check("intersect", { curves: [curve, curve] });
  await check("import", { format: "dxf", data });
  await check("import", { format: "points", data: "x,y\n1,2\n3,4\n" });
});

test("plain numbers may stand for 1-D points, and replies still have lists", async () => {
  const points = [0, 1, 3];
  const curve = { type: "composite", segments: [{ points }] };
  await check("inspect", { curve });
  await check("project", { curve, points });
  await check("basis", { space: { points } });
  await check("interpolate", { points, method: "hermite", derivatives: points });
  await check("fit", { points, size: 2 });
  await check("conic", { points, weight: 2 });
  assert.ok(!ajv.validate("open#/components/schemas/Curve", { points }));
});

test("each format's media type is documented", async () => {
  const { TableFormat, ExportRequest } = api.components.schemas;
  for (const name of ["basis", "sample"]) {
    for (const format of TableFormat.enum)
      await check(name, { ...requestOf(name).example, format });
  }
  const { data } = requestOf("import").example;
  const upload = await fetch(`${daemon.url}/v1/import?format=svg-path`, {
    method: "POST",
    body: data,
  });
  await assertDocumented(api.paths["/v1/import"].post, upload);
  for (const format of ExportRequest.properties.format.enum) {
    const body = { format, curve: { points: POINTS } };
    await check("export", body);
    const [type] = (await daemon.send("export?raw=1", body)).headers.get("Content-Type").split(";");
    assert.ok(api.paths["/v1/export"].post.responses[200].content[type], type);
  }
});

test("the steps of a chain are the operations that give curves", () => {
  const givesCurves = ([, { post }]) => {
    const { $ref = "", content } = post?.responses[200] ?? {};
    const reply = api.components.responses[$ref.split("/").pop()]?.content ?? content;
    const schema =
      api.components.schemas[reply?.["application/json"].schema.$ref?.split("/").pop()];
    return schema?.properties.curve ?? schema?.properties.curves;
  };
  const steps = Object.entries(api.paths)
    .filter(givesCurves)
    .map(([path]) => path.slice(4));
  assert.deepEqual(api.components.schemas.Step.enum, steps);
});

test("the document has its version, and no defaults for generators to make required", () => {
  assert.match(api.info.version, /^\d+\.\d+\.\d+$/);
  assert.doesNotMatch(text, /"default":/);
});
