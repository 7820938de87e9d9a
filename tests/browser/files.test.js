// Import and export in the playground.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { middleOf, stroke } from "./browser.js";
import { ROOT, assertNear, startDaemon } from "./daemon.js";
import { downloaded, drop, enter, exported, handle, measures, notice } from "./playground.js";
import { openExample, openPlayground, paste, press, replyToShown, settle } from "./playground.js";
import { sharedDrawing, textOf } from "./playground.js";

const daemon = await startDaemon();
after(daemon.stop);

/** A DXF file, from codes and values with spaces between them. */
const dxf = (...rows) => `${rows.join(" ")} 0 EOF`.replaceAll(" ", "\n");

const entities = (...rows) => `0 SECTION 2 ENTITIES ${rows.join(" ")} 0 ENDSEC`;

/** A plate of 4 by 2 inches with a hole. A third layer is frozen, and there is a text. */
const PLATE = dxf(
  "0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC",
  "0 SECTION 2 TABLES 0 TABLE 2 LAYER 0 LAYER 2 Draft 70 1 62 7 0 ENDTAB 0 ENDSEC",
  entities(
    "0 LWPOLYLINE 8 Cut 90 4 70 1 10 0 20 0 10 4 20 0 10 4 20 2 10 0 20 2",
    "0 CIRCLE 8 Drill 10 1 20 1 40 0.5",
    "0 LINE 8 Draft 10 -9 20 0 11 9 21 9",
    "0 TEXT 8 Cut 10 0 20 0 40 1 1 Plate",
  ),
);

const SHEET = `<svg width="100mm" height="50mm" viewBox="0 0 200 100">
  <defs><circle id="dot" r="10"/></defs>
  <g id="&lt;b&gt;Cut"><path fill-rule="evenodd" fill="#c00" d="M0 0H80V40H0ZM20 10H40V30H20Z"/></g>
  <g id="Etch" transform="translate(100 0)">
    <rect y="80" width="20" height="20"/><use href="#dot" y="20"/>
  </g>
  <rect width="200" height="100" fill="none"/><path display="none" d="M0 0L500 500"/><text>A</text>
</svg>`;

async function importBack(format, data) {
  const { sources, ...reply } = await daemon.ask("import", { format, data, dimension: 2 });
  return { ...reply, entities: sources.map(({ type, layer }) => `${type} ${layer}`) };
}

test("a path can be typed or pasted, and is shown the way up that SVG has it", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await press(page, "Import…");
  await page.getByRole("textbox", { name: "SVG path" }).fill("M0 0Q5 10 10 0");
  await press(page, "Import text");
  const [end, apex] = [await middleOf(handle(page, 0)), await middleOf(handle(page, 1))];
  assert.ok(apex[1] > end[1]);

  await paste(page, '<line x2="1" transform="translate(9 9)"/><path id="b" d="m1 2 3 4"/>');
  const { curves } = await sharedDrawing(page);
  assertNear(
    curves.map(({ points }) => points),
    [9, -9, 10, -9, 1, -2, 4, -6],
    0,
  );
  assert.deepEqual((await replyToShown(page, daemon)).curves, curves);
});

test("an SVG document comes in as a viewer shows it, and says what it left out", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await drop(page, "<i>sheet.svg", SHEET);
  const { parts, holes, area, length, ends } = await measures(page);
  assert.deepEqual([parts, holes, ends], [3, 1, 0]);
  assertNear([area, length], [800 + 25 * Math.PI, 200 + 10 * Math.PI], 1e-3);
  assert.match(await textOf(page, "area"), / mm²$/);
  assert.deepEqual(await page.locator("#layers label").allTextContents(), ["<b>Cut", "Etch"]);
  assert.equal(await textOf(page, "measured"), "<i>sheet.svg");
  assert.match(await textOf(page, "remarks"), /Skipped text.*Left out 1 curve with neither/);
  const [plate, square] = await Promise.all(
    [0, 1].map((i) => middleOf(page.locator(".body").nth(i))),
  );
  assert.ok(plate[0] < square[0] && plate[1] < square[1]);

  const svg = (await exported(page, "svg")).text;
  assert.match(svg, /width="[\d.]+mm".*label="&#x3C;b&#x3E;Cut".*label="Etch".*A5 5/s);
  const { units, entities } = await importBack("dxf", (await exported(page, "dxf")).text);
  assert.equal(units, "mm");
  assert.deepEqual(entities, [
    ...Array(2).fill("LWPOLYLINE _b_Cut"),
    "LWPOLYLINE Etch",
    "CIRCLE Etch",
  ]);
  await drop(page, "filled.svg", (await exported(page, "svg-filled")).text);
  assertNear((await measures(page)).area, area, 1e-2);
});

