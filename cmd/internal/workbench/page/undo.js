// The states that some work has been in, for Undo and Redo.

const MOST_STEPS = 1000;

/** @template S */
export class Steps {
  /** The run of typing that made the present state, or "". More of the same joins that step. */
  #run = "";

  /**
   * @param {S[]} states
   * @param {number} at the present one
   */
  constructor(states, at) {
    this.states = states;
    this.at = at;
  }

  get present() {
    return this.states[this.at];
  }

  /**
   * @param {S} state
   * @param {string} run
   */
  add(state, run) {
    const joins = run !== "" && run === this.#run;
    const kept = this.states.slice(0, joins ? this.at : this.at + 1);
    this.states = [...kept, state].slice(-MOST_STEPS);
    this.at = this.states.length - 1;
    this.#run = run;
  }

  endRun() {
    this.#run = "";
  }

  /** @param {-1 | 1} direction */
  canMove(direction) {
    return this.states[this.at + direction] !== undefined;
  }

  /** @param {-1 | 1} direction */
  move(direction) {
    this.at += direction;
    this.endRun();
  }

  /**
   * Returns the present state, and as many on each side as fit in so many characters of JSON.
   * @param {number} room
   */
  nearest(room) {
    /** @param {S[]} states */
    const fitting = (states) => {
      let left = room;
      const over = states.findIndex((state) => (left -= JSON.stringify(state).length) < 0);
      return over < 0 ? states : states.slice(0, over);
    };
    const earlier = fitting(this.states.slice(0, this.at).reverse()).reverse();
    const later = fitting(this.states.slice(this.at + 1));
    return { states: [...earlier, this.present, ...later], at: earlier.length };
  }
}

/**
 * Names the run of typing to which an edit belongs. Anything but plain typing or rubbing out is a step by itself.
 * @param {Event} event
 */
export function runOf(event) {
  if (!(event instanceof InputEvent)) return "";
  const isOneKey = event.inputType === "insertText" && event.data?.length === 1;
  return isOneKey || /^(deleteContent|insertComposition)/.test(event.inputType) ? event.inputType : "";
}

/**
 * Takes over the keys and the menu for Undo and Redo, since the browser's own know only of typing.
 * @param {HTMLElement} panel
 * @param {HTMLTextAreaElement[]} areas any other field in the panel keeps the browser's
 * @param {(direction: -1 | 1) => void} move
 */
export function onUndoKeys(panel, areas, move) {
  addEventListener("keydown", (event) => {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    const inOtherField = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
    if (panel.hidden || !isCommand || inOtherField) return;
    const key = event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    move(key === "y" || event.shiftKey ? 1 : -1);
  });
  for (const area of areas) {
    area.addEventListener("beforeinput", (event) => {
      if (!event.inputType.startsWith("history")) return;
      event.preventDefault();
      move(event.inputType === "historyUndo" ? -1 : 1);
    });
  }
}
