// Drawings of several shapes: selecting and moving them, and the operations on regions.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { dragBy, middleOf, stroke } from "./browser.js";
import { assertNear, startDaemon } from "./daemon.js";
import { PHONE, button, enter, input, linkTo, measures, notice } from "./playground.js";
import { openPlayground, press, replyToShown, settle, sharedDrawing } from "./playground.js";

const daemon = await startDaemon();
after(daemon.stop);

const polyline = (...points) => ({ degree: 1, points });

const square = (x, y, side) => ({
  curves: [polyline([x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y])],
  fillRule: "nonzero",
});

/** Two squares of area 100 that share a corner of area 25, and a third of area 16 apart. */
const SQUARES = [square(0, 0, 10), square(5, 5, 10), square(20, 0, 4)];

const openShapes = (t, shapes, options) =>
  openPlayground(t, linkTo(daemon.url, { shapes }), options);

const shape = (page, index) => page.locator(".body").nth(index);

const selection = async (page) => (await sharedDrawing(page)).selection;

async function click(page, index, key) {
  const { x, y, width, height } = await shape(page, index).boundingBox();
  if (key) await page.keyboard.down(key);
  await page.mouse.click(x + width * 0.25, y + height * 0.25);
  if (key) await page.keyboard.up(key);
  await settle(page);
}

/** Checks the measures, and that the request on show gives a region of that area. */
async function assertRegion(page, parts, holes, area) {
  const shown = await measures(page);
  assertNear([shown.parts, shown.holes, shown.area], [parts, holes, area], 1e-5 * area);
  assertNear((await replyToShown(page, daemon)).area, area, 1e-9 * area);
}

test("shapes are selected by clicks or by a box, and moved and deleted together", async (t) => {
  const page = await openShapes(t, SQUARES);
  await click(page, 0);
  await click(page, 2, "Shift");
  assert.deepEqual(await selection(page), [0, 2]);
  assert.equal((await measures(page)).area, 116);

  const places = () => Promise.all([0, 1, 2].map((i) => middleOf(shape(page, i))));
  const before = await places();
  await dragBy(page, shape(page, 2), 20, -30);
  await settle(page);
  const moves = (await places()).map((p, i) => p.map((x, axis) => x - before[i][axis]));
  assertNear(moves, [20, -30, 0, 0, 20, -30], 1);
  await page.keyboard.press("Delete");
  assert.equal((await sharedDrawing(page)).shapes.length, 1);

  for (let i = 0; i < 2; i++) await press(page, "Undo");
  assertNear(await places(), before, 0.1);
  await page.keyboard.press("Escape");
  const [x, y] = before[2];
  await page.keyboard.down("Shift");
  await stroke(page, [x - 80, y - 80], [x, y], [x + 65, y + 65]);
  await page.keyboard.up("Shift");
  assert.deepEqual(await selection(page), [2]);
});

test("the keyboard selects, moves and opens shapes", async (t) => {
  const page = await openShapes(t, SQUARES);
  await button(page, "Exact ellipse").focus();
  for (const key of ["Tab", "Tab", "Space", "]", "]", "Space", "Shift+ArrowUp"]) {
    await page.keyboard.press(key);
    await settle(page);
  }
  await page.keyboard.press("Enter");
  const { mode, selection, curves } = await sharedDrawing(page);
  assert.deepEqual([mode, selection], ["points", [2]]);
  assert.deepEqual(
    curves.map(({ points }) => points[0][1] > 0 && points[0][1] < 5),
    [true, false, true],
  );
});

