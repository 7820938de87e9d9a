// Smoothing a table in the playground.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { assertNear, startDaemon } from "./daemon.js";
import { drop, enter, exported, holdCalls, input, notice, openExample } from "./playground.js";
import { openPlayground, paste, press, replyToShown, settle } from "./playground.js";
import { shownRequest, textOf } from "./playground.js";

const daemon = await startDaemon();
after(daemon.stop);

const XS = Array.from({ length: 30 }, (_, i) => i / 2);
const YS = XS.map((x, i) => Math.round(100 * Math.sin(x / 2) + 9 * Math.sin(i * i)) / 10);

const table = (header, row) => [header, ...XS.map((x, i) => row(x, YS[i], i))].join("\n");

async function pixelsOf(page, selector) {
  await settle(page);
  const d = await page.locator(selector).getAttribute("d");
  return [...d.matchAll(/[ML](\S+) ([-\d.]+)/g)].map((match) => [+match[1], +match[2]]);
}

test("a pasted table is drawn with the spline and the band of the request on show", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await paste(page, table("Hour\t<b>Level", (x, y) => `${x}\t${y}`));
  assert.deepEqual(await shownRequest(page), { x: XS, y: YS });
  assert.deepEqual(await page.locator(".heading").allTextContents(), ["<b>Level", "Hour"]);

  const { fitted, errors, df } = await replyToShown(page, daemon);
  assertNear(Number(await input(page, "Degrees of freedom").inputValue()), df, 0.05);
  const rows = await pixelsOf(page, "#chart .rows");
  const scale = (rows[6][1] - rows[0][1]) / (YS[6] - YS[0]);
  const valueAt = ([, y]) => YS[0] + (y - rows[0][1]) / scale;
  const [graph, band] = [await pixelsOf(page, ".smoothed"), await pixelsOf(page, ".band")];
  assertNear(
    [graph[0], graph.at(-1), band[0], band.at(-1)].map(valueAt),
    [fitted[0], fitted.at(-1), fitted[0] + 2 * errors[0], fitted[0] - 2 * errors[0]],
    0.01,
  );
  await press(page, "Points");
  assert.equal(await page.locator(".handle").count(), 8);
});

test("the slider runs from a straight line almost to interpolation", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await paste(page, table("", (x, y) => `${x} ${y}`));
  const slider = page.getByLabel("Degrees of freedom, by slider");
  await slider.fill("1");
  assert.equal((await shownRequest(page)).df, 29.5);
  await slider.fill("0");
  assert.equal((await shownRequest(page)).df, 2);
  const ys = (await pixelsOf(page, ".smoothed")).map(([, y]) => y);
  assertNear(
    ys,
    ys.map((_, i) => ys[0] + ((ys.at(-1) - ys[0]) * i) / (ys.length - 1)),
    0.1,
  );
  await slider.press("ArrowRight");
  assert.ok((await shownRequest(page)).df > 2);
  await page.getByLabel("Automatic").click();
  await page.getByLabel("Trend").selectOption("falling");
  assert.deepEqual(await shownRequest(page), { monotone: "falling", x: XS, y: YS });
  assert.deepEqual(await pixelsOf(page, ".band"), []);
});

test("the columns of a spreadsheet's file can be chosen", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const comma = (x) => String(x).replace(".", ",");
  const row = (x, y, i) => `2024-01-${i + 1};"Ash; upper";${comma(x)};${comma(y)};${i * i}`;
  await drop(page, "log.csv", table("Day;Site;Depth;Heat;Count", row));
  const options = page.getByLabel("Column of y").locator("option");
  assert.deepEqual(await options.allTextContents(), ["Depth", "Heat", "Count"]);
  assert.deepEqual(await shownRequest(page), { x: XS, y: YS });
  assert.match(await textOf(page, "fit-note"), /No plain numbers are in “Day”, “Site”/);
  const release = await holdCalls(page);
  await page.getByLabel("Column of x").selectOption({ label: "Row number" });
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.getByLabel("Column of y").selectOption({ label: "Count" });
  release();
  assert.deepEqual(await shownRequest(page), {
    x: XS.map((_, i) => i + 1),
    y: XS.map((_, i) => i * i),
  });
});

test("columns and headings are found however a table is written", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const tables = [
    table("Time (s), Heat", (x, y) => `${x}, ${y}`),
    table("Time (s),,Heat", (x, y) => `${x},,${y}`),
    table("| Time (s) | Heat |\n|---|---|", (x, y) => `| ${x} | ${y} |`),
    table("Day;Time (s);Heat", (x, y, i) => `${i + 1}.03.2024;${x};${y}`),
    table("Time (s),Heat,Loss", (x, y, i) => `${x},${y},${i < 3 ? `(${i})` : i}`),
    table("Time (s)\tHeat\tSum", (x, y, i) => `${x}\t${y}\t${i + 1} 200`),
  ];
  for (const text of tables) {
    await paste(page, text);
    assert.deepEqual([await shownRequest(page), await notice(page)], [{ x: XS, y: YS }, ""], text);
    assert.deepEqual(await page.locator(".heading").allTextContents(), ["Heat", "Time (s)"], text);
  }
});

test("an airfoil's title is no row", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await drop(page, "wing.dat", "NACA 2412\n 1.0 0.0\n 0.5 0.07\n 0.0 0.0\n 0.5 -0.03\n");
  assert.deepEqual(await shownRequest(page), { x: [1, 0.5, 0, 0.5], y: [0, 0.07, 0, -0.03] });
});

test("a table stays when a drawing is imported", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await openExample(page, "Smoothing");
  await paste(page, '<circle r="1"/>');
  await press(page, "Data");
  assert.equal(await textOf(page, "fit-rows"), "90");
});

test("a faulty table keeps the last one", async (t) => {
  const page = await openPlayground(t, daemon.url, { expected: /status of 422/ });
  await openExample(page, "Smoothing");
  for (const bad of [3, 14]) {
    await paste(page, table("a,b", (x, y, i) => `${x},${i === bad ? "n/a" : y}`));
    assert.match(await notice(page), new RegExp(`^Line ${bad + 2} `));
  }
  await paste(page, "1,2\n2,3");
  assert.match(await notice(page), /at least three rows/);
  assert.equal(await textOf(page, "fit-rows"), "90");
});

test("the fit is exported beside the rows", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await paste(page, table("x,y", (x, y) => `${x},${y}`));
  await enter(page, "Degrees of freedom", "6");
  const { fitted, errors } = await replyToShown(page, daemon);
  const [header, ...rows] = (await exported(page, "csv")).text.trim().split("\n");
  assert.equal(header, '"x","y",fitted,standard error');
  assert.deepEqual(
    rows,
    XS.map((x, i) => [x, YS[i], fitted[i], errors[i]].join()),
  );
});

test("points in JSON can be fitted as a path", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const points = XS.map((x) => [x * Math.cos(x / 2), x * Math.sin(x / 2)]);
  await paste(page, JSON.stringify(points));
  await press(page, "Fit as a path instead");
  assert.deepEqual((await shownRequest(page)).points, points);
  const { curve } = await replyToShown(page, daemon);
  assert.equal(await page.locator(".handle").count(), curve.points.length);
});
