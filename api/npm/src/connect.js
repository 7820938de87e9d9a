// The engine that asks a daemon.
import { METHODS } from "./generated/methods.js";
import { checkIsOptions, noSuchOption, quote } from "./options.js";
import { decodeReply } from "./reply.js";
import { encodeRequest } from "./request.js";

/**
 * @typedef {object} ConnectOptions
 * @property {string} [token] The bearer token, for a daemon that has `--token-file`.
 * @property {AbortSignal} [signal] Ends every call of this connection. A call may have its own too.
 * @property {number} [retries] How often a call tries again after `Retry-After`. Default: 3.
 */

/** A longer `Retry-After` is left to the caller, who finds it in the error. */
const LONGEST_WAIT_SECONDS = 60;

/**
 * Retry-After has seconds or a date (RFC 9110, section 10.2.3). Anything else gives NaN.
 * @param {string} text
 */
function secondsOf(text) {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  // Date.parse would take even "-1" for a date, and one with no zone for local time.
  if (!/^(Mon|Tue|Wed|Thu|Fri|Sat|Sun)/.test(text)) return NaN;
  const date = Date.parse(text.endsWith("GMT") ? text : `${text} GMT`);
  return Math.max((date - Date.now()) / 1000, 0);
}

/** @param {Response} response */
function readRetryAfter({ status, headers }) {
  if (status !== 503 && status !== 429) return undefined;
  const seconds = secondsOf(headers.get("Retry-After") ?? "");
  return Number.isNaN(seconds) ? undefined : seconds;
}

/**
 * @param {Response} response
 * @returns {Promise<import("./reply.js").EncodedReply>}
 */
async function readReply(response) {
  const { status, headers } = response;
  return {
    status,
    type: headers.get("Content-Type") ?? "",
    body: await response.arrayBuffer(),
    columns: headers.get("Splined-Columns"),
    rows: Number(headers.get("Splined-Rows")),
    retryAfter: readRetryAfter(response),
  };
}

/**
 * Waits for the time to pass, or for the signal. The next fetch then throws the signal's reason.
 * @param {number} seconds
 * @param {AbortSignal | undefined} signal
 * @returns {Promise<void>}
 */
function pause(seconds, signal) {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : 1000 * seconds);
    signal?.addEventListener("abort", end);
  });
}

/**
 * @param {string} url
 * @param {RequestInit & {signal: AbortSignal | undefined}} request
 * @param {number} retries
 */
async function fetchWithRetries(url, request, retries) {
  for (let tries = 0; ; tries++) {
    const reply = await readReply(await fetch(url, request));
    const wait = reply.retryAfter ?? Infinity;
    if (tries >= retries || wait > LONGEST_WAIT_SECONDS) return reply;
    // Clients that were refused together should not all come back together.
    await pause(wait * (1 + Math.random() / 4), request.signal);
  }
}

/**
 * In a page or a worker, the URL may be relative.
 * @param {string | URL} url
 */
function readBase(url) {
  const here = globalThis.location?.href;
  const base = url && URL.canParse(url, here) ? new URL(url, here) : null;
  if (base?.protocol !== "http:" && base?.protocol !== "https:")
    throw new TypeError(`connect needs a URL such as "http://localhost:8080", but got "${url}".`);
  if (base.username || base.password || base.search)
    throw new TypeError('connect takes no user or query in its URL. For a token, give "token".');
  return base.origin + base.pathname.replace(/\/+$/, "");
}

/** @param {import("./generated/types.js").CallOptions} options */
function readSignal(options) {
  checkIsOptions("A call", options, "signal");
  const { signal, ...others } = options;
  for (const name in others) throw noSuchOption("A call", name);
  return signal;
}

/**
 * Gives the operations of the daemon at this URL. Each returns a promise. Nothing is sent until the
 * first call.
 * @param {string | URL} url
 * @param {ConnectOptions} [options]
 * @returns {import("./generated/types.js").RemoteGeometry}
 */
export function connect(url, options = {}) {
  const base = readBase(url);
  checkIsOptions("connect", options, "token");
  const { token, signal: shared, retries = 3, ...others } = options;
  for (const name in others) throw noSuchOption("connect", name);
  if (typeof retries !== "number" || !(retries >= 0))
    throw new RangeError(`retries must be a number of 0 or more, but is ${quote(retries)}.`);
  // The daemon needs no Content-Type, and without one a browser sends no preflight request.
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});

  /**
   * @param {string} operation
   * @param {Record<string, unknown>} fields
   * @param {import("./generated/types.js").CallOptions} [callOptions]
   */
  async function call(operation, fields, callOptions = {}) {
    const own = readSignal(callOptions);
    const { query, body } = encodeRequest(operation, fields);
    const search = query.length > 0 ? `?${new URLSearchParams(query)}` : "";
    const signal = own && shared ? AbortSignal.any([own, shared]) : (own ?? shared);
    const request = { method: "POST", headers, body, signal };
    const format = fields?.format;
    const reply = await fetchWithRetries(`${base}/v1/${operation}${search}`, request, retries);
    return decodeReply(reply, format);
  }

  const methods = METHODS.map(([method, operation]) => [method, call.bind(null, operation)]);
  return Object.fromEntries(methods);
}
