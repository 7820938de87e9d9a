// The package as scripts/test-npm has installed it, in an application's folder.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { ROOT } from "../browser/daemon.js";

export const APP = process.env.SPLINED_APP;
export const PACKAGE = `${APP}/node_modules/splined`;
export const { load, connect, SplinedError } = await import(
  createRequire(`${APP}/`).resolve("splined")
);

export const ARCH = { degree: 2, points: [[0, 0], [1, 2], [2, 0]] };

const { paths } = JSON.parse(await readFile(`${ROOT}api/openapi.json`, "utf8"));

/** Each operation's name, its method, and its example in the OpenAPI document. */
export const EXAMPLES = Object.entries(paths)
  .filter(([, { post }]) => post)
  .map(([path, { post }]) => {
    const operation = path.replace("/v1/", "");
    const method = operation.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    return { operation, method, example: post.requestBody.content["application/json"].example };
  });
