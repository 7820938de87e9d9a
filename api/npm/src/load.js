// The engine that works in this process.
import { Engine } from "./engine.js";
import { SplinedError } from "./error.js";
import { METHODS } from "./generated/methods.js";
import { checkIsOptions } from "./options.js";
import { decodeReply } from "./reply.js";
import { encodeRequest } from "./request.js";

/**
 * The limits are the daemon's flags in camel case, and have its defaults.
 * @typedef {object} LoadOptions
 * @property {string | URL | object} [wasm] The URL, path or bytes of splined.wasm, or its compiled
 *   module. Default: the file beside the package's code.
 * @property {number} [deadline] Seconds for one call. Default: 10.
 * @property {number} [maxMemory] Bytes for one call, up to 2 GiB. Default: 1 GiB.
 * @property {number} [maxBody] Bytes of one request, as JSON or as a file. Default: 32 MiB.
 * @property {number} [maxPoints] Control points of a curve.
 * @property {number} [maxDimension] Coordinates of a point.
 * @property {number} [maxDegree] The degree of a curve.
 * @property {number} [maxAlphaDegree] The degree of an α-B-spline.
 * @property {number} [maxDerivatives] The order of a derivative.
 * @property {number} [maxNumbers] Numbers in a reply.
 * @property {number} [maxExactBits] Bits of an exact fraction.
 * @property {number} [maxDepth] Levels of nesting in a request.
 * @property {number} [maxSteps] Nested operations.
 * @property {number} [maxBatch] Requests in a batch.
 */

/** @param {string | URL} url */
async function readBytes(url) {
  // Unlike an import of node:fs, this call gives a bundler nothing to resolve.
  const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  const isFile = String(url).startsWith("file:");
  if (files && (isFile || !/^(https?|data|blob):/.test(String(url))))
    return files.readFile(isFile ? new URL(url) : url);
  if (isFile && globalThis.process?.version) throw new Error("it needs Node 20.16 or later");
  const response = await fetch(url);
  if (!response.ok) throw new Error(`its status is ${response.status}`);
  return response.arrayBuffer();
}

/** @param {string | URL | object} source */
async function compile(source) {
  if (source instanceof WebAssembly.Module) return source;
  const isAddress = typeof source === "string" || source instanceof URL;
  if (!isAddress) return WebAssembly.compile(/** @type {BufferSource} */ (source));
  try {
    return await WebAssembly.compile(await readBytes(source));
  } catch (cause) {
    const reason = /** @type {Error} */ (cause).message;
    const advice = 'If it is somewhere else, give its URL as the option "wasm".';
    throw new Error(`splined cannot load ${source}: ${reason}. ${advice}`, { cause });
  }
}

/** @type {Promise<WebAssembly.Module> | null} */
let ownModule = null;

/** Compiles the package's own module once. Bundlers know this form of URL, and copy the file. */
function compileOwnModule() {
  ownModule ??= compile(new URL("./splined.wasm", import.meta.url)).catch((error) => {
    ownModule = null;
    throw error;
  });
  return ownModule;
}

/** The refusals that name a flag of the daemon. Others may quote the caller's own text. */
const LIMIT_CODES = ["limit", "deadline", "too-deep"];

/** Each of the daemon's flags is an option here. @param {string} text */
function nameOptions(text) {
  return text.replace(/--(deadline|max(?:-[a-z]+)+)/g, (_, /** @type {string} */ flag) =>
    flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
  );
}

/**
 * Gives the operations, which run in this process and return at once, with no promise.
 * @param {LoadOptions} [options]
 * @returns {Promise<import("./generated/types.js").Geometry>}
 */
export async function load(options = {}) {
  checkIsOptions("load", options, "wasm");
  const { wasm, ...limits } = options;
  const engine = new Engine(await (wasm ? compile(wasm) : compileOwnModule()), limits);

  /**
   * @param {string} operation
   * @param {Record<string, unknown>} fields
   */
  function call(operation, fields) {
    try {
      return decodeReply(engine.answer(encodeRequest(operation, fields)), fields?.format);
    } catch (error) {
      if (error instanceof SplinedError && LIMIT_CODES.includes(error.code))
        error.message = nameOptions(error.message);
      throw error;
    }
  }

  const methods = METHODS.map(([method, operation]) => [method, call.bind(null, operation)]);
  return Object.fromEntries(methods);
}
