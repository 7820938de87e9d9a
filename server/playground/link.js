// Links that hold the drawing in their fragment, which a browser never sends to a server.
import { ask } from "./api.js";
import { clamp } from "./numbers.js";
import { state, update } from "./state.js";
import { attempt, curvesOf } from "./tools.js";
import { frame } from "./view.js";

export const LINK_PREFIX = "#drawing=";

const DAMAGED = "This link is damaged, perhaps cut short. Ask for the whole of it.";

export function makeLink() {
  const { drawing, layers, point, cursor } = state;
  const json = JSON.stringify({ ...drawing, origin: undefined, layers, point, cursor });
  const bytes = Array.from(new TextEncoder().encode(json), (byte) => String.fromCharCode(byte));
  const code = btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return new URL(LINK_PREFIX + code, location.href).href;
}

/** @param {string} code */
function decode(code) {
  try {
    const bytes = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(bytes, (c) => c.charCodeAt(0))));
  } catch {
    throw new Error(DAMAGED);
  }
}

/** @param {unknown} value @returns {any[]} */
const listIn = (value) => (Array.isArray(value) ? value : []);

/** @param {unknown} value */
const isPoint = (value) => listIn(value).length === 2 && listIn(value).every(Number.isFinite);

/** @param {unknown} value @param {number} most */
const numberIn = (value, most) => clamp(Number(value) || 0, 0, most);

/**
 * Anyone can write a link, so the service checks its curves and spells them canonically.
 * @param {string} fragment
 */
export async function openLink(fragment) {
  /** @type {any} */
  let saved;
  const opened = await attempt(async () => {
    saved = decode(fragment.slice(LINK_PREFIX.length));
    const requests = listIn(saved?.curves).map((curve) => ({ op: "inspect", curve }));
    if (requests.length === 0) throw new Error(DAMAGED);
    const curves = await curvesOf(await ask({ op: "batch", requests }));
    if (!curves.every(({ points }) => isPoint(points[0]))) {
      throw new Error("The playground shows only 2-D curves, and this link has others.");
    }
    return {
      curves,
      active: Math.floor(numberIn(saved.active, curves.length - 1)),
      ghosts: listIn(saved.ghosts).map((ghost) => listIn(ghost).filter(isPoint)),
      family: listIn(saved.family).filter(Number.isFinite),
      example: String(saved.example),
    };
  });
  if (!opened) return;
  const { triangle, comb, formula } = saved.layers ?? {};
  update({
    layers: { triangle: Boolean(triangle), comb: Boolean(comb), formula: Boolean(formula) },
    point: Math.floor(numberIn(saved.point, Infinity)),
    cursor: numberIn(saved.cursor, 1),
  });
  frame();
}
