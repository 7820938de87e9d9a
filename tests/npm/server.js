// Serves /v1/NAME from the WebAssembly engine, so that tests written for the daemon can run on it.
// The one argument is the package's folder. Bodies pass through as they are.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";

const folder = resolve(process.argv[2]);
const { Engine } = await import(`${folder}/engine.js`);
const engine = new Engine(await WebAssembly.compile(await readFile(`${folder}/splined.wasm`)), {});

const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, "http://localhost");
  const { status, type, body, columns, rows } = engine.answer({
    operation: pathname.replace("/v1/", ""),
    query: [...searchParams],
    body: await buffer(request),
  });
  const layout = columns === null ? {} : { "Splined-Columns": columns, "Splined-Rows": rows };
  response.writeHead(status, { "Content-Type": type, ...layout }).end(Buffer.from(body));
});
server.listen(0, "127.0.0.1", () =>
  console.log(`listening on http://127.0.0.1:${server.address().port}`),
);
