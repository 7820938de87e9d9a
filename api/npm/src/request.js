// From the fields of a call to what both engines send.
import { SplinedError } from "./error.js";

/**
 * @typedef {object} EncodedRequest
 * @property {string} operation The NAME in /v1/NAME.
 * @property {string[][]} query Pairs of a name and a value.
 * @property {Uint8Array<ArrayBuffer>} body
 */

const encoder = new TextEncoder();

/** @param {string} detail */
const wrongType = (detail) => new SplinedError({ status: 422, code: "wrong-type", detail });

/** Unlike `instanceof`, this also knows an object from another frame. @param {unknown} value */
const classOf = (value) => Object.prototype.toString.call(value).slice("[object ".length, -1);

/**
 * The bytes of a file, or null if the value is something else.
 * @param {any} value
 * @returns {Uint8Array<ArrayBuffer> | null}
 */
function bytesOf(value) {
  if (ArrayBuffer.isView(value)) {
    const buffer = /** @type {ArrayBuffer} */ (value.buffer);
    return new Uint8Array(buffer, value.byteOffset, value.byteLength);
  }
  const kind = classOf(value);
  if (kind === "Blob" || kind === "File")
    throw wrongType(`"data" is a ${kind}. Pass its bytes, from await file.arrayBuffer().`);
  return kind === "ArrayBuffer" ? new Uint8Array(value) : null;
}

/**
 * A file in a step or a batch travels in the JSON, and so must be text.
 * @param {Uint8Array} bytes
 */
function textOf(bytes) {
  const refusal = () =>
    wrongType("A file in a step or a batch must be UTF-8 text. Call import on this one by itself.");
  if (bytes.includes(0)) throw refusal();
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw refusal();
  }
}

/**
 * Left alone, JSON.stringify writes a typed array as an object, and NaN as null, which would
 * silently mean that the field is absent. A replacer could mend that, but takes twice as long.
 * @param {any} value
 * @returns {unknown}
 */
function toJsonValue(value) {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.every(Number.isFinite) ? value : value.map(toJsonValue);
  if (ArrayBuffer.isView(value)) return Array.from(/** @type {Int8Array} */ (value), toJsonValue);
  if (typeof value.toJSON === "function") return toJsonValue(value.toJSON());
  const members = Object.entries(value).map(([name, member]) => {
    const file = name === "data" && bytesOf(member);
    return [name, file ? textOf(file) : toJsonValue(member)];
  });
  return Object.fromEntries(members);
}

/**
 * A list repeats its name. No field takes a NUL, which would end its text early.
 * @param {Record<string, unknown>} fields
 * @returns {EncodedRequest["query"]}
 */
function toQuery(fields) {
  const printable = (/** @type {unknown} */ text) => String(text).replaceAll("\0", "\ufffd");
  return Object.entries(fields).flatMap(([name, value]) =>
    [value ?? []].flat().map((entry) => [printable(name), printable(entry)]),
  );
}

/**
 * @param {string} operation
 * @param {Record<string, unknown>} fields
 * @returns {EncodedRequest}
 */
export function encodeRequest(operation, fields) {
  const file = operation === "import" && bytesOf(fields?.data);
  if (file && fields.format)
    return { operation, query: toQuery({ ...fields, data: null }), body: file };
  // With no format the request fails, and says so, whatever the file holds.
  const json = JSON.stringify(toJsonValue(file ? { ...fields, data: "" } : (fields ?? {})));
  return { operation, query: [], body: encoder.encode(json) };
}