test("on a phone, taps select several shapes", async (t) => {
  const page = await openShapes(t, SQUARES, PHONE);
  for (const index of [2, 1]) await page.touchscreen.tap(...(await middleOf(shape(page, index))));
  assert.deepEqual(await selection(page), [2, 1]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});

test("union, difference and intersection act on the selection", async (t) => {
  const page = await openShapes(t, SQUARES);
  await click(page, 1);
  await click(page, 0, "Shift");
  assert.equal((await measures(page)).area, 175);
  for (const [name, area] of Object.entries({ Union: 175, Difference: 75, Intersection: 25 })) {
    await press(page, name);
    await assertRegion(page, 1, 0, area);
    assert.equal(await page.locator(".shape").count(), 2);
    await press(page, "Undo");
  }
});

test("an operation that would leave nothing keeps the drawing, and says why", async (t) => {
  const page = await openShapes(t, [square(2, 2, 2), square(0, 0, 10)]);
  await press(page, "Difference");
  assert.match(await notice(page), /^Nothing would be left.*“To back”/);
  await enter(page, "Inflate distance", "-6");
  assert.match(await notice(page), /^Nothing would be left/);
  await click(page, 1);
  await press(page, "To back");
  await press(page, "Select all");
  await press(page, "Difference");
  await assertRegion(page, 1, 1, 96);
});

test("a plate is built from shapes of given sizes, and its hole is not filled", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await press(page, "Shapes");
  await press(page, "Delete");
  const boxes = { Rectangle: [0, 0, 8, 6], Circle: [1, 0, 2, 2] };
  for (const [name, box] of Object.entries(boxes)) {
    await press(page, name);
    for (const [i, label] of ["X", "Y", "Width", "Height"].entries()) {
      await enter(page, label, String(box[i]));
    }
  }
  await press(page, "Union");
  assert.match(await notice(page), /Select another/);
  await page.keyboard.press("Control+a");
  await press(page, "Difference");
  await assertRegion(page, 1, 1, 48 - Math.PI);
  assert.equal(await input(page, "Width").inputValue(), "8");
  const isFilled = await shape(page, 0).evaluate((path) => {
    const { x, y, width, height } = path.getBBox();
    return [0.2, 5 / 8].map((k) => path.isPointInFill(new DOMPoint(x + k * width, y + height / 2)));
  });
  assert.deepEqual(isFilled, [true, false]);
});

test("the view follows a typed size, and one that is too large is refused", async (t) => {
  const page = await openShapes(t, [square(0, 0, 10)]);
  await enter(page, "Width", "1e308");
  assert.match(await notice(page), /^“Width” needs a number above 0, up to 1e9/);
  await enter(page, "Width", "500");
  assert.equal((await measures(page)).area, 5000);
  const stage = await page.locator("#stage").boundingBox();
  assert.ok((await shape(page, 0).boundingBox()).width < stage.width);
});

test("a shape that is too large to draw so closely appears with Show all", async (t) => {
  const page = await openShapes(t, [square(0, 0, 10)]);
  await enter(page, "Inflate distance", "1e15");
  await press(page, "Show all");
  assert.equal(await notice(page), "");
  assert.ok((await shape(page, 0).boundingBox()).width > 100);
});

test("inflate, stroke and fillet give the exact areas", async (t) => {
  const page = await openShapes(t, [square(0, 0, 10)]);
  await enter(page, "Inflate distance", "1");
  await assertRegion(page, 1, 0, 140 + Math.PI);
  await press(page, "Undo");
  await page.getByLabel("New corners").selectOption("miter");
  await enter(page, "Stroke width", "2");
  await assertRegion(page, 1, 1, 80);
  await enter(page, "Fillet radius", "1");
  assertNear((await measures(page)).length, 80 - 2 * (8 - 2 * Math.PI), 1e-4);
  const { results } = await replyToShown(page, daemon);
  assert.deepEqual(
    results.map(({ body }) => body.curve),
    (await sharedDrawing(page)).curves,
  );
});

test("advice that several warnings share is given once", async (t) => {
  const page = await openShapes(t, [square(0, 0, 10)]);
  await enter(page, "Fillet radius", "20");
  const text = await notice(page);
  assert.deepEqual([text.match(/no room/g).length, text.match(/smaller/g).length], [2, 1]);
});

test("open curves can be stroked, and are left alone by the tools for regions", async (t) => {
  const line = { curves: [polyline([0, 20], [10, 20])] };
  const page = await openShapes(t, [square(0, 0, 10), line]);
  await enter(page, "Inflate distance", "1");
  assert.match(await notice(page), /left 1 open curve alone/);
  await page.mouse.click(...(await middleOf(shape(page, 1))));
  await press(page, "Union");
  assert.match(await notice(page), /“Stroke”/);
  await enter(page, "Stroke width", "2");
  await assertRegion(page, 1, 0, 20 + Math.PI);
});

test("a double click gives a region's contour handles, and it stays a region", async (t) => {
  const page = await openShapes(t, [square(0, 0, 10), square(4, 4, 2)]);
  await press(page, "Difference");
  const { x, y, width, height } = await shape(page, 0).boundingBox();
  await page.mouse.dblclick(x + width * 0.35, y + height / 2);
  await page.locator(".handle").first().waitFor();
  await button(page, "Control point 1").press("Shift+ArrowLeft");
  await press(page, "Shapes");
  const { parts, holes, area, ends } = await measures(page);
  assert.deepEqual([parts, holes, ends, await input(page, "Width").inputValue()], [1, 1, 0, "10"]);
  assert.notEqual(area, 96);
});
