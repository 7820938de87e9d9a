// Regions on the npm package, whose folder is the one argument. Each line of the input is a list of
// requests, and gets a line with their areas.
import { createInterface } from "node:readline";
import { time } from "../stopwatch.js";

const { load } = await import(`${process.argv[2]}/index.js`);
const geometry = await load();

for await (const line of createInterface({ input: process.stdin })) {
  const requests = JSON.parse(line);
  const { seconds, value } = time(() => requests.map(({ op, ...fields }) => geometry[op](fields)));
  console.log(JSON.stringify({ seconds, areas: value.map(({ area }) => area) }));
}
