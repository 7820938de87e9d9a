// Shared links, and work that outlasts a reload or Back.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { dragBy } from "./browser.js";
import { startDaemon } from "./daemon.js";
import { enter, handle, linkTo, notice, openExample, openPlayground } from "./playground.js";
import { press, settle, sharedDrawing, shownCurve, textOf } from "./playground.js";

const daemon = await startDaemon();
after(daemon.stop);

async function reload(page) {
  await page.reload();
  await settle(page);
}

test("a shared link restores curves, files and tables", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const edits = {
    "The α family": async () => {
      await dragBy(page, handle(page, 2), 30, -20);
      await page.getByLabel("Curvature comb").check();
      await press(page, "Subdivide");
    },
    "Cutting file": async () => {
      await enter(page, "Close gaps up to", "1");
      await page.getByRole("checkbox", { name: "Holes" }).uncheck();
    },
    Smoothing: () => enter(page, "Degrees of freedom", "7"),
  };
  for (const [title, edit] of Object.entries(edits)) {
    await openExample(page, title);
    await edit();
    const shared = await sharedDrawing(page);
    const visitor = await openPlayground(t, await page.evaluate(() => location.href));
    const restored = await sharedDrawing(visitor);
    assert.deepEqual({ ...restored, ...shared }, restored, title);
  }
});

test("a link of release 1.0 opens whole", async (t) => {
  const old = {
    curves: [
      { type: "bezier", domain: [0, 1], points: [[0, 0], [1, 2], [2, 0]] },
      {
        type: "bspline",
        degree: 2,
        knots: [0, 0, 0, 1, 2, 2, 2],
        points: [[2, 0], [3, -2], [5, 1], [6, 0]],
        alpha: 3,
      },
    ],
    active: 1,
    family: [-4, 5],
    example: "The α family",
    ghosts: [[[0, 0], [3, 3], [6, 0]]],
    layers: { triangle: true, comb: true, formula: false },
    point: 2,
    cursor: 0.25,
  };
  const page = await openPlayground(t, linkTo(daemon.url, old));
  const { selection, overlays, ...drawing } = await sharedDrawing(page);
  const opened = { ...drawing, active: selection[0], layers: overlays };
  assert.deepEqual({ ...opened, ...old }, opened);
  assert.equal(await page.locator(".relative, .ghost, .teeth, .shape").count(), 6);
  assert.match(await textOf(page, "caption"), /^One polygon/);
});

test("a bad link is explained, and its text stays text", async (t) => {
  const page = await openPlayground(t, `${daemon.url}/#drawing=eyJjdXJ2`);
  assert.match(await notice(page), /damaged/);
  const cases = [
    [{ curves: [{ points: [[0, 0, 0], [1, 1, 1]] }] }, /only 2-D/],
    [{ shapes: [{ curves: [] }] }, /damaged/],
    [{ curves: [{ "<img src=x>": 1 }] }, /<img src=x>/],
  ];
  for (const [drawing, message] of cases) {
    await page.goto(linkTo(daemon.url, drawing));
    await page.locator("#notice").getByText(message).waitFor();
  }
  assert.equal(await page.locator(".handle").count(), 8);
});

test("an edit after Share outlasts Back and a reload", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const follow = (name) => page.getByRole("link", { name, exact: true }).click();
  await sharedDrawing(page);
  await follow("API reference");
  await follow("Playground");
  await press(page, "Raise the degree");
  await page.evaluate(() => history.go(-2));
  await page.waitForFunction(() => navigation.currentEntry.index === 0);
  assert.equal((await shownCurve(page)).degree, 4);

  await sharedDrawing(page);
  await press(page, "Raise the degree");
  assert.equal(await page.evaluate(() => location.hash), "#playground");
  await follow("API reference");
  await page.goBack();
  assert.equal((await shownCurve(page)).degree, 5);
  await page.goto("about:blank");
  await page.goBack();
  assert.equal((await shownCurve(page)).degree, 5);
  await reload(page);
  assert.equal((await shownCurve(page)).degree, 5);
});

test("files and tables outlast a reload", async (t) => {
  const page = await openPlayground(t, daemon.url);
  for (const title of ["Cutting file", "Smoothing"]) {
    await openExample(page, title);
    const before = await sharedDrawing(page);
    await reload(page);
    assert.deepEqual(await sharedDrawing(page), before);
  }
});

test("a link that is opened over work can be undone", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await press(page, "Raise the degree");
  await page.goto(linkTo(daemon.url, { curves: [{ points: [[0, 0], [1, 1]] }] }));
  await page.waitForFunction(() => document.querySelectorAll(".handle").length === 2);
  await press(page, "Undo");
  assert.equal((await shownCurve(page)).degree, 4);
});
