// What `load` and `connect` must do alike.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { ROOT, assertNear, startDaemon } from "../browser/daemon.js";
import { ARCH, EXAMPLES, SplinedError, connect, load } from "./installed.js";

const daemon = await startDaemon();
after(daemon.stop);
const engines = { load: await load(), connect: connect(daemon.url) };
const plate = await readFile(`${ROOT}docs/examples/plate.dxf`);

test("each operation is a method", () => {
  const methods = EXAMPLES.map(({ method }) => method).sort();
  for (const geometry of Object.values(engines))
    assert.deepEqual(Object.keys(geometry).sort(), methods);
});

for (const { operation, method, example } of EXAMPLES) {
  test(`the example of ${operation} has the daemon's reply, to the last bit`, async () => {
    const expected = await daemon.ask(operation, example);
    assert.deepEqual(engines.load[method](example), expected);
    assert.deepEqual(await engines.connect[method](example), expected);
  });
}

test("the requests that releases have recorded get the daemon's replies too", async () => {
  const methods = new Map(EXAMPLES.map(({ operation, method }) => [operation, method]));
  for (const name of ["replies", "approximations"]) {
    const lines = await readFile(`${ROOT}tests/project/promises/records/${name}.jsonl`, "utf8");
    const cases = lines.trim().split("\n").map((line) => JSON.parse(line));
    const calls = cases.filter(({ op, request }) => request && methods.has(op));
    assert.ok(calls.length > cases.length / 2);
    for (const { op, request } of calls) {
      const method = methods.get(op);
      assert.deepEqual(engines.load[method](request), await engines.connect[method](request));
    }
  }
});

test("a negative fraction that underflows rounds to zero as in the daemon", async () => {
  const request = { space: { degree: 3, size: 4, domain: [0, 1e300] } };
  const expected = await engines.connect.coefficients(request);
  assert.deepEqual(expected.functions[0].beta.slice(2), [0, 0]);
  assert.deepEqual(engines.load.coefficients(request), expected);
});

// Clang 19 gets nested contours wrong unless cmake/compiler.cmake keeps it from tail calls.
test("scattered and nested circles combine as in the daemon", async () => {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const circle = () => ({ op: "conic", center: [random(), random()], radius: 0.1 + 4 * random() });
  for (let trial = 0; trial < 100; trial++) {
    const request = { operation: "xor", regions: Array.from({ length: 6 }, circle) };
    const { area, parts } = await engines.connect.boolean(request);
    const own = engines.load.boolean(request);
    assertNear([own.area, own.parts.length], [area, parts.length], 1e-9);
  }
});

function testBoth(title, check) {
  for (const [name, geometry] of Object.entries(engines))
    test(`${name}: ${title}`, () => check(geometry));
}

const refuses = (call, expected) => assert.rejects(async () => call(), expected);

testBoth("raw floats are a typed array with its layout", async (geometry) => {
  const request = { curve: ARCH, count: 3 };
  const singles = await geometry.sample({ ...request, fields: ["points"], format: "f32" });
  const doubles = await geometry.sample({ ...request, format: "f64" });
  assert.deepEqual(singles, Float32Array.of(0, 0, 1, 1, 2, 0));
  assert.deepEqual([singles.columns, singles.rows], [["x", "y"], 3]);
  assert.equal(singles.buffer.byteLength, singles.byteLength, "it has its buffer to itself");
  assert.deepEqual(doubles, Float64Array.of(0, 0, 0, 0.5, 1, 1, 1, 2, 0));
  assert.deepEqual(doubles.columns, ["t", "x", "y"]);
  assert.ok((await geometry.sample({ ...request, format: "F32" })) instanceof Float32Array);
});

testBoth("CSV and plots are text", async (geometry) => {
  const csv = await geometry.sample({ curve: ARCH, count: 2, format: "csv" });
  assert.deepEqual(csv.trim().split(/\r?\n/), ["t,x,y", "0,0,0", "1,2,0"]);
  assert.match(await geometry.basis({ space: ARCH, format: "svg" }), /<svg/);
});

testBoth("a list of numbers may be a typed array", async (geometry) => {
  const curve = { points: ARCH.points.map((point) => Float32Array.from(point)) };
  const { points } = await geometry.sample({ curve, at: Float64Array.of(0.5, 1) });
  assert.deepEqual(points, [[1, 1], [2, 0]]);
});

testBoth("NaN is refused, and not taken for an absent field", async (geometry) => {
  await refuses(() => geometry.sample({ curve: ARCH, count: NaN }), { pointer: "/count" });
  const at = Float64Array.of(0, -Infinity);
  await refuses(() => geometry.sample({ curve: ARCH, at }), { pointer: "/at/1" });
  const { points } = await geometry.sample({ curve: { ...ARCH, alpha: Infinity }, at: [0.5] });
  assert.deepEqual(points, [[1, 1]]);
});

