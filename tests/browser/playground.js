// Works the playground as a visitor would, and reads back what it shows.
import { readFile } from "node:fs/promises";
import { openPage } from "./browser.js";
import { LONGEST_WAIT, settled } from "./settled.js";

export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };

export const settle = (page) => page.evaluate(settled, LONGEST_WAIT);

export async function openPlayground(t, url, options) {
  const page = await openPage(t, url, options);
  await settle(page);
  return page;
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });

export const handle = (page, index) => button(page, `Control point ${index}`).locator(".dot");

export async function press(page, name) {
  await button(page, name).click();
  await settle(page);
}

export async function openExample(page, title) {
  if (!(await button(page, title).isVisible())) await press(page, "More");
  await press(page, title);
}

export const input = (page, label) => page.getByLabel(label, { exact: true });

export async function enter(page, label, text) {
  await input(page, label).fill(text);
  await page.keyboard.press("Enter");
  await settle(page);
}

/** Runs in the page. Not every browser lets a made-up event carry data, so it is set afterwards. */
function dispatch([type, member, name, content]) {
  const transfer = new DataTransfer();
  const data = typeof content === "string" ? content : Uint8Array.from(content);
  if (name) transfer.items.add(new File([data], name));
  else transfer.setData("text/plain", data);
  const event = new Event(type, { bubbles: true, cancelable: true });
  document.body.dispatchEvent(Object.assign(event, { [member]: transfer }));
}

export async function paste(page, text) {
  await page.evaluate(dispatch, ["paste", "clipboardData", "", text]);
  await settle(page);
}

/** `content` is text, or a list of bytes. */
export async function drop(page, name, content) {
  await page.evaluate(dispatch, ["drop", "dataTransfer", name, content]);
  await settle(page);
}

/** Opens the dialog of Export on a format, and gives the file's text and the note on it. */
export async function exported(page, format) {
  await press(page, "Export…");
  await page.locator("#export-format").selectOption(format);
  await settle(page);
  const text = await page.locator("#export-text").inputValue();
  const note = await page.locator("#export-note").textContent();
  await press(page, "Close");
  return { text, note };
}

export async function downloaded(page, format) {
  await press(page, "Export…");
  await page.locator("#export-format").selectOption(format);
  const pending = page.waitForEvent("download");
  await button(page, "Download").click();
  const download = await pending;
  await press(page, "Close");
  return {
    name: download.suggestedFilename(),
    text: await readFile(await download.path(), "utf8"),
  };
}

export const textOf = (page, id) => page.locator(`#${id}`).textContent();

/** The body of the request on show. */
export async function shownRequest(page) {
  await settle(page);
  return JSON.parse(/(?:-d '|<<'JSON')(.*)(?:'|JSON)$/s.exec(await textOf(page, "request"))[1]);
}

/** What the daemon answers to the request on show. */
export async function replyToShown(page, daemon) {
  const body = await shownRequest(page);
  return daemon.ask((await textOf(page, "route")).replace("/v1/", ""), body);
}

export const shownCurve = async (page) => (await shownRequest(page)).curve;

/** All of the drawing, from the link that Share makes, with the `curves` of all its shapes. */
export async function sharedDrawing(page) {
  await settle(page);
  await page.locator("#share").click();
  const hash = await page.evaluate(() => location.hash);
  const drawing = JSON.parse(Buffer.from(hash.split("=")[1], "base64url"));
  return { ...drawing, curves: drawing.shapes.flatMap(({ curves }) => curves) };
}

/** The numbers on the card Measures. */
export async function measures(page) {
  await settle(page);
  const texts = await page.locator("#figures dd").allTextContents();
  const [parts, holes, ends, area, length] = texts.map(parseFloat);
  return { parts, holes, area, length, ends };
}

export const linkTo = (url, drawing) =>
  `${url}/#drawing=${Buffer.from(JSON.stringify(drawing)).toString("base64url")}`;

/** The active curve's outline, in the page's pixels. */
export async function outline(page) {
  await settle(page);
  const { x, y } = await page.locator("#stage").boundingBox();
  const d = await page.locator(".curve").getAttribute("d");
  return [...d.matchAll(/[ML](\S+) ([^ML]+)/g)].map((match) => [x + +match[1], y + +match[2]]);
}

export const notice = (page) => textOf(page, "notice");

/** Gives a function that sends a touch event, with the pixel of each finger that is down. */
export async function touchScreen(page) {
  const session = await page.context().newCDPSession(page);
  return (type, ...pixels) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: pixels.map(([x, y], id) => ({ x, y, id })),
    });
}

/** Holds back every call to the daemon, until the function that it gives is called. */
export async function holdCalls(page) {
  let release;
  const released = new Promise((done) => (release = done));
  await page.route("**/v1/*", (route) => released.then(() => route.continue()));
  return release;
}
