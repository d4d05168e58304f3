// The slip of paper that explains one word, and the frame round that word.

import { fill, make } from "./dom.js";

/** @typedef {{form: string, meaning: string, ascii?: string, example?: string, source?: string}} Note */

const gap = 8; // pixels between the tip and its word, or the window's edge

const tip = make("div", "");
const frame = make("div", "");
tip.id = "tip";
tip.role = "status"; // so that it is read out
frame.id = "tip-frame";
frame.hidden = true;
document.body.append(frame, tip);

/** @type {{word: Range, box: HTMLElement, aside: boolean} | undefined} */
let shown;

/** @param {Note} note */
export function describe({ form, meaning, ascii, source }) {
  /** @type {HTMLElement[]} */
  const parts = [make("code", "form", form)];
  if (meaning) parts.push(make("p", "", meaning));
  if (ascii) parts.push(make("p", "aside", `In ASCII: ${ascii}`));
  if (source) parts.push(make("p", "aside", `Source: ${source}`));
  return parts;
}

/**
 * @param {Note[]} notes
 * @param {Range} word
 * @param {HTMLElement} box in which the word scrolls
 * @param {boolean} aside whether to keep clear of the box, if the window has room
 */
export function showTip(notes, word, box, aside) {
  shown = { word, box, aside };
  fill(tip, notes.map((note) => make("div", "", ...describe(note))));
  place();
}

export function hideTip() {
  shown = undefined;
  frame.hidden = true;
  tip.replaceChildren();
}

function place() {
  if (!shown) return;
  const word = shown.word.getBoundingClientRect();
  const box = shown.box.getBoundingClientRect();
  const inView = word.width > 0 && word.bottom > box.top && word.top < box.bottom;
  if (!inView) return hideTip();
  frame.hidden = false;
  Object.assign(frame.style, { left: `${word.left}px`, top: `${word.top}px`, width: `${word.width}px`, height: `${word.height}px` });

  const { clientWidth, clientHeight } = document.documentElement;
  const rightmost = clientWidth - tip.offsetWidth - gap;
  const lowest = clientHeight - tip.offsetHeight - gap;
  let left = Math.min(word.left, rightmost);
  let top = word.bottom + gap <= lowest ? word.bottom + gap : word.top - gap - tip.offsetHeight;
  if (shown.aside && box.right + gap <= rightmost) {
    left = box.right + gap;
    top = Math.min(word.top, lowest);
  }
  Object.assign(tip.style, { left: `${Math.max(left, gap)}px`, top: `${Math.max(top, gap)}px` });
}

addEventListener("scroll", place, true);
addEventListener("resize", place);
