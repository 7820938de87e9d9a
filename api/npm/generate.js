// Writes src/generated from api/openapi.json: the list of methods, and the types of both engines.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import openapiTS, { astToString } from "openapi-typescript";

/** @typedef {Record<string, any>} Schema */
/** @typedef {{generics?: string, request: string, reply: string}} Signature */

const api = JSON.parse(await readFile(new URL("../openapi.json", import.meta.url), "utf8"));
const { schemas, responses } = api.components;

/** @param {Schema} reference */
const nameOf = ({ $ref }) => $ref.split("/").pop();

/** @param {Schema} node */
const resolve = (node, table = schemas) => (node.$ref ? table[nameOf(node)] : node);

/** @param {string[]} texts */
const union = (texts) => texts.map((text) => JSON.stringify(text)).join(" | ");

/** What a call gives for each `format` but JSON. @type {Record<string, string>} */
const FORMAT_TYPES = { f32: "Float32Table", f64: "Float64Table", csv: "string", svg: "string" };

/** The schemas whose names are public, besides each operation's request and reply. */
const PUBLIC_SCHEMAS = [
  "Curve", "CurveInput", "Part", "Point", "Problem", "Region", "Space", "Warning",
];

const PRELUDE = `
type NumberArray =
  | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array
  | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array;

/** A request as a call takes it. A list may be read-only, and one of numbers a typed array. */
export type Input<T> = T extends (infer Entry)[]
  ? readonly Input<Entry>[] | (number extends Entry ? NumberArray : never)
  : T extends object
    ? { [Key in keyof T]: Input<T[Key]> }
    : T;

type With<Reply, Member extends keyof Reply> = Reply & Required<Pick<Reply, Member>>;

/** The layout of raw floats, which lie row after row. */
interface TableLayout {
  readonly columns: string[];
  readonly rows: number;
}
export type Float32Table = Float32Array<ArrayBuffer> & TableLayout;
export type Float64Table = Float64Array<ArrayBuffer> & TableLayout;

export interface CallOptions {
  /** Ends this call, and any wait before it tries again. */
  signal?: AbortSignal;
}
`;

/**
 * The schemas of an operation's request and reply, and the public names of their types.
 * @param {Schema} post
 */
function messagesOf({ operationId, requestBody, responses: { 200: success } }) {
  const stem = operationId[0].toUpperCase() + operationId.slice(1);
  const describe = (/** @type {string} */ suffix, /** @type {Schema} */ { content }) => ({
    type: stem + suffix,
    schema: nameOf(content["application/json"].schema),
  });
  return [describe("Request", requestBody), describe("Reply", resolve(success, responses))];
}

/**
 * Signatures for requests whose reply is sure to have members that it lacks for others.
 * @param {Schema} fields The request's properties.
 * @param {Schema} members The reply's properties.
 * @param {Signature} plain
 * @returns {Signature[]}
 */
function narrowerSignatures(fields, members, { request, reply }) {
  const narrow = (/** @type {string} */ given, /** @type {string[]} */ sure) => ({
    request: `${request} & { ${given} }`,
    reply: `With<${reply}, ${union(sure)}>`,
  });
  // The list `fields` of `sample` names the members of the reply.
  if (fields.fields) {
    const generics = `<Field extends ${union(fields.fields.items.enum)} = "t" | "points">`;
    const named = `Omit<${request}, "fields"> & { fields?: readonly Field[] }`;
    // TypeScript drops a generic signature from the union of both engines, but keeps this one.
    const byDefault = narrow("fields?: undefined", ["t", "points"]);
    return [byDefault, { generics, request: named, reply: `With<${reply}, Field>` }];
  }
  // What `import` gives depends on the file's format.
  if (fields.silhouette) {
    const drawings = resolve(fields.format).enum.filter(
      (/** @type {string} */ format) => format !== "points",
    );
    return [
      narrow('format: "points"', ["points"]),
      narrow('format: "svg", silhouette: true', ["curves", "parts", "area", "length", "max_error"]),
      narrow(`format: ${union(drawings)}`, ["curves"]),
    ];
  }
  return Object.entries(members).flatMap(([member, { "x-absent-with": field }]) =>
    field ? [narrow(`${field}?: undefined`, [member])] : [],
  );
}

/**
 * An operation's overloads, from the narrowest to the widest.
 * @param {Schema} post
 * @returns {Signature[]}
 */
function signaturesOf(post) {
  const messages = messagesOf(post);
  const [request, reply] = messages.map(({ type }) => type);
  const [fields, members] = messages.map(({ schema }) => schemas[schema].properties);

  // The `format` of `import` and `export` is that of a file, and not of the reply.
  /** @type {string[]} */
  const formats = fields.format ? resolve(fields.format).enum : [];
  if (!formats.includes("json"))
    return [...narrowerSignatures(fields, members, { request, reply }), { request, reply }];

  const json = { request: `${request} & { format?: "json" }`, reply };
  const others = formats
    .filter((format) => format !== "json")
    .map((format) => ({
      request: `${request} & { format: "${format}" }`,
      reply: FORMAT_TYPES[format],
    }));
  const anyReply = [...new Set([json, ...others].map((each) => each.reply))].join(" | ");
  const narrower = narrowerSignatures(fields, members, json);
  return [...narrower, json, ...others, { request, reply: anyReply }];
}

const operations = Object.entries(api.paths)
  .filter(([, { post }]) => post)
  .map(([path, { post }]) => ({ name: path.replace("/v1/", ""), post }));

/**
 * @param {string} name
 * @param {(signature: Signature) => string} spell The parameters and the result.
 */
function declareInterface(name, spell) {
  const methods = operations.flatMap(({ post }) =>
    signaturesOf(post).map(
      (signature) =>
        `  /** ${post.summary}. ${post.description} */\n` +
        `  ${post.operationId}${signature.generics ?? ""}${spell(signature)};\n`,
    ),
  );
  return `export interface ${name} {\n${methods.join("")}}\n`;
}

async function declareTypes() {
  const { openapi, info } = api;
  const tree = await openapiTS({ openapi, info, paths: {}, components: { schemas } });
  const aliases = [
    ...PUBLIC_SCHEMAS.map((name) => ({ type: name, schema: name })),
    ...operations.flatMap(({ post }) => messagesOf(post)),
  ].map(({ type, schema }) => {
    const exact = `components["schemas"]["${schema}"]`;
    return `export type ${type} = ${type.endsWith("Request") ? `Input<${exact}>` : exact};\n`;
  });
  return [
    // Only the aliases are public names. The empty export keeps the rest private.
    astToString(tree).replaceAll(/^export /gm, ""),
    "export {};\n",
    aliases.join(""),
    PRELUDE,
    "/** The operations in this process, from `load`. */",
    declareInterface("Geometry", ({ request, reply }) => `(request: ${request}): ${reply}`),
    "/** The operations of a daemon, from `connect`. */",
    declareInterface(
      "RemoteGeometry",
      ({ request, reply }) => `(request: ${request}, options?: CallOptions): Promise<${reply}>`,
    ),
  ].join("\n");
}

/** Pairs of a method and its operation. */
const methods = operations.map(({ name, post }) => [post.operationId, name]);
const files = {
  "methods.js": `export const METHODS = ${JSON.stringify(methods)};\n`,
  "types.d.ts": await declareTypes(),
  "types.js": "export {};\n",
};
const folder = new URL("src/generated/", import.meta.url);
await mkdir(folder, { recursive: true });
for (const [name, text] of Object.entries(files))
  await writeFile(new URL(name, folder), `// Made from splined's OpenAPI document.\n${text}`);
