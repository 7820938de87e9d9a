// The engine in this process: its limits, its memory, and where its module comes from.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ARCH, EXAMPLES, PACKAGE, load } from "./installed.js";

const WASM = `${PACKAGE}/splined.wasm`;
const MIB = 2 ** 20;

/** The memory of every instance so far, which only the constructor gets to see. */
const memories = [];
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(...parts) {
    super(...parts);
    memories.push(this.exports.memory);
  }
};
const sizeOfLatest = () => memories.at(-1).buffer.byteLength;

const assertWorks = (geometry) =>
  assert.deepEqual(geometry.sample({ curve: ARCH, at: [0.5] }).points, [[1, 1]]);

const zigzag = (length) => ({ points: Array.from({ length }, (_, i) => [i, i % 2]) });

const nested = (steps, curve) => (steps ? nested(steps - 1, { op: "reverse", curve }) : curve);

test("a call past a limit is refused, and the message names the option", async () => {
  const breaks = [0, 0.375, 1.0625];
  const requests = {
    maxPoints: ["sample", { curve: zigzag(9) }],
    maxDimension: ["sample", { curve: { points: [Array(9).fill(0), Array(9).fill(1)] } }],
    maxDegree: ["elevate", { curve: ARCH, by: 7 }],
    maxAlphaDegree: ["sample", { curve: { ...zigzag(10), degree: 9, alpha: 2 } }],
    maxDerivatives: ["sample", { curve: ARCH, derivatives: 9 }],
    maxNumbers: ["sample", { curve: ARCH }],
    maxExactBits: ["coefficients", { space: { type: "cdspline", degrees: [4, 5], breaks } }],
    maxDepth: ["sample", { curve: nested(9, ARCH) }],
    maxSteps: ["sample", { curve: nested(9, ARCH) }],
    maxBatch: ["batch", { requests: Array(9).fill({ op: "reverse", curve: ARCH }) }],
  };
  const unlimited = await load();
  for (const [option, [method, request]] of Object.entries(requests)) {
    const geometry = await load({ [option]: 8 });
    assert.throws(() => geometry[method](request), new RegExp(`raise ${option}`));
    assertWorks(geometry);
    unlimited[method](request);
  }
});

test("the daemon's defaults hold", async () => {
  const geometry = await load();
  assert.throws(() => geometry.sample({ curve: ARCH, count: 4e6 }), { code: "limit" });
  assert.throws(() => geometry.elevate({ curve: ARCH, by: 127 }), { code: "limit" });
  const data = new Uint8Array(32 * MIB + 1);
  assert.throws(() => geometry.import({ format: "dxf", data }), { code: "body-too-large" });
  assert.ok(sizeOfLatest() < 8 * MIB, "they are refused before the memory is spent");
});

test("a wrong option is refused, by name", async () => {
  await assert.rejects(load({ maxPoint: 5 }), /no option "maxPoint"/);
  await assert.rejects(load(WASM), /as an object/);
  await assert.rejects(load({ maxDegree: 1001 }), /maxDegree .* 1 to 1000/);
  for (const name of ["deadline", "maxMemory", "maxBody", "maxPoints"]) {
    for (const value of [0, -1, NaN, "5", 5n])
      await assert.rejects(load({ [name]: value }), new RegExp(`RangeError: ${name} must be`));
  }
});

test("the highest limits that can be set are the ones that hold", async () => {
  const [maxPoints, maxNumbers] = [2 ** 20 - 1, 2 ** 27 - 1];
  await assert.rejects(load({ maxPoints: maxPoints + 1 }), RangeError);
  await assert.rejects(load({ maxNumbers: maxNumbers + 1 }), RangeError);
  const geometry = await load({ maxPoints, maxNumbers });
  const basis = (size) => geometry.basis({ space: { degree: 1, size }, at: [0], sparse: true });
  assert.equal(basis(maxPoints).size, maxPoints);
  assert.throws(() => basis(maxPoints + 1), /Ask for less\.$/);
});

