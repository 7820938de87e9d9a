// The package in Chromium: with no bundler, in a worker, and through Vite.
import assert from "node:assert/strict";
import { cp, mkdir, readFile, symlink } from "node:fs/promises";
import { extname } from "node:path";
import { after, test } from "node:test";
import { build, createLogger, createServer } from "vite";
import { dragBy, openPage, serve } from "../browser/browser.js";
import { ROOT, assertNear, startDaemon } from "../browser/daemon.js";
import { APP, PACKAGE } from "./installed.js";

const daemon = await startDaemon();
after(daemon.stop);
await cp(`${ROOT}tests/npm/pages`, APP, { recursive: true });

/** What pages/exercise.js gives for each engine. */
const RESULT = { vertices: [0, 0, 1, 1, 2, 0], columns: ["x", "y"], area: 12, code: "knot-count" };

/** Like many servers, this one does not know the media type of .wasm. */
const TYPES = { ".html": "text/html", ".js": "text/javascript" };

const serveFolder = (t, folder) =>
  serve(t, async ({ url }, response) => {
    const { pathname } = new URL(url, "http://localhost");
    const type = TYPES[extname(pathname)] ?? "application/octet-stream";
    response.writeHead(200, { "Content-Type": type }).end(await readFile(folder + pathname));
  });

async function assertBothEnginesWork(t, url) {
  const page = await openPage(t, `${url}?service=${daemon.url}`, { expected: /status of 422/ });
  const both = { load: RESULT, connect: RESULT };
  const results = JSON.parse(await page.locator("pre").textContent());
  assert.deepEqual(results, { page: both, worker: both });
}

/** Vite's settings, with none that the package needs. A warning fails the test. */
function viteConfig(t) {
  const warnings = [];
  const customLogger = { ...createLogger("silent"), warn: (text) => warnings.push(text) };
  t.after(() => assert.deepEqual(warnings, []));
  return { root: `${APP}/vite`, configFile: false, logLevel: "warn", customLogger };
}

test("a page and a worker with no bundler", async (t) => {
  await assertBothEnginesWork(t, `${await serveFolder(t, APP)}/plain/index.html`);
});

test("a Vite build, served under a path", async (t) => {
  await build({ ...viteConfig(t), base: "./" });
  await assertBothEnginesWork(t, `${await serveFolder(t, APP)}/vite/dist/index.html`);
});

test("Vite's development server", async (t) => {
  const server = { host: "127.0.0.1", port: 0, hmr: false, fs: { allow: [APP] } };
  const vite = await createServer({ ...viteConfig(t), server });
  await vite.listen();
  t.after(() => vite.close());
  await assertBothEnginesWork(t, vite.resolvedUrls.local[0]);
});

test("the example editor unites and offsets as shapes move, with no daemon", async (t) => {
  await cp(`${ROOT}docs/examples`, `${APP}/docs/examples`, { recursive: true });
  await mkdir(`${APP}/build-npm`);
  await symlink(PACKAGE, `${APP}/build-npm/package`);
  const site = await serveFolder(t, APP);
  const page = await openPage(t, `${site}/docs/examples/editor.html`);
  const output = page.locator("output");
  const summary = async () => (await output.textContent()).match(/\d+/g).map(Number);

  await page.locator("g path").nth(2).waitFor();
  await page.locator("input").fill("0");
  const [parts, overlapping] = await summary();
  await dragBy(page, page.locator("g path").first(), -55, -75);
  const [partsApart, apart] = await summary();
  assert.deepEqual([parts, partsApart], [2, 3]);
  assert.ok(apart > overlapping + 1000);

  // Three shapes that are apart each gain their perimeter times the distance, and one disc.
  const perimeter = await page.locator("#union").evaluate((path) => path.getTotalLength());
  await page.locator("input").fill("2");
  assertNear((await summary())[1], apart + 2 * perimeter + 3 * Math.PI * 2 ** 2, 10);
  assert.ok(page.requests.every((url) => url.startsWith(site)));
});
