// Keeps the work through a reload and through Back, and keeps the address true to the drawing.
import { byId, copy, onClick } from "../common/dom.js";
import { newDrawing, revised } from "./drawing.js";
import { LINK_PREFIX, makeLink, openLink } from "./link.js";
import { showError, onChange, state, update } from "./state.js";

/** @import { Drawing } from "./drawing.js" */

/** The number changes whenever a saved state would no longer be understood. */
const KEY = `splined 1 ${location.pathname}`;

/** Firefox opens no address of more than 2²⁰ characters. */
const LONGEST_LINK = 1e6;

/** The drawing that the link in the address holds. @type {Drawing | undefined} */
let linked;

/** @returns {boolean} Whether the browser had room for it. */
function save() {
  const { overlays, point, cursor } = state;
  const drawing = revised(state.drawing, { ghosts: state.drawing.ghosts });
  try {
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify({ drawing, overlays, point, cursor }));
    return true;
  } catch {
    return false;
  }
}

/** @returns {boolean} Whether this tab had work to bring back. */
export function restoreWork() {
  try {
    const saved = JSON.parse(sessionStorage.getItem(KEY) ?? "");
    update({ ...saved, drawing: newDrawing(saved.drawing) });
    return true;
  } catch {
    return false;
  }
}

const hasLink = () => location.hash.startsWith(LINK_PREFIX);

/**
 * Marks this entry of the history, so that coming back to it opens nothing.
 * @param {string} href
 */
function markLink(href) {
  linked = state.drawing;
  history.replaceState({ isOpened: true }, "", href);
}

/** Takes a link out of the address once the drawing is another. */
function dropOldLink() {
  const isOld = hasLink() && history.state?.isOpened && state.drawing !== linked;
  if (isOld) history.replaceState(null, "", "#playground");
}

/** Puts a link to the drawing in the address, and copies it. */
function share() {
  const link = makeLink();
  if (link.length > LONGEST_LINK) {
    return showError("This drawing is too large for a link. “Export…” saves it as a file.");
  }
  markLink(link);
  copy(byId("share"), link);
}

/** Opens the link in the address. @param {boolean} hasWork Keeps work that was done since. */
export async function followAddress(hasWork) {
  if (!hasLink()) return;
  if (hasWork && history.state?.isOpened) return dropOldLink();
  history.replaceState(null, "");
  const { hash } = location;
  if ((await openLink(hash)) && location.hash === hash) markLink(hash);
}

export function connectSession() {
  onClick("share", share);
  onChange(dropOldLink);
  // A phone may drop a page that is out of sight, with no other event.
  document.addEventListener("visibilitychange", () => document.hidden && save());
  addEventListener("beforeunload", (event) => save() || event.preventDefault());
}
