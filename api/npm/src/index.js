// The package's public names. generated/types.d.ts adds the types of all requests and replies.
export { connect } from "./connect.js";
export { SplinedError } from "./error.js";
export { load } from "./load.js";
export * from "./generated/types.js";

/** @typedef {import("./connect.js").ConnectOptions} ConnectOptions */
/** @typedef {import("./load.js").LoadOptions} LoadOptions */
