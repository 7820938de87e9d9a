// The playground's gallery, and its operations on one curve.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { EXAMPLES } from "../../server/playground/model/examples.js";
import { middleOf, stroke } from "./browser.js";
import { assertNear, startDaemon } from "./daemon.js";
import { button, enter, holdCalls, notice, openExample, openPlayground } from "./playground.js";
import { outline, press, replyToShown, settle, sharedDrawing } from "./playground.js";
import { shownRequest, textOf } from "./playground.js";

const daemon = await startDaemon();
after(daemon.stop);

const pointsOf = async (curve, at) => (await daemon.ask("sample", { curve, at })).points;

async function assertSameCurve(curve, original, at) {
  assertNear(await pointsOf(curve, at), await pointsOf(original, at), 1e-11);
}

test("each entry of the gallery loads, with a graph for each point", async (t) => {
  const page = await openPlayground(t, daemon.url);
  for (const { title, caption, mode } of EXAMPLES) {
    await openExample(page, title);
    assert.equal(await notice(page), "", title);
    assert.equal(await page.locator("#caption").textContent(), caption);
    await button(page, title).locator("path").first().waitFor({ state: "attached" });
    if (mode) continue;
    assert.ok((await outline(page)).length > 5, title);
    const [points, graphs] = await page.evaluate(() =>
      [".handle", ".graph"].map((kind) => {
        const hues = [...document.querySelectorAll(kind)].map((each) => each.style.cssText);
        return [...new Set(hues)].sort();
      }),
    );
    assert.deepEqual(graphs, points, title);
  }
  await press(page, "The α family");
  assert.equal(await page.locator(".relative").count(), 6);
});

test("the formula is the paper's, in exact fractions", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await press(page, "Changeable degree");
  const equations = await page.locator("#formula p").allTextContents();
  assert.equal(equations[0], "On [0, 1]N3 = 25t3");
  assert.match(equations[3], /N3 = 25F3− 125F4\+ 125F5− 25F6$/);
  assert.match(
    equations[4],
    /^WhereF3 = t3 from 0,F4 = \(t − 1\)2 from 1,.*F6 = \(t − 2\)3 from 2/,
  );
});

test("a formula with α is a quotient", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await openExample(page, "α formula");
  const denominator = page.locator("#formula .quotient > :last-child").first();
  assert.match(await denominator.textContent(), /^1[+−] .*t/);
});

test("a typed fraction stays exact in the formula", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await openExample(page, "α formula");
  await enter(page, "Weight", "1/3");
  await enter(page, "Alpha", "-4/3");
  const terms = await page.locator("#formula .term .fraction > *").allTextContents();
  assert.ok(terms.length > 0 && terms.every((digits) => digits.length < 6), String(terms));
});

test("de Boor's triangle follows the cursor, and layers can be hidden", async (t) => {
  const page = await openPlayground(t, daemon.url);
  assert.equal(await page.locator(".level").count(), 3);
  const { x, y } = await page.locator("#plot").boundingBox();
  await page.mouse.click(x + 2, y + 60);
  assertNear((await outline(page))[0], await middleOf(page.locator(".tracer")), 0.1);
  assert.equal(await page.locator(".teeth").count(), 1);
  await page.getByLabel("Curvature comb").uncheck();
  await page.getByLabel("De Boor’s triangle").uncheck();
  await settle(page);
  assert.equal(await page.locator(".level, .teeth").count(), 0);
});

test("refining keeps the shape, and leaves the old polygon behind", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const original = EXAMPLES[0].source;
  const counts = { "Insert knot": [9], Elevate: [13], Subdivide: [8, 4], "Halve all": [6, 6] };
  for (const [name, expected] of Object.entries(counts)) {
    await press(page, name);
    const { curves, ghosts } = await sharedDrawing(page);
    assert.deepEqual(
      curves.map(({ points }) => points.length),
      expected,
      name,
    );
    assert.deepEqual(ghosts, [original.points]);
    assert.equal(await page.locator(".ghost").count(), 1);
    await assertSameCurve(curves[0], original, [0.3, 1.2]);
    await assertSameCurve(curves.at(-1), original, [4.6, 4.9]);
    await press(page, "Undo");
  }
});

