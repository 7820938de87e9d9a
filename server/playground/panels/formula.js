// The chosen basis function in exact fractions: span by span, and in any truncated powers.
import { byId, html } from "../common/dom.js";
import { significant } from "../common/numbers.js";
import { hasHandles } from "../model/state.js";
import { results } from "../service/results.js";

/** @typedef {(Node | string)[]} Markup */

/** @param {string} letter @param {number} index @returns {Markup} */
const indexed = (letter, index) => [html("var", {}, letter), html("sub", {}, String(index))];

/** @param {number} x */
const format = (x) => String(significant(x, 12)).replace("-", "−");

/** (t − start) to a power. @param {number} start @param {number} power @returns {Markup} */
function monomial(start, power) {
  if (power === 0) return [];
  const t = html("var", {}, "t");
  const shift = `${start > 0 ? "−" : "+"} ${format(Math.abs(start))}`;
  const base = start === 0 ? [t] : ["(", t, ` ${shift})`];
  return power === 1 ? base : [...base, html("sup", {}, String(power))];
}

/**
 * @param {string[]} coefficients Each "p/q" or "p".
 * @param {(index: number) => Markup} factorOf
 * @returns {Markup}
 */
function sum(coefficients, factorOf) {
  const terms = [...coefficients.entries()].filter(([, coefficient]) => coefficient !== "0");
  if (terms.length === 0) return ["0"];
  return terms.map(([index, coefficient], place) => {
    const factor = factorOf(index);
    const sign = coefficient.startsWith("-") ? "− " : place > 0 ? "+ " : "";
    const [p, q] = coefficient.replace("-", "").split("/");
    const whole = p === "1" && factor.length > 0 ? "" : p;
    const size = q
      ? html("span", { class: "fraction" }, html("span", {}, p), html("span", {}, q))
      : whole;
    return html("span", { class: "term" }, sign, size, ...factor);
  });
}

/**
 * @typedef {{power?: string[], numerator: string[], denominator: string[]}} Lists
 * @param {number} start
 * @param {Lists} lists A piece's `exact`.
 * @returns {Markup}
 */
function expression(start, { power, numerator, denominator }) {
  /** @param {string[]} coefficients */
  const polynomial = (coefficients) => sum(coefficients, (p) => monomial(start, p));
  if (power || denominator.length === 1) return polynomial(power ?? numerator);
  const parts = [numerator, denominator].map((part) => html("span", {}, ...polynomial(part)));
  return [html("span", { class: "fraction quotient" }, ...parts)];
}

/**
 * Says what each truncated function is.
 * @param {{start: number, power: number}[]} truncated
 * @param {number} first The index of the first of them.
 */
function definitions(truncated, first) {
  const terms = truncated.map(({ start, power }, m) => {
    const value = power === 0 ? ["1"] : monomial(start, power);
    const where = ` from ${format(start)}${m + 1 < truncated.length ? "," : ""}`;
    return html("span", { class: "term" }, ...indexed("F", first + m), " = ", ...value, where);
  });
  const rule =
    "Each F is 0 before its start. At each later break it goes on as its Taylor polynomial, " +
    "cut off at the degree of that span.";
  return html("p", {}, html("small", {}, "Where"), ...terms, html("small", {}, rule));
}

/** @param {any} reply Of `coefficients`, for one function. */
function formula({ truncated, functions: [{ index, exact, pieces }] }) {
  /** @param {string} where @param {Markup} terms */
  const equation = (where, terms) =>
    html("p", {}, html("small", {}, where), ...indexed("N", index), " = ", ...terms);
  /** @param {{span: number[], exact: Lists}} piece */
  const onSpan = ({ span, exact }) =>
    equation(`On [${span.map(format).join(", ")}]`, expression(span[0], exact));
  if (pieces.length === 0) return [equation("Everywhere", ["0"])];
  if (!exact) return pieces.map(onSpan);
  const terms = sum(exact.beta, (m) => indexed("F", index + m));
  return [
    ...pieces.map(onSpan),
    equation("On its support, in truncated powers", terms),
    definitions(truncated.slice(index, index + exact.beta.length), index),
  ];
}

export function drawFormula() {
  const { replies, problems } = results.scene;
  byId("formula-card").hidden = !hasHandles() || (!replies.formula && !problems.formula);
  const problem = html("p", {}, html("small", {}, problems.formula ?? ""));
  byId("formula").replaceChildren(...(replies.formula ? formula(replies.formula) : [problem]));
}
