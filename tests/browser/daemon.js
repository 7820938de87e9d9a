// Starts the daemon that $SPLINED names, and talks to it.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export async function startDaemon(...flags) {
  const program = process.env.SPLINED ?? `${ROOT}build/splined`;
  // A busy machine must not make a large request miss its deadline.
  const child = spawn(program, ["--listen", "127.0.0.1:0", "--deadline", "120", ...flags]);
  let log = "";
  child.stderr.on("data", (chunk) => (log = (log + chunk).slice(-4000)));
  const exited = once(child, "close");
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), exited]);
  const url = /^listening on (\S+)$/.exec(line)?.[1];
  assert.ok(url, `the daemon did not start:\n${log}`);

  const send = (op, body) =>
    fetch(`${url}/v1/${op}`, { method: "POST", body: JSON.stringify(body) });
  return {
    url,
    send,
    async ask(op, body) {
      const response = await send(op, body);
      const reply = await response.json();
      assert.equal(response.status, 200, reply.detail);
      return reply;
    },
    async stop() {
      child.kill();
      assert.deepEqual(await exited, [0, null], log);
    },
  };
}

/** Asserts that numbers, or lists of them of any depth, agree. */
export function assertNear(actual, expected, tolerance) {
  const [found, wanted] = [actual, expected].map((list) => [list].flat(Infinity));
  assert.equal(found.length, wanted.length);
  found.forEach((x, i) =>
    assert.ok(Math.abs(x - wanted[i]) <= tolerance, `number ${i} is ${x}, not ${wanted[i]}`),
  );
}
