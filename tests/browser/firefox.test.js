// The playground's main jobs, in Firefox.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { ROOT, assertNear, startDaemon } from "./daemon.js";
import { KEYS, openTab } from "./firefox.js";

const daemon = await startDaemon();
after(daemon.stop);

const shownRequest = async (tab) => JSON.parse(/-d '(.*)'$/s.exec(await tab.text("#request"))[1]);

test("a curve is edited, keeps clear of a bad value, and outlasts a reload", async (t) => {
  const tab = await openTab(t, daemon.url);
  const before = await shownRequest(tab);
  const [x, y] = await tab.middleOf(".handle .dot");
  await tab.stroke([x, y], [x + 20, y + 10], [x + 40, y + 30]);
  assertNear(await tab.middleOf(".handle .dot"), [x + 40, y + 30], 1.5);
  await tab.press(KEYS.Control, "z");
  assert.deepEqual(await shownRequest(tab), before);

  await tab.enter("#weight", "3");
  await tab.enter("#weight", "-9");
  assert.match(await tab.text(".dial > #notice"), /denominator/);
  await tab.command("browsingContext.reload", { wait: "complete" });
  await tab.settle();
  assert.deepEqual((await shownRequest(tab)).curve.weights, [3, 1, 1, 1, 1, 1, 1, 1]);
});

test("two shapes are moved, united and inflated", async (t) => {
  const tab = await openTab(t, daemon.url);
  for (const id of ["mode-shapes", "delete", "add-rectangle", "add-circle"]) {
    await tab.click(`#${id}`);
  }
  const circle = await tab.middleOf(".shape:last-child .body");
  const [x, y] = await tab.middleOf(".shape .body");
  await tab.stroke(circle, [x + 70, y + 20], [x + 80, y]);
  assertNear(await tab.middleOf(".shape:last-child .body"), [x + 80, y], 1.5);
  await tab.press(KEYS.Control, "a");
  await tab.click("#union");
  await tab.enter("#inflate-amount", "0.25");
  const { area } = await daemon.ask("inflate", await shownRequest(tab));
  assert.equal(await tab.text("#part-count"), "1");
  assertNear(Number(await tab.text("#area")), area, 1e-4);
});

test("a DXF file is measured and exported", async (t) => {
  const tab = await openTab(t, daemon.url);
  await tab.click("#open-import");
  await tab.chooseFile("#import-file", `${ROOT}docs/examples/plate.dxf`);
  assertNear(Number(await tab.text("#area")), 2400 + 136 * Math.PI, 0.01);
  await tab.click("#open-export");
  const data = await tab.text("#export-text");
  const { sources } = await daemon.ask("import", { format: "dxf", data });
  assert.deepEqual(
    sources.map(({ type, layer }) => `${type} ${layer}`),
    ["LWPOLYLINE outline", "CIRCLE holes"],
  );
});

test("a table is smoothed across the width of its chart", async (t) => {
  const tab = await openTab(t, daemon.url);
  await tab.click(".example:nth-child(4)");
  await tab.click("#df-slider");
  await tab.press(KEYS.End);
  assert.equal((await shownRequest(tab)).df, 89.5);
  const [band, chart] = await tab.evaluate(() =>
    [".band", "#chart"].map((name) => document.querySelector(name).getBoundingClientRect().width),
  );
  assert.ok(band > 0.8 * chart && band < chart);
});
