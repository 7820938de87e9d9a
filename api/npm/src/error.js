/** A request that was refused. The manual's page on errors lists the codes. */
export class SplinedError extends Error {
  /**
   * @param {{status: number, code: string, detail: string, pointer?: string}} problem
   * @param {number} [retryAfter]
   */
  constructor({ status, code, detail, pointer }, retryAfter) {
    super(detail);
    this.name = "SplinedError";
    /** A name for the cause that will not change, such as `knot-count` or `limit`. */
    this.code = code;
    /** The JSON pointer of the field at fault, if there is one. */
    this.pointer = pointer;
    /** The HTTP status, which `load` gives too. */
    this.status = status;
    /** The seconds that a busy daemon asked to be left alone. */
    this.retryAfter = retryAfter;
  }
}
