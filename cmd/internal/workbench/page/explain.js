// Choosing the word to explain: by pointing at it, touching it, or moving to it with the keyboard.

import { caret, editor, onLight, source } from "./editor.js";
import { assembly, ofAssembly, ofPage, ofSource, page, rangeOf } from "./passages.js";
import { onSubject } from "./subject.js";
import { hideTip, showTip } from "./tip.js";

/** @typedef {import("./passages.js").Passage} Passage */

const restTime = 200; // milliseconds for which the pointer must be still
const keysNote = { form: "← →", meaning: "The arrows go to the next, and Escape closes this." };

/** Counts the requests for a tip, so that one that is overtaken shows nothing. */
let latest = 0;
let resting = 0;

function dismiss() {
  clearTimeout(resting);
  latest++;
  hideTip();
}

/**
 * @param {HTMLElement} box
 * @param {Passage | undefined} passage
 * @param {(words: import("./passages.js").Word[]) => import("./passages.js").Word | undefined} choose
 * @param {boolean} [aside]
 */
async function explain(box, passage, choose, aside = false) {
  const request = ++latest;
  const word = passage && choose(await passage.words());
  if (request !== latest) return;
  if (passage && word) showTip(word.notes, rangeOf(passage, word), box, aside);
  else hideTip();
}

/**
 * @param {HTMLElement} box
 * @param {() => Passage[]} passages
 */
function explainAtPointer(box, passages) {
  /** @param {MouseEvent} event */
  const point = ({ clientX: x, clientY: y }) => {
    /** @param {DOMRect} r */
    const spansY = (r) => r.top <= y && y <= r.bottom;
    /** @param {DOMRect} r */
    const holds = (r) => spansY(r) && r.left <= x && x <= r.right;
    const passage = passages().find((p) => spansY(rangeOf(p).getBoundingClientRect()));
    explain(box, passage, (words) => words.find((word) => passage && [...rangeOf(passage, word).getClientRects()].some(holds)));
  };
  box.addEventListener("pointermove", (event) => {
    clearTimeout(resting);
    if (event.buttons === 0) resting = setTimeout(point, restTime, event);
  });
  box.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") dismiss();
  });
  box.addEventListener("click", point);
}

/**
 * In a pane that has no caret, the left and right arrows go from word to word.
 * @param {HTMLElement} box
 * @param {() => Passage[]} passages
 * @returns {() => void} starts again, from the lit line or else the first in view
 */
function explainByKeys(box, passages) {
  let at = { line: 0, column: -1 };

  /** @param {number} direction 1 or -1 */
  async function move(direction) {
    const request = ++latest;
    const all = passages();
    let { line, column } = at;
    for (; all[line]; line += direction) {
      const words = await all[line].words();
      if (request !== latest) return;
      const word = direction > 0 ? words.find(({ start }) => start > column) : words.filter(({ start }) => start < column).pop();
      column = -direction * Infinity;
      if (!word) continue;
      at = { line, column: word.start };
      const range = rangeOf(all[line], word);
      scrollTo(range);
      return showTip([...word.notes, keysNote], range, box, false);
    }
  }

  /** @param {Range} range */
  function scrollTo(range) {
    const word = range.getBoundingClientRect();
    const view = box.getBoundingClientRect();
    if (word.top < view.top || word.bottom > view.bottom) box.scrollTop += word.top - view.top - view.height / 2;
  }

  function restart() {
    if (!box.matches(":focus-visible")) return;
    const all = passages();
    const { top } = box.getBoundingClientRect();
    const lit = all.findIndex(({ element }) => element.closest(".lit"));
    const line = lit >= 0 ? lit : all.findIndex((passage) => rangeOf(passage).getBoundingClientRect().bottom > top);
    at = { line, column: -1 };
    move(1);
  }

  box.addEventListener("focus", restart);
  box.addEventListener("keydown", (event) => {
    const direction = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!direction || event.altKey) return;
    event.preventDefault();
    move(direction);
  });
  return restart;
}

/** The word that starts at the caret comes before one that ends there. */
function explainAtCaret() {
  const { line, column } = caret();
  explain(editor, ofSource()[line], (words) => {
    return words.find(({ start, end }) => start <= column && column < end) ?? words.find(({ end }) => end === column);
  }, true);
}

explainAtPointer(editor, ofSource);
explainAtPointer(assembly, ofAssembly);
explainAtPointer(page, ofPage);
onLight(explainByKeys(assembly, ofAssembly));
explainByKeys(page, ofPage);

// Typing is left in peace: only the keys that move the caret, or bring it here, ask for a tip.
source.addEventListener("keyup", ({ key }) => {
  if (/^(Arrow|Page|Home|End|Tab)/.test(key)) explainAtCaret();
});
for (const event of ["input", "pointerdown", "focusout"]) addEventListener(event, dismiss, true);
addEventListener("keydown", ({ key }) => key === "Escape" && dismiss());
onSubject(dismiss);
