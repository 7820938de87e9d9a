// The engine that asks a daemon: tokens, signals and retries.
import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { writeFile } from "node:fs/promises";
import { test } from "node:test";
import { serve } from "../browser/browser.js";
import { startDaemon } from "../browser/daemon.js";
import { APP, ARCH, connect } from "./installed.js";

const REQUEST = { curve: ARCH, at: [0.5] };
const BUSY = JSON.stringify({ status: 503, code: "busy", detail: "No room." });

const busy = (retryAfter) => (response) =>
  response
    .writeHead(503, { "Content-Type": "application/problem+json", "Retry-After": retryAfter })
    .end(BUSY);
const fine = (response) =>
  response.writeHead(200, { "Content-Type": "application/json" }).end("{}");
const silent = () => {};

/** A server that gives these answers in turn, and then the last again. */
async function script(t, ...answers) {
  const server = Object.assign(new EventEmitter(), { paths: [] });
  server.url = await serve(t, (request, response) => {
    const answer = answers[server.paths.length] ?? answers.at(-1);
    server.paths.push(request.url);
    answer(response);
    server.emit("request");
  });
  return server;
}

/** Notes the milliseconds that the package waits, and lets `then` say what happens instead. */
function watchWaits(t, then = setImmediate) {
  const waits = [];
  const original = setTimeout;
  t.mock.method(globalThis, "setTimeout", (callback, delay, ...others) => {
    const isThePackage = new Error().stack.includes("splined/connect.js");
    if (!isThePackage) return original(callback, delay, ...others);
    waits.push(delay);
    then(callback);
  });
  return waits;
}

test("the token is sent", async (t) => {
  const token = "0123456789abcdef0123456789abcdef";
  await writeFile(`${APP}/token`, token);
  const daemon = await startDaemon("--token-file", `${APP}/token`);
  t.after(daemon.stop);
  assert.deepEqual((await connect(daemon.url, { token }).sample(REQUEST)).points, [[1, 1]]);
  await assert.rejects(connect(daemon.url).sample(REQUEST), { code: "unauthorized", status: 401 });
});

test("the URL may have a path, and must be HTTP", async (t) => {
  const server = await script(t, fine);
  for (const url of [`${server.url}/geometry`, new URL(`${server.url}/geometry/`)])
    await connect(url).insertKnots({});
  assert.deepEqual(server.paths, Array(2).fill("/geometry/v1/insert-knots"));
  for (const url of ["localhost:8080", "", undefined])
    assert.throws(() => connect(url), /needs a URL/);
  for (const url of [`${server.url}?key=1`, server.url.replace("//", "//user:word@")])
    assert.throws(() => connect(url), /no user or query/);
});

test("a wrong option is refused, and nothing is sent", async (t) => {
  const server = await script(t, fine);
  assert.throws(() => connect(server.url, { tokn: "" }), /no option "tokn"/);
  assert.throws(() => connect(server.url, "token"), /such as { token }/);
  assert.throws(() => connect(server.url, { retries: "2" }), /retries .* "2"/);
  const { sample } = connect(server.url);
  const signal = AbortSignal.abort();
  await assert.rejects(sample(REQUEST, signal), /such as { signal }/);
  await assert.rejects(sample(REQUEST, { sginal: signal }), /no option "sginal"/);
  await assert.rejects(sample(REQUEST, { signal }), { name: "AbortError" });
  assert.deepEqual(server.paths, []);
});

test("each form of Retry-After is read, in any time zone, and no other text is", async (t) => {
  t.mock.method(Date, "now", () => Date.UTC(2030, 0, 1));
  process.env.TZ = "Asia/Tokyo";
  const forms = [
    ["1.5", 1.5],
    ["Tuesday, 01-Jan-30 00:00:40 GMT", 40],
    ["Tue Jan  1 00:00:40 2030", 40],
    ["Mon, 31 Dec 2029 00:00:00 GMT", 0],
    ["-1", undefined],
    ["in 5", undefined],
    ["", undefined],
  ];
  for (const [header, retryAfter] of forms) {
    const server = await script(t, busy(header));
    await assert.rejects(connect(server.url, { retries: 0 }).sample(REQUEST), { retryAfter });
  }
});

test("a call waits as Retry-After says, in seconds or as a date", async (t) => {
  t.mock.method(Date, "now", () => Date.UTC(2030, 0, 1));
  const tooMany = (response) =>
    response.writeHead(429, { "Retry-After": "Tue, 01 Jan 2030 00:00:40 GMT" }).end();
  const server = await script(t, busy("2"), tooMany, fine);
  const waits = watchWaits(t);
  assert.deepEqual(await connect(server.url).sample(REQUEST), {});
  assert.equal(waits.length, 2);
  assert.ok(waits[0] >= 2000 && waits[0] <= 2500 && waits[1] >= 40000 && waits[1] <= 50000, waits);
});

test("a call gives up after its retries, or if the wait is long", async (t) => {
  for (const [seconds, options, requests] of [[0, {}, 4], [0, { retries: 0 }, 1], [61, {}, 1]]) {
    const server = await script(t, busy(seconds));
    const expected = { code: "busy", status: 503, retryAfter: seconds };
    await assert.rejects(connect(server.url, options).sample(REQUEST), expected);
    assert.equal(server.paths.length, requests);
  }
});

test("a signal of the connection or of the call ends the request", async (t) => {
  const server = await script(t, silent);
  const { signal: idle } = new AbortController();
  const starts = [
    (signal) => connect(server.url, { signal }).sample(REQUEST),
    (signal) => connect(server.url).sample(REQUEST, { signal }),
    (signal) => connect(server.url, { signal }).sample(REQUEST, { signal: idle }),
    (signal) => connect(server.url, { signal: idle }).sample(REQUEST, { signal }),
  ];
  for (const start of starts) {
    const controller = new AbortController();
    const call = start(controller.signal);
    await once(server, "request");
    controller.abort();
    await assert.rejects(call, { name: "AbortError" });
  }
});

test("a signal ends the wait before a retry", async (t) => {
  const server = await script(t, busy("30"));
  const controller = new AbortController();
  const reason = new Error("No longer wanted.");
  watchWaits(t, () => setImmediate(() => controller.abort(reason)));
  await assert.rejects(connect(server.url).sample(REQUEST, { signal: controller.signal }), reason);
  assert.equal(server.paths.length, 1);
});

test("another server's reply is an error, whatever its status", async (t) => {
  const replies = [
    [200, "text/html", "<p>Log in"],
    [502, "text/html", "<p>Bad gateway"],
    [200, "application/json", "<p>Log in"],
    [403, "application/problem+json", '{"title": "Forbidden"}'],
  ];
  for (const [status, type, body] of replies) {
    const answer = (response) => response.writeHead(status, { "Content-Type": type }).end(body);
    const server = await script(t, answer);
    await assert.rejects(connect(server.url).sample(REQUEST), { code: "bad-reply", status });
    assert.equal(server.paths.length, 1);
  }
});