test("results stay whole while later calls grow the memory", async () => {
  const geometry = await load();
  const table = geometry.sample({ curve: ARCH, count: 3, format: "f64" });
  const size = sizeOfLatest();
  geometry.sample({ curve: ARCH, count: 1e6, format: "f64" });
  assert.ok(sizeOfLatest() > size);
  assert.deepEqual([...table], [0, 0, 0, 0.5, 1, 1, 1, 2, 0]);
});

test("the deadline ends a call, and each call has its own", async () => {
  const geometry = await load({ deadline: 0.001 });
  const curve = { ...zigzag(3000), degree: 100 };
  const request = { curve, distance: 1, tolerance: 1e-6 };
  assert.throws(() => geometry.offset(request), { code: "deadline", status: 422 });
  assertWorks(geometry);
});

test("the cap on memory holds", async () => {
  const geometry = await load({ maxMemory: 8 * MIB });
  const refusal = { code: "limit", message: /maxMemory/ };
  assert.throws(() => geometry.sample({ curve: ARCH, count: 1e6 }), refusal);
  assert.throws(() => geometry.stroke({ curve: zigzag(50000), width: 3 }), refusal);
  assert.ok(sizeOfLatest() < 16 * MIB, `${sizeOfLatest()} bytes`);
  assert.equal(geometry.sample({ curve: ARCH, count: 1e5, format: "f32" }).rows, 1e5);
});

test("the memory of a large call is given back, and the limits stay", async () => {
  const geometry = await load({ maxPoints: 8 });
  const table = geometry.sample({ curve: ARCH, count: 3e6, format: "f64" });
  assert.ok(sizeOfLatest() > table.byteLength);
  assert.throws(() => geometry.sample({ curve: zigzag(9) }), { code: "limit" });
  assert.ok(sizeOfLatest() < 8 * MIB);
  assert.deepEqual([...table.slice(-3)], [1, 2, 0]);
});

test("the deepest request that limits can allow fits the stack", async () => {
  const geometry = await load({ maxDepth: 512, maxSteps: 512 });
  assert.deepEqual(geometry.sample({ curve: nested(507, ARCH), at: [0] }).points, [[2, 0]]);
});

test("a call that runs out of the caller's stack spoils no later one", async () => {
  const geometry = await load({ maxDepth: 512, maxSteps: 512 });
  const count = memories.length;
  // Each level tries the call as the overflow unwinds, so it fails at ever deeper places.
  function overflow() {
    try {
      return overflow();
    } catch {
      return geometry.sample({ curve: nested(5, ARCH), at: [0] });
    }
  }
  assertWorks(geometry);
  assert.deepEqual(overflow().points, [[2, 0]]);
  assert.ok(memories.length > count, "some call was cut off inside the module");
  assertWorks(geometry);
});

test("memory stays flat over 100,000 calls, with failures among them", async () => {
  const geometry = await load();
  const count = memories.length;
  const file = Buffer.from('<svg><circle r="1"/></svg>');
  const calls = EXAMPLES.flatMap(({ method, example }) => [
    () => geometry[method](example),
    () => assert.throws(() => geometry[method]({ ...example, unknown: 1 })),
  ]);
  const read = (data) => geometry.import({ format: "svg", data });
  calls.push(() => read(file));
  calls.push(() => assert.throws(() => read(file.subarray(0, 9))));
  calls.push(() => geometry.sample({ curve: ARCH, format: "f32" }));
  const run = (times) => {
    for (let i = 0; i < times; i++) calls[i % calls.length]();
  };
  run(1000);
  const size = sizeOfLatest();
  run(100000);
  assert.deepEqual([memories.length, sizeOfLatest()], [count, size]);
});

test("the module may be given as a path, a URL, bytes or compiled", async () => {
  const bytes = await readFile(WASM);
  for (const wasm of [WASM, pathToFileURL(WASM), bytes, await WebAssembly.compile(bytes)])
    assertWorks(await load({ wasm }));
  await assert.rejects(load({ wasm: `${WASM}.lost` }), /cannot load .*\.lost.*option "wasm"/);
});
