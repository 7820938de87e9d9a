// The page among real conditions: copied requests, bad values, tokens, proxies and slow replies.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { after, test } from "node:test";
import { dragBy, middleOf, openPage, serve } from "./browser.js";
import { assertNear, startDaemon } from "./daemon.js";
import { PHONE, button, drop, enter, handle, holdCalls, input, notice } from "./playground.js";
import { openExample, openPlayground, outline, press, settle, shownCurve } from "./playground.js";
import { shownRequest, textOf } from "./playground.js";

const daemon = await startDaemon();
after(daemon.stop);

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

/** Each language's interpreter, and its input. Node and Python are made to print JSON. */
const INTERPRETERS = {
  curl: (code) => ["sh", [], code],
  JavaScript: (code) => [
    process.execPath,
    ["--input-type=module"],
    `console.log = (x) => console.info(JSON.stringify(x));${code}`,
  ],
  Python: (code) => ["python3", [], code.replace(/print\((.*)\)$/, "print(json.dumps($1))")],
};

/** Presses Copy, and waits for the text to reach the clipboard. */
async function copiedRequest(page) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await page.locator("#copy-request").click();
  let text = "";
  while (!text) text = await page.evaluate(() => navigator.clipboard.readText());
  return text;
}

/** Copies the request in each language, runs it, and gives the replies. */
async function runSnippets(page, { env, cwd } = {}) {
  const replies = [];
  for (const [language, command] of Object.entries(INTERPRETERS)) {
    await press(page, language);
    const [program, flags, code] = command(await copiedRequest(page));
    const options = { env: { ...process.env, ...env }, cwd, input: code, stdio: "pipe" };
    replies.push(JSON.parse(execFileSync(program, flags, options)));
  }
  return replies;
}

async function temporaryFolder(t) {
  const folder = await mkdtemp(`${tmpdir()}/splined-`);
  t.after(() => rm(folder, { recursive: true }));
  return folder;
}

/** Serves a daemon under the path /geometry. While it is down, connections are cut. */
const serveProxy = (t, addressOf) =>
  serve(t, (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    if (!addressOf()) return incoming.socket.destroy();
    const forward = request(addressOf() + url.replace("/geometry", ""), { method, headers });
    forward.on("response", (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    forward.on("error", () => incoming.socket.destroy());
    incoming.pipe(forward);
  });

/** Holds back the next call of an operation. `held` settles once that call is made. */
async function holdNext(page, op) {
  let hold;
  const held = new Promise((done) => (hold = done));
  await page.route(`**/v1/${op}`, (route) => {
    if (hold) hold(route);
    else route.continue();
    hold = undefined;
  });
  return { held, release: async () => (await held).continue() };
}

/** Whether the notice is wholly in the window, with nothing over it. */
const isNoticeInView = (page) =>
  page.locator("#notice").evaluate((element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    element.style.pointerEvents = "auto";
    const ends = [top + 2, bottom - 2].map((y) => document.elementFromPoint((left + right) / 2, y));
    return ends.every((found) => found === element);
  });

test("the copied request runs in each language", async (t) => {
  const page = await openPlayground(t, daemon.url, CLIPBOARD);
  await page.getByLabel("Closed").check();
  const expected = await daemon.ask("sample", await shownRequest(page));
  assert.deepEqual(await runSnippets(page), [expected, expected, expected]);
});

test("the copied request runs for a long file, and for one that is not UTF-8", async (t) => {
  const page = await openPlayground(t, daemon.url, CLIPBOARD);
  await drop(page, "long.svg", `<svg><!-- ${"it's $long ".repeat(20000)} --><circle r="2"/></svg>`);
  assert.ok(await page.locator("#shortened").isVisible());
  for (const { curves } of await runSnippets(page)) assert.equal(curves.length, 1);

  const cwd = await temporaryFolder(t);
  const text = "0 SECTION 2 ENTITIES 0 CIRCLE 8 Größe 10 0 20 0 40 1 0 ENDSEC 0 EOF";
  const bytes = Buffer.from(text.replaceAll(" ", "\n"), "latin1");
  await writeFile(`${cwd}/my part.dxf`, bytes);
  await drop(page, "my part.dxf", [...bytes]);
  assert.equal(await textOf(page, "layers"), "Größe");
  for (const { sources } of await runSnippets(page, { cwd })) {
    assert.equal(sources[0].layer, "Größe");
  }
});

test("a bad value keeps the last good curve, and an empty α is ∞", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await enter(page, "Alpha", "2");
  const [curve, pixels] = [await shownCurve(page), await outline(page)];
  const cases = [
    ["Alpha", "0.5", "2", /^“Index α” needs a number below 0 or above 1/],
    ["Weight", "heavy", "1", /^“Weight” needs a number/],
    ["Weight", "-30", "1", /^These weights make the denominator zero/],
    ["Weight", "1e308", "1", /double/],
  ];
  for (const [label, bad, good, message] of cases) {
    await enter(page, label, bad);
    assert.match(await notice(page), message);
    assert.deepEqual([await shownCurve(page), await outline(page)], [curve, pixels]);
    assert.equal(await input(page, label).inputValue(), good);
  }
  await enter(page, "Alpha", "");
  assert.deepEqual([(await shownCurve(page)).alpha, await notice(page)], [undefined, ""]);
  await press(page, "Undo");
  assert.deepEqual(await shownCurve(page), curve);
});

test("a negative weight is drawn, and only the triangle says that it cannot be", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await enter(page, "Weight", "-1/3");
  assert.equal(await notice(page), "");
  assert.match(await textOf(page, "triangle-note"), /infinity/);
  assert.ok((await outline(page)).length > 5);
  const plot = await page.locator("#plot").boundingBox();
  const graphs = await page.locator("#graphs").boundingBox();
  assert.ok(graphs.y >= plot.y && graphs.y + graphs.height <= plot.y + plot.height);
  await enter(page, "Offset distance", "far");
  assert.match(await notice(page), /^“Offset by” needs a number/);
});

