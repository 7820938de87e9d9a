// Editing a curve in the playground, by mouse, keyboard and touch.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { dragBy, middleOf, stroke } from "./browser.js";
import { assertNear, startDaemon } from "./daemon.js";
import { PHONE, button, enter, handle, input, notice, openExample } from "./playground.js";
import { openPlayground, outline, paste, press, replyToShown, settle } from "./playground.js";
import { sharedDrawing, shownCurve, textOf, touchScreen } from "./playground.js";

const daemon = await startDaemon();
after(daemon.stop);

const widthOf = (pixels) => pixels.at(-1)[0] - pixels[0][0];

test("a dragged point takes the curve with it, and one undo brings it back", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const before = await shownCurve(page);
  const [x, y] = await middleOf(handle(page, 0));
  await dragBy(page, handle(page, 0), 40, 30);
  assertNear((await outline(page))[0], [x + 40, y + 30], 1.5);
  const moved = await shownCurve(page);
  assert.deepEqual(moved.points.slice(1), before.points.slice(1));
  await press(page, "Undo");
  assert.deepEqual(await shownCurve(page), before);
  await page.keyboard.press("Control+Shift+Z");
  assert.deepEqual(await shownCurve(page), moved);
});

test("a click that slips by a pixel chooses a point, and does not move it", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const before = await shownCurve(page);
  await dragBy(page, handle(page, 2), 1, 1);
  assert.deepEqual(await shownCurve(page), before);
  assert.equal(await textOf(page, "chosen-point"), "2");
});

test("a press on a point that has just gone does nothing", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await press(page, "Add a point");
  await button(page, "Control point 8").evaluate((gone) => {
    document.querySelector("#undo").click();
    gone.dispatchEvent(new PointerEvent("pointerdown"));
    gone.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }));
  });
  assert.equal((await shownCurve(page)).points.length, 8);
  assert.ok(await button(page, "Redo").isEnabled());
});

test("a mode's controls go at once with it, so that none acts on another mode", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const staysVisible = await button(page, "Raise the degree").evaluate((control) => {
    document.querySelector("#mode-data").click();
    return control.checkVisibility();
  });
  assert.equal(staysVisible, false);
});

test("the curve itself can be pulled", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const pressed = (await outline(page)).at(-12);
  const target = [pressed[0] + 20, pressed[1] + 40];
  await stroke(page, pressed, target);
  await button(page, "Undo").and(page.locator(":enabled")).waitFor();
  const misses = (await outline(page)).map(([x, y]) => Math.hypot(x - target[0], y - target[1]));
  assert.ok(Math.min(...misses) < 15);
});

test("the keyboard moves, adds and removes points, and moves knots and t", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const before = await shownCurve(page);
  await button(page, "Control point 3").press("Shift+ArrowUp");
  const [x, y] = (await shownCurve(page)).points[3];
  assert.ok(x === before.points[3][0] && y > before.points[3][1]);
  await page.keyboard.press("Enter");
  assert.equal((await shownCurve(page)).points.length, 9);
  await page.keyboard.press("Delete");
  assert.deepEqual(await shownCurve(page), { ...before, points: before.points.with(3, [x, y]) });

  await page.getByLabel("Knot 2").press("Shift+ArrowRight");
  assert.deepEqual((await shownCurve(page)).knots, before.knots.with(5, 2.5));
  await page.getByLabel("Parameter t").press("Shift+ArrowLeft");
  await settle(page);
  assert.equal(await page.getByLabel("Parameter t").getAttribute("aria-valuenow"), "4");
});

test("Tab leaves a point for its weight, and chooses no other on the way", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await button(page, "Control point 6").focus();
  for (let i = 0; i < 3; i++) await page.keyboard.press("[");
  await settle(page);
  const isOnWeight = () => page.evaluate(() => document.activeElement.id === "weight");
  for (let i = 0; i < 30 && !(await isOnWeight()); i++) await page.keyboard.press("Tab");
  await page.keyboard.type("4\n");
  assert.deepEqual((await shownCurve(page)).weights, [1, 1, 1, 4, 1, 1, 1, 1]);
});