testBoth("a value that JSON has no form for is refused where it stands", async (geometry) => {
  const view = new DataView(new ArrayBuffer(8));
  const cases = [
    [{ count: 3n }, "/count", /BigInt/],
    [{ at: BigInt64Array.of(0n) }, "/at/0", /BigInt/],
    [{ at: view }, "/at", /DataView/],
    [{ at: new Set([0]) }, "/at", /Set/],
    [{ count: () => 3 }, "/count", /Function/],
    [{ count: new Date(NaN) }, "/count", /getTime/],
    [{ curve: Promise.resolve(ARCH) }, "/curve", /Await/],
    [{ curve: { points: [[0], [Symbol()]] } }, "/curve/points/1/0", /Symbol/],
  ];
  for (const [fields, pointer, message] of cases) {
    const expected = { code: "wrong-type", status: 422, pointer, message };
    await refuses(() => geometry.sample({ curve: ARCH, ...fields }), expected);
  }
  const loop = { op: "reverse" };
  loop.curve = loop;
  await refuses(() => geometry.sample(loop), { code: "too-deep", message: /contains itself/ });
});

testBoth("a refusal quotes a count beyond 32 bits, and a name, as given", async (geometry) => {
  const huge = 5e9;
  const drawing = { format: "dxf", data: plate };
  const cases = [
    [() => geometry.sample({ curve: ARCH, count: huge }), "limit", /000000000\b/],
    [() => geometry.basis({ space: { degree: 1, size: huge } }), "limit", /5000000000\b/],
    [() => geometry.coefficients({ space: ARCH, functions: [huge] }), "out-of-range", /5000000000/],
    [() => geometry.import({ ...drawing, layers: ["--max-a"] }), "unknown-value", /--max-a/],
  ];
  for (const [call, code, message] of cases) await refuses(call, { code, message });
});

testBoth("a file may be bytes, with any fields beside it", async (geometry) => {
  const fields = { format: "dxf", file_units: "in", units: "mm", flip_y: true, layout: undefined };
  const expected = await geometry.import({ ...fields, data: plate.toString() });
  const padded = Uint8Array.of(0, ...plate, 0);
  const utf16 = Buffer.from(`\ufeff${plate}`, "utf16le");
  const shared = new Uint8Array(new SharedArrayBuffer(plate.length));
  shared.set(plate);
  const views = [plate, padded.subarray(1, -1), shared];
  for (const data of [...views, padded.buffer.slice(1, -1), shared.buffer, utf16])
    assert.deepEqual(await geometry.import({ ...fields, data }), expected);

  const data = Buffer.from("a&b,c d,é=\n1,2,3\n");
  const { points } = await geometry.import({ format: "points", data, columns: ["é=", 1, "a&b"] });
  assert.deepEqual(points, [[3, 2, 1]]);
  await refuses(() => geometry.import({ data }), { code: "missing-field", pointer: "/format" });
  await refuses(() => geometry.import({ format: "points\0", data }), { code: "unknown-value" });
  await refuses(() => geometry.import({ format: "points", data: new Blob([data]) }), /arrayBuffer/);
});

testBoth("columns mean the same beside bytes as beside text", async (geometry) => {
  const text = "x,2024,1\n7,8,9\n";
  const cases = [[["1", "2024"], [9, 8]], [[1, "x"], [8, 7]], [Uint8Array.of(0, 0), [7, 7]]];
  for (const data of [text, Buffer.from(text)]) {
    for (const [columns, point] of cases)
      assert.deepEqual((await geometry.import({ format: "points", data, columns })).points, [point]);
  }
});

testBoth("a file in a step may be bytes, if they are text", async (geometry) => {
  const measure = (data) => geometry.inspect({ curve: { op: "import", format: "svg-path", data } });
  assert.equal((await measure(Buffer.from("M0 0L3 4"))).length, 5);
  for (const data of [Buffer.from("M0 0L3 4", "utf16le"), Uint8Array.of(0x4d, 0xff)])
    await refuses(() => measure(data), { code: "wrong-type", message: /import .* by itself/ });
});

testBoth("a problem is thrown, with its code, pointer and status", async (geometry) => {
  const request = { curve: { ...ARCH, knots: [0, 1] } };
  const { detail } = await (await daemon.send("sample", request)).json();
  const expected = { code: "knot-count", pointer: "/curve/knots", status: 422, message: detail };
  await refuses(() => geometry.sample(request), expected);
  await refuses(() => geometry.sample(request), SplinedError);
  await refuses(() => geometry.sample(), { code: "missing-field", pointer: "/curve" });
});