test("the strokes of an SVG can come in with their widths", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const ring = '<circle r="10" fill="none" stroke="red" stroke-width="2"/>';
  await paste(page, ring);
  assert.match(await textOf(page, "remarks"), /thin lines.*“Outline all that an SVG paints”/);
  assert.match((await exported(page, "svg")).note, /Colours are not written/);
  await press(page, "Import…");
  await page.getByLabel("Outline all that an SVG paints").check();
  await page.locator("#import-text").fill(ring);
  await press(page, "Import text");
  const { parts, holes, area } = await measures(page);
  assertNear([parts, holes, area], [1, 1, 40 * Math.PI], 1e-3);
});

test("a filled path has its area though it is open", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await paste(page, '<path d="M0 0H4V3"/>');
  assert.deepEqual(await measures(page), { parts: 1, holes: 0, area: 6, length: 7, ends: 2 });
});

test("a shape on a filled one is said to be a hole only after Make parts", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await paste(page, '<rect width="10" height="10"/><circle cx="5" cy="5" r="2" fill="#fff"/>');
  assert.match(await textOf(page, "remarks"), /^A shape inside a filled one.*“Make parts”/);
  await press(page, "Make parts");
  assert.equal(await textOf(page, "remarks"), "");
  await enter(page, "Inflate distance", "1");
  const { holes, area } = await measures(page);
  assertNear([holes, area], [1, 140], 1e-3);
});

test("a DXF layer is one layer in any letter case", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const circles = ["Cut", "CUT"].map((layer, i) => `0 CIRCLE 8 ${layer} 10 ${3 * i} 20 0 40 1`);
  await drop(page, "two.dxf", dxf(entities(...circles)));
  assert.deepEqual(await page.locator("#layers label").allTextContents(), ["Cut"]);
});

test("a DXF keeps its inches and layers through a cut, and hides a frozen layer", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await drop(page, "plate.dxf", PLATE);
  assertNear(Object.values(await measures(page)), [1, 1, 8 - Math.PI / 4, 12 + Math.PI, 0], 1e-4);
  assert.match(await textOf(page, "remarks"), /^Skipped 1 TEXT/);
  await enter(page, "Inflate distance", "0.1");
  for (const format of ["dxf", "dxf-arcs"]) {
    const { units, entities, curves } = await importBack(
      "dxf",
      (await exported(page, format)).text,
    );
    assert.deepEqual([units, ...entities], ["in", "CIRCLE Drill", "LWPOLYLINE Cut"]);
    const { length } = await daemon.ask("contours", { curves });
    assertNear(length, 12 + Math.PI, 1e-9);
  }
});

test("layers can be switched off, and units converted", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await drop(page, "plate.dxf", PLATE);
  await page.getByRole("checkbox", { name: "Drill" }).uncheck();
  await page.locator("#units").selectOption("mm");
  assertNear(Object.values(await measures(page)), [1, 0, 8 * 25.4 ** 2, 12 * 25.4, 0], 1e-2);
  assert.equal(await page.locator(".shape:visible").count(), 1);
  assertNear((await replyToShown(page, daemon)).length, 12 * 25.4, 1e-9);
  const { text, note } = await exported(page, "dxf");
  assert.deepEqual((await importBack("dxf", text)).entities, ["LWPOLYLINE Cut"]);
  assert.match(note, /leaves out 1 layer/);
});