test("a double click adds a point, or removes the one under it", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const [x, y] = await middleOf(handle(page, 7));
  await page.mouse.dblclick(x - 10, y + 60);
  assertNear((await outline(page)).at(-1), [x - 10, y + 60], 1.5);
  await handle(page, 8).dblclick();
  assertNear((await outline(page)).at(-1), [x, y], 0.1);
});

test("a knot joins its neighbour, leaves it again, and stops short of the ends", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const inner = async () => (await shownCurve(page)).knots.slice(4, -4);
  await dragBy(page, page.getByLabel("Knot 1"), 300, 0);
  assert.deepEqual(await inner(), [2, 2, 3, 4]);
  await dragBy(page, page.getByLabel("Knot 2"), -400, 0);
  const [first, ...rest] = await inner();
  assert.ok(first > 0 && first < 0.1);
  assert.deepEqual(rest, [2, 3, 4]);
});

test("a repeated knot parts the way that it is dragged, wherever it is pressed", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await dragBy(page, page.getByLabel("Knot 1"), 300, 0);
  await settle(page);
  const [x, y] = await middleOf(page.getByLabel("Knot 2"));
  await stroke(page, [x - 3, y], [x - 2, y], [x + 1, y], [x + 60, y]);
  const [first, second] = (await shownCurve(page)).knots.slice(4);
  assert.ok(first === 2 && second > 2.3 && second < 2.7);
});

test("degree, weight, α and closedness can be set", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await press(page, "Raise the degree");
  await enter(page, "Weight", "5/2");
  await enter(page, "Alpha", "-1/2");
  await page.getByLabel("Closed").check();
  const { degree, weights, alpha, periodic } = await shownCurve(page);
  assert.deepEqual([degree, weights[6], alpha, periodic], [4, 2.5, -0.5, true]);
  const loop = await outline(page);
  assertNear(loop[0], loop.at(-1), 0.01);

  await page.getByLabel("Alpha, by slider").fill("0");
  await page.getByLabel("Weight, by slider").fill("0");
  const plain = await shownCurve(page);
  assert.deepEqual([plain.alpha, plain.weights], [undefined, undefined]);
});

test("a typed weight is undone as one edit, and its field follows", async (t) => {
  const page = await openPlayground(t, daemon.url);
  for (const undo of [() => page.keyboard.press("Control+z"), () => press(page, "Undo")]) {
    await enter(page, "Weight", "5");
    await undo();
    assert.equal((await shownCurve(page)).weights, undefined);
    assert.equal(await input(page, "Weight").inputValue(), "1");
    assert.ok(await button(page, "Undo").isDisabled());
  }
});

test("the α slider reaches its end by the keyboard", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const slider = page.getByLabel("Alpha, by slider");
  await slider.fill("2.2");
  for (let step = 45; step <= 60; step++) {
    await slider.press("ArrowRight");
    await settle(page);
    assertNear(Number(await slider.inputValue()), step / 20, 1e-9);
  }
});

test("Ctrl+Z does nothing behind a dialog or the reference", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await press(page, "Raise the degree");
  await press(page, "Export…");
  await button(page, "Close").press("Control+z");
  await press(page, "Close");
  await page.getByRole("link", { name: "API reference" }).click();
  await page.locator("#reference nav").waitFor();
  await page.keyboard.press("Control+z");
  await page.getByRole("link", { name: "Playground", exact: true }).click();
  assert.equal((await shownCurve(page)).degree, 4);
});

test("one span's degree can be raised and lowered", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const degrees = async () => (await sharedDrawing(page)).curves[0].degrees;
  await press(page, "Raise this span's degree");
  assert.deepEqual(await degrees(), [3, 3, 3, 3, 4]);
  for (let i = 0; i < 3; i++) await press(page, "Lower this span's degree");
  assert.deepEqual(await degrees(), [3, 3, 3, 3, 1]);
  assert.equal(await notice(page), "");
  assert.deepEqual(await shownCurve(page), (await sharedDrawing(page)).curves[0]);
});

test("a closed curve stays closed when one span's degree changes", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await openExample(page, "Interpolation");
  await press(page, "Raise this span's degree");
  assert.deepEqual([(await replyToShown(page, daemon)).curve], (await sharedDrawing(page)).curves);
  for (const degree of [3, 2, 1]) {
    await press(page, "Lower this span's degree");
    const { periodic, degrees } = await shownCurve(page);
    assert.deepEqual([periodic, Math.min(...degrees)], [true, degree]);
  }
});

