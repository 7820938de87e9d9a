// Editing a curve in the playground, by mouse, keyboard and touch.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { dragBy, middleOf, stroke } from "./browser.js";
import { assertNear, startDaemon } from "./daemon.js";
import { button, handle, notice, openPlayground, outline, press } from "./playground.js";
import { settle, sharedDrawing, shownCurve } from "./playground.js";

const daemon = await startDaemon();
after(daemon.stop);

async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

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

test("one span's degree can be raised and lowered", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const degrees = async () => (await sharedDrawing(page)).curves[0].degrees;
  await press(page, "Raise this span's degree");
  assert.deepEqual(await degrees(), [3, 3, 3, 3, 4]);
  for (let i = 0; i < 3; i++) await press(page, "Lower this span's degree");
  assert.deepEqual(await degrees(), [3, 3, 3, 3, 1]);
  assert.equal(await notice(page), "");
});

test("every run of edits leaves a curve that the service accepts", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const curves = await page.evaluate(async () => {
    const edits = await import("./playground/curve.js");
    const { EXAMPLES } = await import("./playground/examples.js");
    let seed = 1;
    const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
    const moves = [
      (c) => edits.withSplice(c, below(c.points.length + 1), [below(9), below(9)]),
      (c) => (c.points.length > 3 ? edits.withSplice(c, below(c.points.length)) : c),
      (c) => edits.withWeight(c, below(c.points.length), 1 + below(3)),
      (c) => {
        const inner = edits.knotsOf(c).length - 2;
        return inner > 0 ? edits.withKnot(c, 1 + below(inner), below(70) / 10 - 1, 0.05) : c;
      },
      (c) =>
        c.type === "cdspline"
          ? edits.withSpanDegree(c, below(c.degrees.length), 1 + below(4))
          : edits.respace(c, below(6), below(2) === 1 && c.points.length > 2),
    ];
    const starts = EXAMPLES.map(({ source }) => source).filter(({ op }) => !op);
    return [...starts, ...starts, ...starts].flatMap((curve) =>
      Array.from({ length: 100 }, () => (curve = moves[below(moves.length)](curve))),
    );
  });
  const requests = curves.map((curve) => ({ op: "sample", curve, count: 2 }));
  const { results } = await daemon.ask("batch", { requests });
  results.forEach(({ body }, i) => assert.ok(body.points, body.detail + JSON.stringify(curves[i])));
});

test("the view pans, zooms about the pointer, and comes back", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const home = await outline(page);
  const [x, y] = home[0];
  await stroke(page, [x + 30, y + 70], [x + 80, y + 50]);
  assertNear((await outline(page))[0], [x + 50, y - 20], 0.1);
  await page.mouse.move(x + 50, y - 20);
  await page.mouse.wheel(0, 400);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const zoomed = await outline(page);
  assertNear(zoomed[0], [x + 50, y - 20], 1);
  assert.ok(zoomed.at(-1)[0] - zoomed[0][0] < 0.6 * (home.at(-1)[0] - x));
  await press(page, "Show all");
  assertNear(await outline(page), home, 0.1);
});

test("on a phone, the page fits, a finger drags and two pinch", async (t) => {
  const viewport = { width: 375, height: 740 };
  const page = await openPlayground(t, daemon.url, { viewport, hasTouch: true, isMobile: true });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...pixels) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: pixels.map(([x, y], id) => ({ x, y, id })),
    });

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
  const width = (pixels) => pixels.at(-1)[0] - pixels[0][0];
  assertNear(width(await outline(page)) / width(before), 2, 0.01);
});