test("on a phone, a message is in view wherever the page is scrolled", async (t) => {
  const page = await openPlayground(t, daemon.url, PHONE);
  await input(page, "Weight").evaluate((field) => field.scrollIntoView());
  for (const [label, text] of [
    ["Weight", "-30"],
    ["Offset distance", "x"],
    ["Offset distance", "2"],
  ]) {
    await enter(page, label, text);
    assert.notEqual(await notice(page), "");
    assert.ok(await isNoticeInView(page), await notice(page));
  }
});

test("messages name the page's controls, and no field or flag", async (t) => {
  const strict = await startDaemon("--max-degree", "3", "--max-body", "40K");
  const page = await openPlayground(t, strict.url, { expected: /status of 4|net::ERR/ });
  t.after(strict.stop);
  await press(page, "Elevate");
  assert.equal(
    await notice(page),
    "The degree would be 4, but the limit is 3. The service is set to allow no more.",
  );
  await drop(page, "long.svg", `<svg>${" ".repeat(50000)}</svg>`);
  assert.match(await notice(page), /^[^-]*(limit|large)[^-]*$/);
  await openExample(page, "Cutting file");
  assert.match(await textOf(page, "remarks"), /0\.8 wide[^"]*“Close gaps up to”\.$/);
  await openExample(page, "Smoothing");
  await enter(page, "Degrees of freedom", "500");
  assert.match(await notice(page), /from 2 to 90, but “Degrees of freedom” is 500/);
  assert.ok(await page.getByLabel("Automatic").isChecked());
});

test("a token is asked for, and kept out of what is copied", async (t) => {
  const folder = await temporaryFolder(t);
  const token = "a-token-for-this-test";
  await writeFile(`${folder}/token`, token);
  const guarded = await startDaemon("--token-file", `${folder}/token`);
  const page = await openPage(t, guarded.url, { ...CLIPBOARD, expected: /status of 401/ });
  t.after(guarded.stop);

  for (const attempt of ["wrong", token]) {
    await page.locator("#token:focus").waitFor();
    await page.keyboard.type(`${attempt}\n`);
    if (attempt !== token) await page.getByText("refused that token").waitFor();
  }
  assert.ok((await outline(page)).length > 5);
  const env = { SPLINED_TOKEN: token };
  for (const reply of await runSnippets(page, { env })) assert.ok(reply.points);
  assert.ok(!(await page.locator("#request").textContent()).includes(token));
});

test("a slow reply does not overwrite a newer one", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const { held, release } = await holdNext(page, "batch");
  await button(page, "Control point 0").press("Shift+ArrowUp");
  await held;
  const newer = page.waitForResponse("**/v1/batch");
  await button(page, "Control point 0").press("Shift+ArrowRight");
  await (await newer).finished();
  await release();
  assertNear((await outline(page))[0], await middleOf(handle(page, 0)), 0.1);
});

test("a slow operation does not overwrite an edit", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const { held, release } = await holdNext(page, "elevate");
  await button(page, "Elevate").click();
  await held;
  await button(page, "Control point 0").press("Shift+ArrowUp");
  await release();
  const { points } = await shownCurve(page);
  assert.ok(points.length === 8 && points[0][1] > 1);
  assert.match(await notice(page), /changed before the service had answered/);
});

