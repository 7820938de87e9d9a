// Drags and arrow keys.

/** A pointer that strays by fewer pixels than this has clicked, and not dragged. */
const JITTER = 3;

/** Ends every drag under way. */
let interruption = new AbortController();

export function interruptDrags() {
  interruption.abort();
  interruption = new AbortController();
}

/**
 * @typedef {object} Drag
 * @property {(event: PointerEvent) => void} move
 * @property {(hasMoved: boolean) => void} [end] Called when the pointer lifts.
 * @property {() => void} [cancel] Called instead if the drag is interrupted.
 */

/** Follows the pointer that `start` pressed. @param {PointerEvent} start @param {Drag} drag */
export function follow(start, { move, end, cancel }) {
  const following = new AbortController();
  const { signal } = following;
  let hasMoved = false;
  const interrupt = () => {
    following.abort();
    cancel?.();
  };
  /** @param {PointerEvent} event */
  const handle = (event) => {
    if (event.pointerId !== start.pointerId) return;
    if (event.type === "pointercancel") return interrupt();
    if (event.type === "pointerup") {
      following.abort();
      return end?.(hasMoved);
    }
    hasMoved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) >= JITTER;
    if (hasMoved) move(event);
  };
  for (const type of /** @type {const} */ (["pointermove", "pointerup", "pointercancel"])) {
    addEventListener(type, handle, { signal });
  }
  interruption.signal.addEventListener("abort", interrupt, { signal });
}

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * Calls `nudge` with the direction of each arrow key, ten times as long with Shift.
 * @param {HTMLElement | SVGElement} element
 * @param {(right: number, up: number) => void} nudge
 */
export function onArrows(element, nudge) {
  /** @type {HTMLElement} */ (element).addEventListener("keydown", (event) => {
    const direction = ARROWS[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    const stride = event.shiftKey ? 10 : 1;
    nudge(direction[0] * stride, direction[1] * stride);
  });
}

/**
 * The keys that go to the next or the previous member of a group, which is one stop for Tab.
 * @type {Record<string, number>}
 */
export const STEP_KEYS = { PageDown: 1, PageUp: -1, "]": 1, "[": -1 };
