// The lines of the source, drawn behind the text area, whose own letters are transparent.
// Each is a row with a margin and a text. A row stays with its line as others come and go.

import { find, make } from "./dom.js";

const backdrop = find("backdrop", HTMLElement);

/** Some characters of a line, counted from 0, and the class that they are given.
 * @typedef {{start: number, end: number, kind: string}} Span */

export class Line {
  text = "";
  /** @type {Span[]} in order, and apart */
  tokens = [];
  /** @type {(Span & {message: string})[]} errors and warnings */
  faults = [];

  margin = make("span", "margin");
  body = make("span", "letters");
  row = make("div", "", this.margin, this.body);
  #painted = "";

  constructor() {
    this.body.ariaHidden = "true";
  }

  /**
   * Until the toolchain has seen the new text, what was not touched keeps its colour.
   * @param {string} text
   */
  edit(text) {
    if (text === this.text) return;
    const { before, after } = shared(this.text, text);
    const growth = text.length - this.text.length;
    const changeEnd = this.text.length - after;
    /** @param {number} at */
    const moved = (at) => (at >= changeEnd ? at + growth : Math.min(at, before));
    const replaces = changeEnd > before && changeEnd + growth > before;
    if (replaces) this.tokens = this.tokens.filter(({ start, end }) => end < before || start >= changeEnd);
    // What is typed between two tokens goes with the first.
    this.tokens = this.tokens.map(({ start, end, kind }) => ({ start: moved(start), end: moved(end), kind }));
    this.faults = [];
    this.text = text;
    this.paint();
  }

  /** Returns the faults, each reaching to the end of the token in which it starts. */
  marks() {
    return this.faults.map((fault) => {
      const token = this.tokens.find(({ start, end }) => start <= fault.start && fault.start < end);
      return { ...fault, end: Math.max(fault.end, token?.end ?? 0) };
    });
  }

  paint() {
    const state = JSON.stringify([this.text, this.tokens, this.faults]);
    if (state === this.#painted) return;
    this.#painted = state;

    // A space after the text carries the mark of anything that is missing there.
    const overhangs = this.faults.some(({ end }) => end > this.text.length);
    const text = overhangs ? `${this.text} ` : this.text;
    const kinds = new Array(text.length).fill("");
    for (const { start, end, kind } of this.tokens) kinds.fill(kind, start, end);
    for (const { start, end, kind } of this.marks()) {
      for (let i = start; i < Math.min(end, text.length); i++) kinds[i] += ` ${kind}`;
    }

    this.body.replaceChildren();
    let start = 0;
    for (let end = 1; end <= text.length; end++) {
      if (kinds[end] === kinds[start]) continue;
      const piece = text.slice(start, end);
      this.body.append(kinds[start] ? make("span", kinds[start], piece) : piece);
      start = end;
    }
    this.row.classList.toggle("wrong", this.faults.some(({ kind }) => kind === "mistake"));
  }
}

/** @type {Line[]} */
export let lines = [];

/**
 * Counts the items that two sequences share at their starts, and then at their ends.
 * @param {ArrayLike<string>} a
 * @param {ArrayLike<string>} b
 */
function shared(a, b) {
  const most = Math.min(a.length, b.length);
  let before = 0;
  while (before < most && a[before] === b[before]) before++;
  let after = 0;
  while (before + after < most && a[a.length - 1 - after] === b[b.length - 1 - after]) after++;
  return { before, after };
}

/**
 * Brings the rows up to date, touching only those that differ.
 * @param {string} text
 */
export function drawLines(text) {
  const texts = text.split("\n");
  const { before, after } = shared(lines.map((line) => line.text), texts);
  const changed = lines.slice(before, lines.length - after);
  const following = lines.slice(lines.length - after);
  const fresh = texts.slice(before, texts.length - after).map((text, i) => {
    const line = changed[i] ?? new Line();
    if (!changed[i]) backdrop.insertBefore(line.row, following[0]?.row ?? null);
    line.edit(text);
    return line;
  });
  for (const line of changed.slice(fresh.length)) line.row.remove();
  lines = [...lines.slice(0, before), ...fresh, ...following];
  for (const [i, { row }] of lines.entries()) {
    const number = String(i + 1);
    if (row.dataset.from !== number) row.dataset.from = number;
  }
}
