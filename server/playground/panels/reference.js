// The API reference, drawn from the OpenAPI document, with examples that can be edited and run.
import { pretty, showCode } from "../common/code.js";
import { byId, html } from "../common/dom.js";
import { send } from "../service/api.js";
import { messageOf } from "../service/messages.js";

/** The schemas that have entries of their own, and are linked to instead of spelled out. */
const SHARED = ["Curve", "Space", "Region", "Problem", "Warning"];

const CODE_STYLE = { width: 58 };

/** The OpenAPI document. @type {any} */
let api;

/** A request's curve shares the entry of a reply's. @param {any} node */
const nameOf = (node) => node.$ref?.split("/").pop().replace("CurveInput", "Curve");

/** Follows a `$ref`, keeping what is written beside it. @param {any} node @returns {any} */
function resolve(node) {
  if (!node.$ref) return node;
  const [, , section, name] = node.$ref.split("/");
  return { ...api.components[section][name], ...node };
}

/** Text with `code` in it. @param {string} text */
const prose = (text = "") =>
  text.split("`").map((part, i) => (i % 2 === 1 ? html("code", {}, part) : part));

/** @param {string} title @param {string} id @param {string} [kind] */
const link = (title, id, kind = "") => html("a", { href: `#reference/${id}`, class: kind }, title);

/** A type as TypeScript writes it, and the schema inside its lists. @param {any} node */
function typeOf(node) {
  let [inner, lists] = [node.anyOf?.[0] ?? node, ""];
  while (resolve(inner).items) [inner, lists] = [resolve(inner).items, `${lists}[]`];
  const name = nameOf(inner);
  if (SHARED.includes(name)) return { label: link(name + lists, name, "type") };
  const schema = resolve(inner);
  const choices = schema.enum?.join(" | ");
  const text = choices && lists ? `(${choices})` : (choices ?? schema.type ?? "any");
  return { label: html("span", { class: "type" }, text + lists), schema };
}

/** @param {any} node An object's schema. @returns {HTMLElement} */
function fieldList(node) {
  const { properties, required = [] } = resolve(node);
  const rows = Object.entries(properties).flatMap(([name, property]) => {
    const { label, schema } = typeOf(property);
    const mark = required.includes(name) ? html("small", { title: "Required" }, "•") : "";
    const nested = schema?.properties ? fieldList(schema) : "";
    const { description } = schema ? resolve(property) : property;
    return [
      html("dt", {}, html("code", {}, name), mark),
      html("dd", {}, label, " ", ...prose(description), nested),
    ];
  });
  return html("dl", {}, ...rows);
}

/** @param {Response} response */
async function readable(response) {
  const type = response.headers.get("Content-Type") ?? "";
  if (type.includes("json")) return pretty(await response.json(), CODE_STYLE);
  const columns = response.headers.get("Splined-Columns");
  if (!columns) return response.text();
  const { byteLength } = await response.arrayBuffer();
  return `${byteLength} bytes: ${response.headers.get("Splined-Rows")} rows of ${columns}`;
}

/** An example with a button that runs it. @param {string} path @param {unknown} [example] */
function runner(path, example) {
  const text = example ? pretty(example, CODE_STYLE) : "";
  const rows = text.split("\n").length;
  const body = html(
    "textarea",
    { rows, spellcheck: false, "aria-label": `Body for ${path}` },
    text,
  );
  const [status, output] = [html("output"), html("pre", { tabindex: 0 })];
  const button = html("button", { "aria-label": `Run ${path}` }, "Run");
  button.addEventListener("click", async () => {
    if (status.value === "…") return;
    status.value = "…";
    try {
      const response = await (example ? send(`.${path}`, body.value) : fetch(`.${path}`));
      showCode(output, await readable(response));
      status.value = `${response.status} ${response.statusText}`;
    } catch (error) {
      status.value = messageOf(error);
    }
  });
  const bar = html("div", { class: "tabs" }, status, button);
  return html("div", { class: "terminal" }, example ? body : "", bar, output);
}

/** @param {string} id @param {(Node | string)[]} text @param {Node | string} [aside] */
const entry = (id, text, aside = "") =>
  html("article", { class: "card entry", id: `reference/${id}` }, html("div", {}, ...text), aside);

/** @param {{path: string, method: string, name: string, operation: any}} route */
function operationEntry({ path, method, name, operation }) {
  const request = operation.requestBody?.content["application/json"];
  const verb = html("span", { class: "verb" }, method.toUpperCase());
  /** @type {Node[]} */
  const text = [
    html("h3", {}, verb, html("code", {}, path), html("small", {}, operation.summary)),
    html("p", {}, ...prose(operation.description)),
  ];
  if (request) {
    const reply = resolve(operation.responses[200]).content["application/json"];
    text.push(html("h4", {}, "Request"), fieldList(request.schema));
    if (operation.parameters) {
      const pairs = operation.parameters.map((/** @type {any} */ { name, schema, description }) => [
        name,
        { ...schema, description },
      ]);
      text.push(html("h4", {}, "Query"), fieldList({ properties: Object.fromEntries(pairs) }));
    }
    text.push(html("h4", {}, "Reply"), fieldList(reply.schema));
  }
  return entry(name, text, runner(path, request?.example));
}

/** @param {string} name */
function schemaEntry(name) {
  const schema = api.components.schemas[name];
  const about = html("p", {}, ...prose(schema.description));
  return entry(name, [html("h3", {}, name), about, html("h4", {}, "Fields"), fieldList(schema)]);
}

/** The operations by tag, and then the shared schemas. */
function chapters() {
  const routes = Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => {
      const name = path.split("/").pop() || operation.operationId;
      return { path, method, name, operation };
    }),
  );
  /** @type {{name: string, description: string}[]} */
  const tags = api.tags;
  const tagged = tags.map((tag) => {
    const own = routes.filter(({ operation }) => operation.tags.includes(tag.name));
    return { ...tag, names: own.map(({ name }) => name), entries: own.map(operationEntry) };
  });
  const description = "What several operations share.";
  return [
    ...tagged,
    { name: "Types", description, names: SHARED, entries: SHARED.map(schemaEntry) },
  ];
}

async function build() {
  const response = await fetch("openapi.json");
  if (!response.ok) throw new Error(`The service answered ${response.status} for openapi.json.`);
  api = await response.json();
  const paragraphs = [
    ...api.info.description.split("\n\n"),
    "A dot marks a field that is required.",
  ];
  const preface = html(
    "header",
    { class: "card preface" },
    html("h2", {}, `${api.info.title} ${api.info.version}`),
    ...paragraphs.map((text) => html("p", {}, ...prose(text))),
    html("p", {}, "For code generators: ", html("a", { href: "openapi.json" }, "openapi.json")),
  );
  const [index, pages] = [html("nav", { "aria-label": "Operations" }), html("div", {}, preface)];
  for (const { name, description, names, entries } of chapters()) {
    index.append(html("h2", {}, name), ...names.map((each) => link(each, each)));
    const about = html("p", {}, ...prose(description));
    pages.append(html("header", { class: "chapter" }, html("h2", {}, name), about), ...entries);
  }
  byId("reference").replaceChildren(index, pages);
}

/** Builds the reference if need be, and scrolls to the entry that the address names. */
export async function showReference() {
  try {
    if (!api) await build();
    document.getElementById(location.hash.slice(1))?.closest("article")?.scrollIntoView();
  } catch (error) {
    byId("reference").replaceChildren(html("p", { role: "alert" }, messageOf(error)));
  }
}
