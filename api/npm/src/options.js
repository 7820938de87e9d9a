// Checks of the options of `load`, `connect` and a call.
import { classOf } from "./class-of.js";

/** Quotes a text, so that "5" does not look like 5. @param {unknown} value */
export const quote = (value) => (typeof value === "string" ? `"${value}"` : String(value));

/**
 * @param {string} owner What takes the options.
 * @param {unknown} options
 * @param {string} example
 */
export function checkIsOptions(owner, options, example) {
  if (classOf(options) === "Object") return;
  throw new TypeError(`${owner} takes its options as an object, such as { ${example} }.`);
}

/**
 * @param {string} owner
 * @param {string} name
 */
export const noSuchOption = (owner, name) => new TypeError(`${owner} has no option "${name}".`);

/**
 * @param {string} name
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function checkCount(name, value, least, most) {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new RangeError(
    `${name} must be a whole number from ${least} to ${most}, but is ${quote(value)}.`,
  );
}
