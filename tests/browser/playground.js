// Works the playground as a visitor would, and reads back what it shows.
import { openPage } from "./browser.js";

/** Waits until every request has been answered, and the answers are drawn. */
export async function settle(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.locator('#stage[aria-busy="false"]').waitFor({ state: "attached" });
}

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

/** The body of the request on show. */
export async function shownRequest(page) {
  await settle(page);
  return JSON.parse(/-d '(.*)'$/s.exec(await page.locator("#request").textContent())[1]);
}

export const shownCurve = async (page) => (await shownRequest(page)).curve;

/** All of the drawing, from the link that Share makes. */
export async function sharedDrawing(page) {
  await settle(page);
  await page.locator("#share").click();
  return JSON.parse(Buffer.from(page.url().split("=")[1], "base64url"));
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

export const notice = (page) => page.locator("#notice").textContent();
