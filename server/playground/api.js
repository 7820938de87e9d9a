// Calls to the daemon.
import { byId, field } from "./dom.js";

/** @typedef {{op: string} & Record<string, unknown>} Call An operation's name and its fields. */
/** @typedef {{status: number, body: any}} Result */

/** How long a reply may hold back the next request, in milliseconds. */
const PATIENCE = 200;

let token = "";
let unanswered = 0;

/** Sends "idle" when the last request under way has been answered. */
export const traffic = new EventTarget();

export const isBusy = () => unanswered > 0;

/** Whether the daemon has asked for a token and been given one. */
export const hasToken = () => token !== "";

/** @param {string} op */
export const urlOf = (op) => new URL(`v1/${op}`, document.baseURI).href;

/** Shows the token's field, and waits until it is filled in. @param {string} reason */
async function askForToken(reason) {
  const form = byId("token-form");
  byId("token-reason").textContent = reason;
  form.hidden = false;
  const submitted = await new Promise((done) =>
    form.addEventListener("submit", done, { once: true }),
  );
  submitted.preventDefault();
  token = field("token").value.trim();
  form.hidden = true;
}

/**
 * Posts a body as it is. A refusal for want of a token is tried again once there is one.
 * @param {string} op
 * @param {string} body
 */
export async function send(op, body) {
  for (;;) {
    const tried = token;
    const headers = tried ? { Authorization: `Bearer ${tried}` } : undefined;
    const response = await fetch(urlOf(op), { method: "POST", headers, body }).catch(() => {
      throw new Error("The service cannot be reached.");
    });
    if (response.status !== 401) return response;
    const reason = await complaint(response);
    if (tried === token) await askForToken(reason);
  }
}

/** The service's own words for a failure. A proxy's may not be JSON. @param {Response} response */
async function complaint(response) {
  const problem = await response.json().catch(() => null);
  return String(problem?.detail ?? `The service answered ${response.status}.`);
}

/**
 * The reply to one call. A refusal is thrown, with the service's message.
 * @param {Call} call
 * @returns {Promise<any>}
 */
export async function ask({ op, ...fields }) {
  unanswered++;
  try {
    const response = await send(op, JSON.stringify(fields));
    if (!response.ok) throw new Error(await complaint(response));
    return await response.json();
  } finally {
    if (--unanswered === 0) traffic.dispatchEvent(new Event("idle"));
  }
}

/**
 * The results of several calls, in one round trip.
 * @param {Call[]} requests
 * @returns {Promise<Result[]>}
 */
export const askAll = async (requests) =>
  requests.length ? (await ask({ op: "batch", requests })).results : [];

/** A result's reply. A refusal is thrown. @param {Result} result */
export function replyOf({ status, body }) {
  if (status !== 200) throw new Error(body.detail);
  return body;
}

/**
 * Makes a function to call whenever `load` would give something new. Calls that come faster than
 * replies are merged, and a reply that has been overtaken by a newer one is dropped.
 * @template T
 * @param {() => Promise<T>} load
 * @param {(value: T) => void} show
 * @param {(error: unknown) => void} fail
 */
export function newest(load, show, fail) {
  let sent = 0;
  let shown = 0;
  let waiting = false;
  let stale = false;

  return async function refresh() {
    stale = waiting;
    if (waiting) return;
    waiting = true;
    const number = ++sent;
    const settled = load()
      .then(
        (value) => () => show(value),
        (error) => () => fail(error),
      )
      .then((deliver) => {
        if (number < shown) return;
        shown = number;
        deliver();
      });
    await Promise.race([settled, new Promise((done) => setTimeout(done, PATIENCE))]);
    waiting = false;
    if (stale) refresh();
  };
}
