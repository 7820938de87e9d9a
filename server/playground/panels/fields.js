// Text fields that hold a number.
import { byId, field } from "../common/dom.js";
import { parseNumber } from "../common/numbers.js";
import { showError, update } from "../model/state.js";

/** The fields with typing that has not been applied yet. @type {WeakSet<EventTarget>} */
const unapplied = new WeakSet();

/** Whether a field only shows a value of the drawing. @param {EventTarget | null} target */
export const showsDrawing = (target) =>
  target instanceof HTMLElement && "bound" in target.dataset && !unapplied.has(target);

/** Shows a value, unless the user is typing another. @param {string} id @param {string} text */
export function showValue(id, text) {
  const input = field(id);
  if (!unapplied.has(input) && input.value !== text) input.value = text;
}

/**
 * @typedef {object} Rule
 * @property {string} label The field's name in the page.
 * @property {(value: number) => boolean} allows
 * @property {string} wanted What it allows, such as "a number above 0".
 * @property {number} [empty] What an empty field means, if it may be empty.
 */

/** @param {string} label @returns {Rule} */
export const anyNumber = (label) => ({
  label,
  allows: Number.isFinite,
  wanted: "a number, such as 2 or -1/3",
});

/** @param {string} label @returns {Rule} */
export const positive = (label) => ({
  label,
  allows: (value) => value > 0 && value < Infinity,
  wanted: "a number above 0",
});

/** A bad number is thrown. @param {string} text @param {Rule} rule */
function valueOf(text, { label, allows, wanted, empty }) {
  if (text.trim() === "" && empty !== undefined) return empty;
  const value = parseNumber(text);
  if (allows(value)) return value;
  throw new Error(`“${label}” needs ${wanted}${text.trim() ? `, and not “${text}”` : ""}.`);
}

/**
 * Applies what is typed, on Enter or on leaving the field. The field then shows the drawing again.
 * @param {string} id
 * @param {Rule} rule
 * @param {(value: number) => void} apply
 */
export function bindField(id, rule, apply) {
  const input = field(id);
  const finish = () => {
    if (!unapplied.delete(input)) return;
    try {
      apply(valueOf(input.value, rule));
    } catch (error) {
      showError(error);
    }
  };
  input.dataset.bound = "";
  input.addEventListener("input", () => unapplied.add(input));
  input.addEventListener("blur", finish);
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") finish();
    if (key === "Escape" && unapplied.delete(input)) update();
  });
}

/**
 * Connects a form of one button and one field, whose placeholder is its default.
 * @param {string} id
 * @param {Rule} rule
 * @param {(amount: number) => void} run
 */
export function onAmount(id, rule, run) {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    const { value, placeholder } = field(`${id}-amount`);
    try {
      run(valueOf(value.trim() || placeholder, rule));
    } catch (error) {
      showError(error);
    }
  });
}

/**
 * Connects a slider. Each drag or press of a key is undone as one.
 * @param {string} id
 * @param {(position: number, gesture: unknown) => void} slide
 */
export function onSlide(id, slide) {
  let gesture = {};
  field(id).addEventListener("input", () => slide(field(id).valueAsNumber, gesture));
  field(id).addEventListener("change", () => (gesture = {}));
}
