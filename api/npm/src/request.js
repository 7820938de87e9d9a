// From the fields of a call to what both engines send.
import { classOf } from "./class-of.js";
import { SplinedError } from "./error.js";

/**
 * @typedef {object} EncodedRequest
 * @property {string} operation The NAME in /v1/NAME.
 * @property {string[][]} query Pairs of a name and a value.
 * @property {Uint8Array<ArrayBuffer>} body
 */

/** @typedef {(string | number)[]} Path The keys that lead from the request to a value. */

const encoder = new TextEncoder();

/** No engine can be set to allow more levels. */
const DEEPEST_NESTING = 512;

/**
 * @param {Path} path
 * @param {string} detail
 */
function wrongType(path, detail) {
  const parts = path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`);
  const pointer = parts.join("") || undefined;
  return new SplinedError({ status: 422, code: "wrong-type", detail, pointer });
}

/** The advice for a value that JSON has no form for, by class. @type {Record<string, string>} */
const REMEDIES = {
  BigInt: "Convert it with Number().",
  Blob: "Pass its bytes, from await blob.arrayBuffer().",
  Date: "Pass a number, such as date.getTime().",
  File: "Pass its bytes, from await file.arrayBuffer().",
  Promise: "Await it first.",
};

/**
 * @param {unknown} value
 * @param {Path} path
 */
function notJson(value, path) {
  const kind = classOf(value);
  const remedy = REMEDIES[kind] ?? "Use numbers, texts, arrays, typed arrays and plain objects.";
  return wrongType(path, `A request cannot hold this ${kind}. ${remedy}`);
}

/**
 * The bytes of a file, or null if the value is something else. They are a copy, because fetch
 * refuses shared memory, and a retry must send what the first try sent.
 * @param {any} value
 * @returns {Uint8Array<ArrayBuffer> | null}
 */
function bytesOf(value) {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
  return classOf(value).endsWith("ArrayBuffer") ? new Uint8Array(value).slice() : null;
}

/**
 * A file in a step or a batch travels in the JSON, and so must be text.
 * @param {Uint8Array} bytes
 * @param {Path} path
 */
function textOf(bytes, path) {
  const detail =
    "A file in a step or a batch must be UTF-8 text. Call import on this one by itself.";
  if (bytes.includes(0)) throw wrongType(path, detail);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw wrongType(path, detail);
  }
}

/**
 * @param {unknown} value
 * @param {string | number} key
 * @param {Path} path Of the list or the object that has the value.
 */
function toJsonMember(value, key, path) {
  if (path.length > DEEPEST_NESTING) {
    const detail = `The request contains itself, or has over ${DEEPEST_NESTING} levels.`;
    throw new SplinedError({ status: 400, code: "too-deep", detail });
  }
  path.push(key);
  const file = key === "data" && bytesOf(value);
  const json = file ? textOf(file, path) : toJsonValue(value, path);
  path.pop();
  return json;
}

/**
 * Left alone, JSON.stringify writes a typed array as an object, drops a function, and writes NaN as
 * null, which would silently mean that the field is absent. A replacer could mend that, but takes
 * twice as long.
 * @param {any} value
 * @param {Path} path
 * @returns {any}
 */
function toJsonValue(value, path) {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (value === null || value === undefined) return value;
  if (Array.isArray(value)) {
    if (value.every(Number.isFinite)) return value;
    return value.map((entry, index) => toJsonMember(entry, index, path));
  }
  const isTypedArray = ArrayBuffer.isView(value) && "length" in value;
  if (isTypedArray) return toJsonValue(Array.from(/** @type {Int8Array} */ (value)), path);
  const kind = classOf(value);
  if (typeof value.toJSON === "function" && kind !== "Date")
    return toJsonValue(value.toJSON(), path);
  if (kind !== "Object") throw notJson(value, path);
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => [name, toJsonMember(member, name, path)]),
  );
}

/** No field takes a NUL, which would end its text early. @param {unknown} value */
const printable = (value) => String(value).replaceAll("\0", "\ufffd");

/**
 * @param {string} name
 * @param {unknown} value
 */
function toParameter(name, value) {
  // In a query, digits are a column's index. With a space before them they are its heading.
  const looksLikeIndex = name === "columns" && typeof value === "string" && /^-?\d+$/.test(value);
  return [printable(name), printable(looksLikeIndex ? ` ${value}` : value)];
}

/**
 * A list repeats its name.
 * @param {Record<string, unknown>} fields
 * @returns {EncodedRequest["query"]}
 */
function toQuery(fields) {
  return Object.entries(toJsonValue(fields, [])).flatMap(([name, value]) =>
    [value ?? []].flat().map((entry) => toParameter(name, entry)),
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
  const json = JSON.stringify(toJsonValue(file ? { ...fields, data: "" } : (fields ?? {}), []));
  return { operation, query: [], body: encoder.encode(json) };
}
