// The page among real conditions: links, copied requests, errors, tokens, proxies and slow replies.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { after, test } from "node:test";
import { dragBy, middleOf, openPage, serve } from "./browser.js";
import { assertNear, startDaemon } from "./daemon.js";
import { button, handle, linkTo, notice, openPlayground, outline, press } from "./playground.js";
import { sharedDrawing, shownRequest } from "./playground.js";

const daemon = await startDaemon();
after(daemon.stop);

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

/** Each language's interpreter. Node prints an object, so its log is made to print JSON. */
const INTERPRETERS = {
  curl: (code) => ["sh", ["-c", code]],
  JavaScript: (code) => [
    process.execPath,
    ["--input-type=module", "-e", `console.log = (x) => console.info(JSON.stringify(x));${code}`],
  ],
  Python: (code) => ["python3", ["-c", code.replace(/print\((.*)\)$/, "print(json.dumps($1))")]],
};

/** Copies the request in each language, runs it, and gives the replies. */
async function runSnippets(page, env = {}) {
  const replies = [];
  for (const [language, command] of Object.entries(INTERPRETERS)) {
    await press(page, language);
    await page.locator("#copy-request").click();
    const code = await page.evaluate(() => navigator.clipboard.readText());
    const options = { env: { ...process.env, ...env }, stdio: "pipe" };
    replies.push(JSON.parse(execFileSync(...command(code), options)));
  }
  return replies;
}

test("a shared link restores the drawing", async (t) => {
  const page = await openPlayground(t, daemon.url, CLIPBOARD);
  await press(page, "The α family");
  await dragBy(page, handle(page, 2), 30, -20);
  await page.getByLabel("Curvature comb").check();
  await press(page, "Subdivide");
  const { curves, ghosts, layers, point, cursor } = await sharedDrawing(page);
  const visitor = await openPlayground(
    t,
    await page.evaluate(() => navigator.clipboard.readText()),
  );
  const restored = await sharedDrawing(visitor);
  assert.deepEqual({ ...restored, curves, ghosts, layers, point, cursor }, restored);
  assert.equal(await visitor.locator(".other, .ghost, .teeth").count(), 3);
});

test("a bad link is explained, and its text stays text", async (t) => {
  const page = await openPlayground(t, `${daemon.url}/#drawing=eyJjdXJ2`);
  assert.match(await notice(page), /damaged/);
  const cases = [
    [
      {
        curves: [
          {
            points: [[0, 0, 0], [1, 1, 1]],
          },
        ],
      },
      /only 2-D/,
    ],
    [{ curves: [{ "<img src=x>": 1 }] }, /<img src=x>/],
  ];
  for (const [drawing, message] of cases) {
    await page.goto(linkTo(daemon.url, drawing));
    await page.locator("#notice").getByText(message).waitFor();
  }
  assert.equal(await page.locator(".handle").count(), 8);
});

test("the copied request runs in each language", async (t) => {
  const page = await openPlayground(t, daemon.url, CLIPBOARD);
  await page.getByLabel("Closed").check();
  const expected = await daemon.ask("sample", await shownRequest(page));
  assert.deepEqual(await runSnippets(page), [expected, expected, expected]);
});

test("an error is shown in the service's own words, until it is put right", async (t) => {
  const page = await openPlayground(t, daemon.url);
  await page.getByLabel("Alpha", { exact: true }).fill("0.5");
  await page.keyboard.press("Tab");
  const response = await daemon.send("sample", await shownRequest(page));
  assert.equal(await notice(page), (await response.json()).detail);
  await press(page, "Undo");
  assert.equal(await notice(page), "");
});

test("a token is asked for, and kept out of what is copied", async (t) => {
  const folder = await mkdtemp(`${tmpdir()}/splined-`);
  t.after(() => rm(folder, { recursive: true }));
  const token = "a-token-for-this-test";
  await writeFile(`${folder}/token`, token);
  const guarded = await startDaemon("--token-file", `${folder}/token`);
  const page = await openPage(t, guarded.url, { ...CLIPBOARD, expected: /status of 401/ });
  t.after(guarded.stop);

  for (const attempt of ["wrong", token]) {
    await page.getByLabel("Token").fill(attempt);
    await button(page, "Use token").click();
  }
  assert.ok((await outline(page)).length > 5);
  for (const reply of await runSnippets(page, { SPLINED_TOKEN: token })) assert.ok(reply.points);
  assert.ok(!(await page.locator("#request").textContent()).includes(token));
});

test("a slow reply does not overwrite a newer one", async (t) => {
  const page = await openPlayground(t, daemon.url);
  const holders = new Map();
  await page.route("**/v1/*", (route) => {
    const op = route.request().url().split("/").pop();
    const hold = holders.get(op);
    return holders.delete(op) ? hold(route) : route.continue();
  });
  const holdNext = (op) => new Promise((hold) => holders.set(op, hold));
  const release = async (route) => {
    await route.continue();
    await (await route.request().response()).finished();
  };

  const pending = [holdNext("elevate"), holdNext("batch")];
  await button(page, "Elevate").click();
  await button(page, "Control point 0").press("Shift+ArrowUp");
  const slow = await Promise.all(pending);
  const newer = page.waitForResponse("**/v1/batch");
  await button(page, "Control point 0").press("Shift+ArrowRight");
  await (await newer).finished();
  for (const route of slow) await release(route);

  assertNear((await outline(page))[0], await middleOf(handle(page, 0)), 0.1);
  assert.equal(await page.locator(".handle").count(), 8);
});

test("behind a proxy's path, the page asks for nothing outside it", async (t) => {
  const proxy = await serve(t, (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const forward = request(
      daemon.url + url.replace("/geometry", ""),
      { method, headers },
      (reply) => reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(forward);
  });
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
  const page = await openPage(t, `${daemon.url}/#reference`, { expected: /status of 400/ });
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
});
