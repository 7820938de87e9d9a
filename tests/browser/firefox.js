// An ordinary Firefox, driven through WebDriver BiDi. Playwright needs a build of its own.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { LONGEST_WAIT, settled } from "./settled.js";

const profile = await mkdtemp(`${tmpdir()}/splined-`);
const flags = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"];
const child = spawn(process.env.FIREFOX, flags, { stdio: ["ignore", "ignore", "pipe"] });
const exited = once(child, "exit");
after(async () => {
  child.kill();
  await exited;
  await rm(profile, { recursive: true, maxRetries: 10 });
});

const address = await new Promise((found, fail) => {
  createInterface(child.stderr).on("line", (line) => {
    if (line.startsWith("WebDriver BiDi listening")) found(line.split(" ").pop());
  });
  exited.then(() => fail(new Error("Firefox did not start.")));
});
const socket = new WebSocket(`${address}/session`);
await once(socket, "open");

const waiting = new Map();
const errors = [];
let lastId = 0;

socket.addEventListener("message", ({ data }) => {
  const { id, method, params, ...reply } = JSON.parse(data);
  if (method === "log.entryAdded" && params.level === "error") errors.push(params.text);
  waiting.get(id)?.(reply);
});

async function command(method, params) {
  const id = ++lastId;
  socket.send(JSON.stringify({ id, method, params }));
  const { result, message } = await new Promise((done) => waiting.set(id, done));
  assert.ok(result, `${method}: ${message}`);
  return result;
}

await command("session.new", { capabilities: {} });
await command("session.subscribe", { events: ["log.entryAdded"] });

/** The keys that WebDriver spells as private characters. */
export const KEYS = { Enter: "\uE007", Control: "\uE009", End: "\uE010" };

class Tab {
  constructor(context) {
    this.context = context;
  }

  command(method, params) {
    return command(method, { context: this.context, ...params });
  }

  /** Runs a function in the page. Its arguments and its result pass as JSON. */
  async evaluate(action, ...values) {
    const call = `(${action})(...${JSON.stringify(values)})`;
    const { result, exceptionDetails } = await command("script.evaluate", {
      expression: `Promise.resolve(${call}).then((value) => JSON.stringify(value ?? null))`,
      target: { context: this.context },
      awaitPromise: true,
    });
    assert.ok(result, exceptionDetails?.text);
    return JSON.parse(result.value);
  }

  settle() {
    return this.evaluate(settled, LONGEST_WAIT);
  }

  async act(source) {
    await this.command("input.performActions", { actions: [{ id: source.type, ...source }] });
    await this.settle();
  }

  /** Presses the mouse at the first pixel, and moves it through the others. */
  stroke(first, ...others) {
    const move = ([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
    const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
    return this.act({ type: "pointer", actions: [move(first), down, ...others.map(move), up] });
  }

  /** Holds the keys down together, and then lets them go. */
  press(...keys) {
    const each = (type) => keys.map((value) => ({ type, value }));
    return this.act({ type: "key", actions: [...each("keyDown"), ...each("keyUp").reverse()] });
  }

  middleOf(selector) {
    return this.evaluate((selector) => {
      const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    }, selector);
  }

  async click(selector) {
    await this.stroke(await this.middleOf(selector));
  }

  async enter(selector, text) {
    await this.click(selector);
    await this.press(KEYS.Control, "a");
    for (const key of [...text, KEYS.Enter]) await this.press(key);
  }

  text(selector) {
    return this.evaluate((selector) => {
      const element = document.querySelector(selector);
      return element.value ?? element.textContent;
    }, selector);
  }

  async chooseFile(selector, path) {
    const locator = { type: "css", value: selector };
    const { nodes } = await this.command("browsingContext.locateNodes", { locator });
    await this.command("input.setFiles", { element: nodes[0], files: [path] });
    await this.settle();
  }
}

/** A tab for the test `t`, which fails it on any error in the console. */
export async function openTab(t, url) {
  const tab = new Tab((await command("browsingContext.create", { type: "tab" })).context);
  t.after(async () => {
    await tab.command("browsingContext.close");
    assert.deepEqual(errors.splice(0), []);
  });
  await tab.command("browsingContext.setViewport", { viewport: { width: 1360, height: 860 } });
  await tab.command("browsingContext.navigate", { url, wait: "complete" });
  await tab.settle();
  return tab;
}
