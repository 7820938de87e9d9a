// Chromium, and pages that fail their test on any console error.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { LONGEST_WAIT } from "./settled.js";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-quic", "--disable-gpu", "--enable-unsafe-swiftshader"],
});
after(() => browser.close());

/** A page for the test `t`. `expected` matches the console errors that the test provokes. */
export async function openPage(t, url, { expected, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 860 }, ...options });
  const page = await context.newPage();
  const errors = [];
  page.requests = [];
  page.setDefaultTimeout(LONGEST_WAIT);
  page.on("request", (request) => page.requests.push(request.url()));
  page.on("pageerror", (error) => errors.push(error.stack));
  page.on("console", (message) => {
    if (message.type() === "error" && !expected?.test(message.text())) errors.push(message.text());
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  await page.goto(url);
  return page;
}

/** Serves `handler` for the length of the test `t`, and gives its address. */
export async function serve(t, handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Presses the mouse at the first pixel, and moves it through the others. */
export async function stroke(page, first, ...others) {
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const pixel of others) await page.mouse.move(...pixel);
  await page.mouse.up();
}

export async function dragBy(page, locator, right, down) {
  const [x, y] = await middleOf(locator);
  await stroke(page, [x, y], [x + right / 2, y + down / 2], [x + right, y + down]);
}
