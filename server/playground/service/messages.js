// The service's errors and warnings, with advice that can be followed in the page.
import { significant } from "../common/numbers.js";

/** @typedef {{code?: string, detail: string}} Message */

/** A sentence that matches this is advice about a field, a flag or another operation. */
const FOR_PROGRAMMERS = new RegExp(
  [
    /--[a-z]/,
    /\b(Give|give|set|Set|Leave out|or|a|lower|Lower|entities) "[a-z_]+"/,
    /\bLeave it out\b/,
    /\bGive (a larger|a \w+ tolerance|at least)\b/,
    /\b(operation|[Uu]se|in) (boolean|contours|reduce|inflate)\b/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** The page's own advice, by code. @type {Record<string, string>} */
const ADVICE = {
  "alpha-range": "Clear “Index α” for the classical basis.",
  crossing: "“Union” merges shapes that overlap.",
  limit: "The service is set to allow no more.",
  "no-room": "Try a smaller radius beside “Fillet”.",
  open: "To close gaps, raise “Close gaps up to”.",
  "not-polynomial": "Choose another “Format”.",
  "not-portable": "The format “DXF, only lines and arcs” avoids that.",
};

/** @param {Message} message */
export function explain({ code = "", detail }) {
  const [cause, ...others] = detail
    .replace(/ \(--[a-z-]+\)| without "hatches"/g, "")
    .replace(/^Alpha\b/, "α")
    .replace('"df" is', "“Degrees of freedom” is")
    .replace(/\d*\.\d{10,}/g, (digits) => String(significant(Number(digits), 6)))
    .split(/(?<=\.) (?=[A-Z])/);
  const advice = others.filter((sentence) => !FOR_PROGRAMMERS.test(sentence));
  const hasRemedy = code in ADVICE && !detail.includes("leave no gap");
  return [cause, ...advice, ...(hasRemedy ? [ADVICE[code]] : [])].join(" ");
}

/** Each warning once, and the advice on each code once. @param {{warnings?: Message[]}} reply */
export function warningsOf({ warnings = [] }) {
  const distinct = [...new Map(warnings.map((warning) => [warning.detail, warning])).values()];
  /** @type {Set<string | undefined>} */
  const advised = new Set();
  return distinct.map(({ code, detail }) => {
    const text = explain(advised.has(code) ? { detail } : { code, detail });
    advised.add(code);
    return text;
  });
}

/** A request that the service would not answer. */
export class Refusal extends Error {
  /** @param {Message} problem */
  constructor(problem) {
    super(explain(problem));
    this.code = problem.code;
  }
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
