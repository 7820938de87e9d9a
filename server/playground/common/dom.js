// Making and finding elements. Text only ever enters the page as text nodes.

/** @typedef {Record<string, string | number | boolean>} Attributes */

/**
 * Sets attributes. `hue` goes through the CSS object model, since the page's security policy
 * forbids style attributes.
 * @template {HTMLElement | SVGElement} E
 * @param {E} element
 * @param {Attributes} attributes
 */
export function assign(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "hue") element.style.setProperty("--hue", String(value));
    else element.setAttribute(name, String(value));
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  const element = assign(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 * @returns {SVGElement}
 */
export function svg(tag, attributes = {}, ...children) {
  const element = assign(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...children);
  return element;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** A control, which has a value or can be disabled. @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} id @param {() => void} action */
export const onClick = (id, action) => byId(id).addEventListener("click", () => action());

/** @param {string} id Of a select. @param {(value: string) => void} action */
export const onSelect = (id, action) =>
  byId(id).addEventListener("change", () => action(field(id).value));

/** @param {string} id */
export const dialog = (id) => /** @type {HTMLDialogElement} */ (byId(id));

/**
 * Leaves the same text alone, since a screen reader would say it again.
 * @param {string} id
 * @param {unknown} text
 */
export function setText(id, text) {
  if (byId(id).textContent !== String(text)) byId(id).textContent = String(text);
}

/** @param {Record<string, boolean>} controls Whether each can be used, by its id. */
export function enable(controls) {
  for (const [id, on] of Object.entries(controls)) field(id).disabled = !on;
}

/** Whether keys and pastes belong to a text field. @param {Event} event */
export const isTyping = ({ target }) =>
  target instanceof Element && target.matches("textarea, input:not([type=range], [type=checkbox])");

/** Whether the drawing is in front, with no dialog and no reference over it. */
export const isInFront = () =>
  !byId("playground").hidden && !document.querySelector("dialog[open]");

/**
 * Gives `parent` `count` children. Those it has are kept, and with them the focus and any drag.
 * @param {Element} parent
 * @param {number} count
 * @param {(index: number) => Element} create
 */
export function keepChildren(parent, count, create) {
  for (let i = parent.children.length; i > count; i--) parent.lastElementChild?.remove();
  for (let i = parent.children.length; i < count; i++) parent.append(create(i));
  return /** @type {SVGElement[]} */ ([...parent.children]);
}

/**
 * Copies text, and says so on the button.
 * @param {HTMLElement} button
 * @param {string} text
 */
export async function copy(button, text) {
  const label = (button.dataset.label ??= button.textContent ?? "");
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page served over plain HTTP from another host has no clipboard API.
    const source = html("textarea", {}, text);
    button.after(source);
    source.select();
    copied = document.execCommand("copy");
    source.remove();
    button.focus();
  }
  button.textContent = copied ? "Copied" : "Not copied";
  setTimeout(() => (button.textContent = label), 1500);
}
