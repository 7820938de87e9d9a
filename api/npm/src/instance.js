// An instance of splined.wasm, and the traffic through its memory. wasm/module.h is the other side.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(size: number) => number} malloc
 * @property {(address: number) => void} free
 * @property {(seconds: number, bytes: number, seed: number) => void} module_init
 * @property {(flag: number, value: number) => number} module_set_limit
 * @property {(head: number, count: number, body: number, size: number) => number} module_answer
 * @property {() => void} module_free_reply
 */

const encoder = new TextEncoder();
const decoder = new TextDecoder();

const WASI_SUCCESS = 0;
const WASI_BAD_DESCRIPTOR = 8;

/** A module_reply has this many members of 32 bits. */
const REPLY_WORDS = 6;

const noMemory = () => new RangeError("splined.wasm could not get more memory.");

export class Instance {
  #exports;

  /**
   * @param {WebAssembly.Module} module
   * @param {number} seconds The time for one request.
   * @param {number} bytes The memory for one request.
   */
  constructor(module, seconds, bytes) {
    const imports = { wasi_snapshot_preview1: this.#systemCalls() };
    this.#exports = /** @type {Exports} */ (new WebAssembly.Instance(module, imports).exports);
    this.#exports._initialize();
    this.#exports.module_init(seconds, bytes, crypto.getRandomValues(new Uint32Array(1))[0]);
  }

  /** The bytes of its memory, which can grow but never shrink. */
  get size() {
    return this.#exports.memory.buffer.byteLength;
  }

  /**
   * Sets a limit, and gives its ceiling, or 0 if there is no such flag.
   * @param {string} flag
   * @param {number} value
   */
  setLimit(flag, value) {
    const address = this.#copyIn(encoder.encode(`${flag}\0`));
    const ceiling = this.#exports.module_set_limit(address, value);
    this.#exports.free(address);
    return ceiling;
  }

  /**
   * If this throws, the instance is in an unknown state and must not be used again.
   * @param {import("./request.js").EncodedRequest} request
   */
  answer({ operation, query, body }) {
    const { free, module_answer, module_free_reply } = this.#exports;
    const head = this.#copyIn(encoder.encode(`${[operation, ...query.flat()].join("\0")}\0`));
    const bytes = this.#copyIn(body);
    const reply = this.#readReply(module_answer(head, query.length, bytes, body.length) >>> 0);
    module_free_reply();
    free(bytes);
    free(head);
    return reply;
  }

  /** The C library needs a clock, and random seeds for hash tables. It has no files. */
  #systemCalls() {
    const buffer = () => this.#exports.memory.buffer;
    return {
      /** @type {(clock: number, precision: bigint, address: number) => number} */
      clock_time_get(_clock, _precision, address) {
        const nanoseconds = BigInt(Math.round(1e6 * performance.now()));
        new DataView(buffer()).setBigUint64(address >>> 0, nanoseconds, true);
        return WASI_SUCCESS;
      },
      /** @type {(address: number, size: number) => number} */
      random_get(address, size) {
        crypto.getRandomValues(new Uint8Array(buffer(), address >>> 0, size));
        return WASI_SUCCESS;
      },
      fd_close: () => WASI_BAD_DESCRIPTOR,
      fd_seek: () => WASI_BAD_DESCRIPTOR,
      fd_write: () => WASI_BAD_DESCRIPTOR,
    };
  }

  /** Gives the address of a copy, which the caller frees. @param {Uint8Array} bytes */
  #copyIn(bytes) {
    // An address from 2 GiB on arrives as a negative number.
    const address = this.#exports.malloc(bytes.length) >>> 0;
    if (address === 0) throw noMemory();
    new Uint8Array(this.#exports.memory.buffer).set(bytes, address);
    return address;
  }

  /** @param {number} address Of a text that ends in NUL. */
  #readText(address) {
    const rest = new Uint8Array(this.#exports.memory.buffer, address);
    return decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }

  /**
   * @param {number} address Of a module_reply.
   * @returns {import("./reply.js").EncodedReply}
   */
  #readReply(address) {
    if (address === 0) throw noMemory();
    const { buffer } = this.#exports.memory;
    const [status, type, body, size, columns, rows] = new Uint32Array(buffer, address, REPLY_WORDS);
    if (status !== 200 && body === 0) throw noMemory();
    return {
      status,
      type: this.#readText(type),
      body: buffer.slice(body, body + size),
      columns: columns ? this.#readText(columns) : null,
      rows,
    };
  }
}