test("while the service hangs, the page says so and shows no old reply", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const release = await holdCalls(page);
  await dragBy(page, handle(page, 0), 30, 30);
  await page.getByText("Waiting for the service…").waitFor();
  await page.locator("#reply").waitFor({ state: "hidden" });
  release();
  assertNear((await outline(page))[0], await middleOf(handle(page, 0)), 0.1);
  assert.equal(await textOf(page, "waiting"), "");
  assert.ok(await page.locator("#reply").isVisible());
});

test("the page catches up by itself when a stopped service is started again", async (t) => {
  // Another program could take a stopped daemon's port, so a proxy plays the daemon.
  let address = daemon.url;
  const proxy = await serveProxy(t, () => address);
  const page = await openPlayground(t, `${proxy}/geometry/`, { expected: /net::ERR/ });
  address = undefined;
  await dragBy(page, handle(page, 0), 30, 30);
  await page.getByText("The service cannot be reached").waitFor();
  await page.locator("#reply").waitFor({ state: "hidden" });
  address = daemon.url;
  await settle(page);
  assertNear((await outline(page))[0], await middleOf(handle(page, 0)), 0.1);
  assert.equal(await textOf(page, "waiting"), "");
});

test("behind a proxy's path, the page asks for nothing outside it", async (t) => {
  const proxy = await serveProxy(t, () => daemon.url);
  const page = await openPlayground(t, `${proxy}/geometry/`);
  assert.ok((await page.locator("#request").textContent()).includes(`${proxy}/geometry/v1/sample`));
  await page.getByRole("link", { name: "API reference" }).click();
  await button(page, "Run /healthz").click();
  await page.getByText("200 OK").waitFor();
  assert.deepEqual(
    page.requests.filter((url) => !url.startsWith(`${proxy}/geometry/`)),
    [],
  );
});

test("the reference lists every route, and runs its example", async (t) => {
  const viewport = { width: 1280, height: 800 };
  const page = await openPage(t, `${daemon.url}/#reference`, {
    expected: /status of 400/,
    viewport,
  });
  const { paths } = await (await fetch(`${daemon.url}/openapi.json`)).json();
  const runs = page.getByRole("button", { name: /^Run / });
  await runs.first().waitFor();
  await runs.evaluateAll((buttons) => buttons.forEach((each) => each.click()));
  await page.waitForFunction(() => !document.querySelector("#reference pre:empty"));
  const statuses = await page.locator("#reference output").allTextContents();
  assert.deepEqual(
    statuses,
    Object.keys(paths).map(() => "200 OK"),
  );

  await page.getByLabel("Body for /v1/sample").fill("{");
  await button(page, "Run /v1/sample").click();
  await page.locator("pre").getByText('"detail"').last().waitFor();
  await page.getByText("400 Bad Request").waitFor();
  const explanation = page.locator('[id="reference/sample"] pre');
  assert.ok(await explanation.evaluate((pre) => pre.scrollWidth <= pre.clientWidth));
});