test("the request on show makes the curves that are drawn", async (t) => {
  const page = await openPlayground(t, daemon.url);
  for (const title of ["Exact ellipse", "SVG path"]) {
    await openExample(page, title);
    assert.deepEqual(
      [(await replyToShown(page, daemon)).curve],
      (await sharedDrawing(page)).curves,
    );
  }
  for (const name of ["Insert knot", "Elevate", "Reverse", "Simplify", "Subdivide", "Offset by"]) {
    await press(page, name);
    const { curve, curves = [curve] } = await replyToShown(page, daemon);
    assert.deepEqual((await sharedDrawing(page)).curves.slice(-curves.length), curves, name);
  }
});

test("each of several quick presses counts, however slow the replies", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const release = await holdCalls(page);
  for (let i = 0; i < 3; i++) await button(page, "Elevate").click();
  release();
  await settle(page);
  assert.equal(await textOf(page, "degree"), "6");
});

test("Simplify undoes a knot, and Reverse swaps the ends", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const { points } = EXAMPLES[0].source;
  for (const name of ["Insert knot", "Simplify", "Reverse"]) await press(page, name);
  assertNear((await sharedDrawing(page)).curves[0].points, points.toReversed(), 1e-9);
});

test("Halve all takes the subdivision a level on, and a piece can be chosen", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await openExample(page, "Subdivision");
  await press(page, "Halve all");
  const { curves } = await sharedDrawing(page);
  const expected = await daemon.ask("subdivide", {
    ...EXAMPLES.find(({ title }) => title === "Subdivision").source,
    op: undefined,
    levels: 2,
  });
  assertNear(...[curves, expected.curves].map((list) => list.map(({ points }) => points)), 1e-12);
  await page.mouse.click(...(await middleOf(page.locator(".body").last())));
  assert.deepEqual((await sharedDrawing(page)).selection, [3]);
});

test("an offset is added at the distance given, on Enter", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await enter(page, "Offset distance", "0.25");
  const [curve, offset] = (await sharedDrawing(page)).curves;
  const points = await pointsOf(offset, [0.2, 0.6, 4.8]);
  assertNear((await daemon.ask("project", { curve, points })).distances, [0.25, 0.25, 0.25], 0.01);
});

test("a freehand stroke is fitted with few points", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const [x, y] = await middleOf(page.locator("#stage"));
  const wave = Array.from({ length: 25 }, (_, i) => [x - 180 + 15 * i, y + 70 * Math.sin(i / 4)]);
  await press(page, "Draw");
  await stroke(page, ...wave);
  const fitted = await outline(page);
  assertNear([fitted[0], fitted.at(-1)], [wave[0], wave.at(-1)], 1.5);
  assert.equal((await shownRequest(page)).points.length, wave.length);
  assert.ok((await page.locator(".handle").count()) < 12);
});

test("a stroke that ends in the ring around its start is closed", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const [x, y] = await middleOf(page.locator("#stage"));
  // The circle has a radius of 100, and stops 20 pixels short.
  const [first, ...others] = Array.from({ length: 21 }, (_, i) => {
    const angle = (i / 20) * (2 * Math.PI - 0.2);
    return [x + 100 * Math.cos(angle), y + 100 * Math.sin(angle)];
  });
  await press(page, "Draw");
  assert.match(await notice(page), /ring to close/);
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const pixel of others) await page.mouse.move(...pixel);
  await page.locator(".sketch .closing").waitFor();
  await page.mouse.up();
  const { curves } = await sharedDrawing(page);
  assert.deepEqual([curves.length, curves[1].periodic], [2, true]);
});
