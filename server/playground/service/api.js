// Calls to the daemon. Operations are pure, so one that is cut off is simply sent again.
import { byId, field } from "../common/dom.js";
import { Refusal } from "./messages.js";

/** @typedef {{op: string} & Record<string, unknown>} Call An operation's name and its fields. */
/** @typedef {{status: number, body: any}} Result */

/** How long a reply may hold back the next request, in milliseconds. */
const PATIENCE = 200;

/** After so many milliseconds with no reply, the page shows that it is waiting. */
const SLOW = 500;

/** The milliseconds between two looks at a service that is down. */
const RETRY_DELAY = 700;

/** A request that fails so often, though the service is up in between, is itself the cause. */
const MOST_TRIES = 3;

/** Half of what the daemon allows in a batch by default. */
const BATCH_SIZE = 5000;

/** What a proxy answers for a daemon that is down, and the daemon when it is full. */
const UNAVAILABLE = [502, 503, 504];

let token = "";
let slowTimer = 0;

/** @type {Promise<void> | undefined} */
let recovery;

/** `changes` sends "change" when any of the others has changed. */
export const traffic = { pending: 0, isSlow: false, isDown: false, changes: new EventTarget() };

/** @param {Partial<typeof traffic>} changed */
function report(changed) {
  Object.assign(traffic, changed);
  traffic.changes.dispatchEvent(new Event("change"));
}

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

function watchForSlowness() {
  clearTimeout(slowTimer);
  if (traffic.pending > 0) slowTimer = window.setTimeout(() => report({ isSlow: true }), SLOW);
}

/** Counts some work as pending until it ends. @template T @param {Promise<T>} work */
export async function track(work) {
  report({ pending: traffic.pending + 1 });
  if (traffic.pending === 1) watchForSlowness();
  try {
    return await work;
  } finally {
    report({ pending: traffic.pending - 1, isSlow: false });
    watchForSlowness();
  }
}

/** Whether the daemon has asked for a token and been given one. */
export const hasToken = () => token !== "";

/**
 * Where a call goes, and with what. A file that is not text cannot stand in JSON, so it is the body
 * itself, and the other fields go in the query.
 * @param {Call} call
 */
export function requestOf({ op, ...fields }) {
  const url = new URL(`v1/${op}`, document.baseURI);
  const { data, ...others } = fields;
  if (!(data instanceof File)) return { url: url.href, body: fields };
  for (const [name, value] of Object.entries(others)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  return { url: url.href, body: data };
}

/** Shows the token's field, and waits until it is filled in. @param {string} reason */
async function askForToken(reason) {
  const form = byId("token-form");
  byId("token-reason").textContent = reason;
  if (form.hidden) {
    form.hidden = false;
    field("token").focus();
    field("token").select();
  }
  const submitted = await new Promise((done) =>
    form.addEventListener("submit", done, { once: true }),
  );
  submitted.preventDefault();
  token = field("token").value.trim();
  form.hidden = true;
}

/**
 * Posts a body as it is. A refusal for want of a token is tried again once there is one.
 * @param {string} url
 * @param {string | File} body
 */
export async function send(url, body) {
  for (;;) {
    const tried = token;
    const headers = tried ? { Authorization: `Bearer ${tried}` } : undefined;
    const response = await fetch(url, { method: "POST", headers, body }).catch(() => {
      throw new Error("The service cannot be reached.");
    });
    if (response.status !== 401) return response;
    if (tried !== token) continue;
    await askForToken(tried ? "The service refused that token." : "This service needs a token.");
  }
}

async function waitForRecovery() {
  report({ isDown: true });
  do await pause(RETRY_DELAY);
  while (!(await fetch("healthz").catch(() => undefined))?.ok);
  recovery = undefined;
  report({ isDown: false });
}

/** @param {Call} call */
async function deliver(call) {
  const { url, body } = requestOf(call);
  const sent = body instanceof File ? body : JSON.stringify(body);
  for (let tries = 1; tries < MOST_TRIES; tries++) {
    await recovery;
    const response = await send(url, sent).catch(() => undefined);
    if (response && !UNAVAILABLE.includes(response.status)) return response;
    await (recovery ??= waitForRecovery());
  }
  return send(url, sent);
}

/** @param {Response} response */
async function read(response) {
  if (response.ok) return response.json();
  // What a proxy says may not be JSON.
  const problem = await response.json().catch(() => undefined);
  const detail = String(problem?.detail ?? `The service answered ${response.status}.`);
  throw new Refusal({ code: problem?.code, detail });
}

/** The reply to one call. A refusal is thrown. @param {Call} call @returns {Promise<any>} */
export const ask = (call) => track(deliver(call).then(read));

/**
 * The results of several calls, in as few batches as the service's limits allow.
 * @param {Call[]} requests
 * @returns {Promise<Result[]>}
 */
export async function askAll(requests) {
  if (requests.length === 0) return [];
  try {
    if (requests.length <= BATCH_SIZE) return (await ask({ op: "batch", requests })).results;
  } catch (error) {
    const isTooMuch = error instanceof Refusal && /^(limit|body-too-large)$/.test(error.code ?? "");
    if (!isTooMuch || requests.length === 1) throw error;
  }
  const half = Math.ceil(requests.length / 2);
  return [...(await askAll(requests.slice(0, half))), ...(await askAll(requests.slice(half)))];
}

/** A result's reply. A refusal is thrown. @param {Result} result */
export function replyOf({ status, body }) {
  if (status !== 200) throw new Refusal(body);
  return body;
}

/**
 * Makes a function to call whenever `load` would give something new. Calls that come faster than
 * replies are merged, and a reply that has been overtaken by a newer one is dropped.
 * @template T
 * @param {() => Promise<T>} load
 * @param {(value: T) => void} show
 * @param {(error: unknown) => void} fail
 * @param {{isHeavy?: boolean}} [options] A heavy load never starts while another is under way.
 */
export function newest(load, show, fail, { isHeavy = false } = {}) {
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
    const isPatient = isHeavy || traffic.isSlow;
    await (isPatient ? settled : Promise.race([settled, pause(PATIENCE)]));
    waiting = false;
    if (stale) refresh();
  };
}
