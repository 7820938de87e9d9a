// A request as code to paste. A token is read from the environment, so that it is never copied.
import { pretty, pythonLeaf } from "../common/code.js";

/** @typedef {(url: string, body: unknown, token: boolean) => string} Language */

/** A longer body goes to curl's standard input, since systems limit the length of an argument. */
const LONGEST_ARGUMENT = 8000;

/** @param {string} text */
const shellWord = (text) =>
  /^[\w:/.@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** @param {unknown} body */
function curlData(body) {
  if (body instanceof File) return `--data-binary ${shellWord(`@${body.name}`)}`;
  // The address has filled the first line.
  const json = pretty(body, {}, Infinity);
  if (json.length <= LONGEST_ARGUMENT) return `-d ${shellWord(json)}`;
  return `\\\n  --data-binary @- <<'JSON'\n${json}\nJSON`;
}

/** @type {Record<string, Language>} */
export const LANGUAGES = {
  curl: (url, body, token) =>
    [
      `curl ${shellWord(url)}`,
      ...(token ? ['\\\n  -H "Authorization: Bearer $SPLINED_TOKEN"'] : []),
      curlData(body),
    ].join(" "),
  JavaScript: (url, body, token) =>
    [
      ...(body instanceof File ? ['import { readFileSync } from "node:fs";', ""] : []),
      `const url = ${JSON.stringify(url)};`,
      body instanceof File
        ? `const body = readFileSync(${JSON.stringify(body.name)});`
        : `const body = ${pretty(body)};`,
      "const response = await fetch(url, {",
      '  method: "POST",',
      ...(token ? ["  headers: { Authorization: `Bearer ${process.env.SPLINED_TOKEN}` },"] : []),
      body instanceof File ? "  body," : "  body: JSON.stringify(body),",
      "});",
      "console.log(await response.json());",
    ].join("\n"),
  Python: (url, body, token) =>
    [
      token ? "import json, os" : "import json",
      "from urllib.request import Request, urlopen",
      "",
      `url = ${JSON.stringify(url)}`,
      body instanceof File
        ? `body = open(${JSON.stringify(body.name)}, "rb").read()`
        : `body = ${pretty(body, { leaf: pythonLeaf })}`,
      `post = Request(url, ${body instanceof File ? "body" : "json.dumps(body).encode()"})`,
      ...(token
        ? ['post.add_header("Authorization", "Bearer " + os.environ["SPLINED_TOKEN"])']
        : []),
      "print(json.load(urlopen(post)))",
    ].join("\n"),
};
