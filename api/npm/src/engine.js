// Answers encoded requests within limits, on an instance of the module that it replaces as needed.
import { SplinedError } from "./error.js";
import { Instance } from "./instance.js";
import { checkCount, noSuchOption, quote } from "./options.js";

const MIB = 2 ** 20;

/** An instance cannot give memory back, so one that has grown past this is dropped. */
const LARGEST_KEPT_INSTANCE = 64 * MIB;

/** Half of all that 32 bits can address, since the heap has gaps. */
const MOST_MEMORY = 2048 * MIB;

export class Engine {
  #start;
  #maxBody;
  /** @type {Instance | null} */
  #instance;

  /**
   * @param {WebAssembly.Module} module
   * @param {Record<string, number | undefined>} limits As for `load`.
   */
  constructor(module, { deadline = 10, maxMemory = 1024 * MIB, maxBody = 32 * MIB, ...others }) {
    if (typeof deadline !== "number" || !(deadline > 0))
      throw new RangeError(`deadline must be seconds above 0, but is ${quote(deadline)}.`);
    checkCount("maxMemory", maxMemory, MIB, MOST_MEMORY);
    checkCount("maxBody", maxBody, 1, MOST_MEMORY / 2);
    this.#maxBody = maxBody;
    this.#start = () => {
      const instance = new Instance(module, deadline, maxMemory);
      for (const [name, value] of Object.entries(others)) {
        if (value === undefined) continue;
        const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
        const ceiling = instance.setLimit(flag, Number(value));
        if (ceiling === 0) throw noSuchOption("load", name);
        checkCount(name, value, 1, ceiling);
      }
      return instance;
    };
    this.#instance = this.#start();
  }

  /** @param {import("./request.js").EncodedRequest} request */
  answer(request) {
    if (request.body.length > this.#maxBody) {
      const detail = `The request has over ${this.#maxBody} bytes. Send less, or raise maxBody.`;
      throw new SplinedError({ status: 413, code: "body-too-large", detail });
    }
    // The instance is put back only if it returns, so a trap or a full stack spoils no later call.
    const instance = this.#instance ?? this.#start();
    this.#instance = null;
    const reply = instance.answer(request);
    if (instance.size <= LARGEST_KEPT_INSTANCE) this.#instance = instance;
    return reply;
  }
}
