// The lines whose words can be explained: of the source, the machine code and the printed page.

import { find } from "./dom.js";
import { source } from "./editor.js";
import { lines } from "./lines.js";
import { lookUp } from "./lookup.js";
import { subject } from "./subject.js";

/** @typedef {{start: number, end: number, notes: import("./tip.js").Note[]}} Word */

/**
 * A line on the screen.
 * @typedef {object} Passage
 * @property {Element} element that holds it
 * @property {number} offset at which it starts in the element's text
 * @property {string} text
 * @property {() => Promise<Word[]>} words
 */

export const assembly = find("assembly", HTMLElement);
export const page = find("page", HTMLElement);

/**
 * @param {string} method
 * @param {object} question
 * @returns {Promise<Word[]>}
 */
async function wordsOf(method, question) {
  /** @type {{words?: Word[], footnote?: string}} */
  const { words = [], footnote } = (await lookUp(method, question)) ?? {};
  if (footnote) words.forEach(({ notes }) => (notes[0].meaning = footnote));
  return words;
}

/** @returns {Passage[]} in which an error comes before the word that it marks */
export function ofSource() {
  return lines.map((line, number) => ({
    element: line.body,
    offset: 0,
    text: line.text,
    async words() {
      const words = subject.kind === "tape" ? [] : await wordsOf("words", { ...subject, source: source.value, line: number });
      const faults = line.marks().map(({ start, end, kind, message }) => {
        return { start, end, notes: [{ form: kind === "doubt" ? "Warning" : "Error", meaning: message }] };
      });
      return [...faults, ...words];
    },
  }));
}

/** @returns {Passage[]} */
export function ofAssembly() {
  return [...assembly.children].map((row) => {
    const element = row.querySelector("code") ?? row;
    const text = element.textContent ?? "";
    const words = async () => {
      const all = await wordsOf("words", { kind: "assembly", machine: subject.machine, source: text });
      return all.filter(({ notes }) => notes[0].source); // a line alone says nothing of its labels
    };
    return { element, offset: 0, text, words };
  });
}

/** @returns {Passage[]} none for assembly or a tape, which prints in no dialect's layout */
export function ofPage() {
  if (subject.kind) return [];
  return [...(page.textContent ?? "").matchAll(/.+/g)].map(({ 0: text, index }) => {
    return { element: page, offset: index, text, words: () => wordsOf("numbers", { dialect: subject.dialect, printed: text }) };
  });
}

/**
 * Finds some of a passage's characters on the screen.
 * @param {Passage} passage
 * @param {{start: number, end: number}} [part]
 */
export function rangeOf({ element, offset, text }, { start, end } = { start: 0, end: text.length }) {
  const range = new Range();
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let passed = -offset;
  for (let node = walker.nextNode(); node && passed < end; node = walker.nextNode()) {
    const { length } = /** @type {Text} */ (node);
    if (passed <= start && start < passed + length) range.setStart(node, start - passed);
    if (start < passed + length) range.setEnd(node, Math.min(end - passed, length));
    passed += length;
  }
  return range;
}
