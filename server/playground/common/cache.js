// Spares work whose inputs have not changed.

/**
 * Makes a function that calls `action` only when an argument differs from last time.
 * @template {unknown[]} Arguments
 * @template Result
 * @param {(...values: Arguments) => Result} action
 * @returns {(...values: Arguments) => Result}
 */
export function whenChanged(action) {
  /** @type {{values: Arguments, result: Result} | undefined} */
  let last;
  return (...values) => {
    if (!last?.values.every((value, i) => value === values[i])) {
      last = { values, result: action(...values) };
    }
    return last.result;
  };
}
