// The tarball: its size, its contents, its types and the programs in its documentation.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { copyFile, readFile, readdir, stat, writeFile } from "node:fs/promises";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { ROOT, startDaemon } from "../browser/daemon.js";
import { APP, EXAMPLES, PACKAGE } from "./installed.js";

const daemon = await startDaemon();
after(daemon.stop);

async function run(program, ...parts) {
  const { stdout } = await promisify(execFile)(program, parts, { cwd: APP }).catch((error) =>
    assert.fail(error.stdout + error.stderr),
  );
  return stdout;
}

test("it has at most 600 kB", async () => {
  const { size } = await stat(process.env.SPLINED_TARBALL);
  assert.ok(size <= 600000, `${size} bytes`);
});

test("it has the daemon's version, and brings no other package", async () => {
  const { version } = JSON.parse(await readFile(`${PACKAGE}/package.json`, "utf8"));
  const { info } = await (await fetch(`${daemon.url}/openapi.json`)).json();
  assert.equal(version, info.version);
  const installed = await readdir(`${APP}/node_modules`);
  assert.deepEqual(installed.filter((name) => !name.startsWith(".")), ["splined"]);
});

test("its README names each licence that it carries", async () => {
  const readme = await readFile(`${PACKAGE}/README.md`, "utf8");
  const named = new Set(readme.match(/(?<=licences\/)[\w-]+\.txt/g));
  assert.deepEqual(named, new Set(await readdir(`${PACKAGE}/licences`)));
  assert.ok(named.has("gmp-LGPL-3.txt"));
});

test("its types admit each example, and refuse mistakes", async () => {
  const calls = EXAMPLES.map((each) => `local.${each.method}(${JSON.stringify(each.example)});`);
  const start = 'import { load } from "splined";\nconst local = await load();';
  await writeFile(`${APP}/examples.ts`, [start, ...calls].join("\n"));
  await copyFile(`${ROOT}tests/npm/types.ts`, `${APP}/types.ts`);
  const flags = ["--strict", "--noEmit", "--module", "nodenext"];
  await run(`${ROOT}node_modules/.bin/tsc`, ...flags, "examples.ts", "types.ts");
  const nodeOnly = ["--lib", "es2022", "--types", `${ROOT}node_modules/@types/node`];
  await run(`${ROOT}node_modules/.bin/tsc`, ...flags, ...nodeOnly, "examples.ts");
});

// A page's blocks of JavaScript are one program. A comment after console.log is what that prints.
for (const page of [`${PACKAGE}/README.md`, `${ROOT}README.md`, `${ROOT}docs/javascript.md`]) {
  test(`the program in ${page.split("/").slice(-2).join("/")} prints what it shows`, async () => {
    const blocks = (await readFile(page, "utf8")).match(/(?<=```js\n)[^]*?(?=```)/g);
    const program = blocks.join("").replaceAll("http://localhost:8080", daemon.url);
    await copyFile(`${ROOT}docs/examples/plate.dxf`, `${APP}/plate.dxf`);
    await writeFile(`${APP}/manual.js`, program);
    const shown = program.match(/(?<=console\.log\(.*\); +\/\/ ).*/g);
    assert.deepEqual((await run(process.execPath, "manual.js")).trim().split("\n"), shown);
  });
}
