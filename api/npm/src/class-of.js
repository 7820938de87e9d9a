/**
 * The name of a value's built-in class. Unlike `instanceof`, this also knows an object from another
 * frame.
 * @param {unknown} value
 */
export const classOf = (value) =>
  Object.prototype.toString.call(value).slice("[object ".length, -1);