test("an edit that changes the degree or the type says so", async (t) => {
  const page = await openPlayground(t, daemon.url);
  for (let i = 0; i < 4; i++) await press(page, "Remove the point");
  assert.equal(await notice(page), "");
  await press(page, "Remove the point");
  assert.equal(await notice(page), "The degree is now 2, for 3 points.");
  await openExample(page, "Changeable degree");
  await press(page, "Remove the point");
  assert.match(await notice(page), /^Span 1 now has degree 1/);
  await page.getByLabel("Closed").click();
  await settle(page);
  assert.match(await notice(page), /now a B-spline/);
});

test("an imported outline stays closed when its seam is dragged or removed", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await paste(page, "M0 0H10V8L5 12L0 8Z");
  assert.ok(await page.getByLabel("Closed").isChecked());
  await dragBy(page, handle(page, 5), 40, 30);
  const { points } = await shownCurve(page);
  assert.notDeepEqual(points[0], [0, 0]);
  assert.deepEqual(points[5], points[0]);
  await page.keyboard.press("Delete");
  assert.deepEqual((await shownCurve(page)).points, [...points.slice(1, 5), points[1]]);
});

test("the view pans, zooms about the pointer, and comes back", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const home = await outline(page);
  const [x, y] = home[0];
  await stroke(page, [x + 30, y + 70], [x + 80, y + 50]);
  assertNear((await outline(page))[0], [x + 50, y - 20], 0.1);
  await page.mouse.move(x + 50, y - 20);
  const panned = await page.locator(".curve").getAttribute("d");
  await page.mouse.wheel(0, 400);
  await page.waitForFunction((d) => !document.querySelector(`.curve[d="${d}"]`), panned);
  const zoomed = await outline(page);
  assertNear(zoomed[0], [x + 50, y - 20], 1);
  assert.ok(zoomed.at(-1)[0] - zoomed[0][0] < 0.6 * (home.at(-1)[0] - x));
  await press(page, "Show all");
  assertNear(await outline(page), home, 0.1);
});

test("a resize keeps a view that the user has moved", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await press(page, "Zoom in");
  const zoomed = widthOf(await outline(page));
  await page.setViewportSize({ width: 1260, height: 700 });
  await page.waitForFunction(() => innerWidth === 1260);
  await settle(page);
  assertNear(widthOf(await outline(page)), zoomed, 0.1);
});

test("on a phone, the page fits, a finger drags and two pinch", async (t) => {
  const page = await openPlayground(t, daemon.url, PHONE);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  const touch = await touchScreen(page);

  const [x, y] = await middleOf(handle(page, 0));
  await touch("touchStart", [x, y]);
  await touch("touchMove", [x + 20, y + 40]);
  await touch("touchEnd");
  const before = await outline(page);
  assertNear(before[0], [x + 20, y + 40], 1.5);

  const [, low] = await middleOf(page.locator("#caption"));
  await touch("touchStart", [230, low], [270, low]);
  await touch("touchMove", [210, low], [290, low]);
  await touch("touchEnd");
  assertNear(widthOf(await outline(page)) / widthOf(before), 2, 0.01);
});

test("on a phone, a pinch zooms though its first finger is on the curve or a point", async (t) => {
  const page = await openPlayground(t, daemon.url, PHONE);
  const touch = await touchScreen(page);
  const curve = await shownCurve(page);
  for (const find of [async () => (await outline(page))[4], () => middleOf(handle(page, 3))]) {
    const [[x, y], before] = [await find(), await outline(page)];
    await touch("touchStart", [x, y]);
    await touch("touchMove", [x, y + 20]);
    await button(page, "Undo").and(page.locator(":enabled")).waitFor();
    await touch("touchStart", [x, y + 20], [x + 40, y + 20]);
    await touch("touchMove", [x - 20, y + 20], [x + 60, y + 20]);
    await touch("touchEnd");
    assertNear(widthOf(await outline(page)) / widthOf(before), 2, 0.01);
    assert.deepEqual(await shownCurve(page), curve);
    await press(page, "Show all");
  }
});