test("a gap is marked, and can be closed", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await openExample(page, "Cutting file");
  const { parts, ends } = await measures(page);
  assert.deepEqual([parts, ends], [1, 2]);
  const [mark, arc] = [page.locator(".ends"), page.locator(".body").nth(11)];
  const { x, y } = await arc.boundingBox();
  assertNear(await middleOf(mark), [x, y], 6);
  await enter(page, "Close gaps up to", "1");
  assert.match((await exported(page, "dxf")).note, /gaps are still open/);
  await press(page, "Make parts");
  assert.equal((await exported(page, "dxf")).note, "");
  assert.equal(await mark.getAttribute("d"), "");
  const { shapes } = await sharedDrawing(page);
  assert.deepEqual(
    shapes.map(({ curves }) => curves.length),
    [4, 1],
  );
});

test("a file can be chosen, drawn on, and have one curve deleted", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await press(page, "Import…");
  await page.locator("#import-file").setInputFiles(`${ROOT}docs/examples/plate.dxf`);
  await page.locator("#measures").waitFor();
  const { curves } = await sharedDrawing(page);
  assert.equal(curves.length, 2);
  const [x, y] = await middleOf(page.locator("#stage"));
  await press(page, "Draw");
  await stroke(page, [x - 99, y], [x - 60, y + 30], [x - 30, y + 20], [x, y]);
  assert.equal((await sharedDrawing(page)).curves.length, 3);
  await press(page, "Delete");
  assert.deepEqual((await sharedDrawing(page)).curves, curves);
});

test("a DXF with nothing in model space shows its first layout", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await drop(page, "sheet.dxf", dxf(entities("0 CIRCLE 67 1 10 0 20 0 40 1")));
  assert.equal((await measures(page)).parts, 1);
  assert.match(await textOf(page, "remarks"), /the layout “Layout1”/);
});

test("more curves than a batch may hold are drawn", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const lines = Array.from({ length: 10010 }, (_, i) => `0 LINE 10 ${i} 20 0 11 ${i + 1} 21 0`);
  await drop(page, "many.dxf", dxf(entities(lines.join(" "))));
  assert.equal((await measures(page)).length, 10010);
  assert.equal(await page.locator('.body[d*="L"]').count(), 10010);
  assert.equal(await notice(page), "");
  await press(page, "Share");
  assert.match(await notice(page), /too large for a link/);
});

test("a service that allows only small batches still serves the page", async (t) => {
  const strict = await startDaemon("--max-batch", "4");
  const page = await openPlayground(t, strict.url, { expected: /status of 422/ });
  t.after(strict.stop);
  await openExample(page, "Cutting file");
  assert.equal(await page.locator('.body[d*="L"]').count(), 14);
});

test("a file that cannot be read keeps the drawing", async (t) => {
  const page = await openPlayground(t, daemon.url, { expected: /status of 422/ });
  const files = {
    "cut.svg": ['<svg><path d="M0 0', /line 1/],
    "empty.dxf": [dxf(entities("0 POINT 10 0 20 0")), /draws no curve/],
    "blank.svg": ["<svg/>", /draws no/],
    "notes.txt": ["Dear reader", /^notes.txt is not SVG, DXF/],
  };
  for (const [name, [text, message]] of Object.entries(files)) {
    await drop(page, name, text);
    assert.match(await notice(page), message);
    assert.equal(await page.locator(".handle").count(), 8);
  }
});

test("each download can be imported again", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const sizeOf = async () => {
    const { bounds } = await daemon.ask("inspect", {
      curve: (await sharedDrawing(page)).curves[0],
    });
    return [bounds.min, bounds.max];
  };
  const size = await sizeOf();
  for (const format of ["svg-path", "dxf", "three", "verb", "scipy"]) {
    const { name, text } = await downloaded(page, format);
    await drop(page, name, text);
    assert.equal(await textOf(page, "route"), format === "svg-path" ? "/v1/convert" : "/v1/import");
    assertNear(await sizeOf(), size, 1e-9);
    await press(page, "Undo");
  }
});

test("a format that holds one curve says so", async (t) => {
  const page = await openPlayground(t, daemon.url);
  assert.equal((await exported(page, "three")).note, "");
  await press(page, "Subdivide");
  await settle(page);
  assert.match(
    (await exported(page, "three")).note,
    /of the 2 it has only the one that is selected/,
  );
});
