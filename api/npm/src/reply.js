// From what both engines receive to the value of a call.
import { SplinedError } from "./error.js";

/**
 * @typedef {object} EncodedReply
 * @property {number} status
 * @property {string} type The media type, with any parameters.
 * @property {ArrayBuffer} body
 * @property {string | null} columns Splined-Columns, if the body is raw floats.
 * @property {number} rows
 * @property {number} [retryAfter] In seconds.
 */

const decoder = new TextDecoder();

/** What a proxy, or some other server, has sent. @param {EncodedReply} reply */
function foreignReply({ status, type, retryAfter }) {
  const detail =
    `The reply is not splined's: it has the status ${status} and the type "${type}". ` +
    "Check the URL, and any proxy in front of the daemon.";
  return new SplinedError({ status, code: "bad-reply", detail }, retryAfter);
}

/** @param {EncodedReply} reply */
function parseJson(reply) {
  const text = decoder.decode(reply.body);
  try {
    return JSON.parse(text);
  } catch {
    throw foreignReply(reply);
  }
}

/** @param {EncodedReply} reply */
function toError(reply) {
  const problem = reply.type.startsWith("application/problem+json") ? parseJson(reply) : null;
  return problem?.code ? new SplinedError(problem, reply.retryAfter) : foreignReply(reply);
}

/**
 * The names of the columns are not enumerable, so that the table equals any other of its numbers.
 * @param {Float32Array | Float64Array} numbers
 * @param {string} columns
 * @param {number} rows
 */
function toTable(numbers, columns, rows) {
  return Object.defineProperties(numbers, {
    columns: { value: columns.split(",") },
    rows: { value: rows },
  });
}

/**
 * Gives an object for JSON, a typed array for raw floats, and text for CSV and SVG.
 * @param {EncodedReply} reply
 * @param {unknown} format The request's.
 * @returns {unknown}
 * @throws {SplinedError} If the reply is a problem.
 */
export function decodeReply(reply, format) {
  const { status, type, body, columns, rows } = reply;
  if (status !== 200) throw toError(reply);
  if (type.startsWith("application/json")) return parseJson(reply);
  if (type.startsWith("text/csv") || type.startsWith("image/svg+xml")) return decoder.decode(body);
  if (columns === null) throw foreignReply(reply);
  const isSingle = String(format).toLowerCase() === "f32";
  return toTable(isSingle ? new Float32Array(body) : new Float64Array(body), columns, rows);
}
