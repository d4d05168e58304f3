// A printer, which types each character on a roll of paper when the machine did.

import { make } from "../dom.js";
import { seldom } from "./calm.js";
import { Cues } from "./cues.js";

/** @typedef {{time: number, text: string}} Typing */

const announcementRest = 8000; // milliseconds, in which a screen reader can say a line
const longestAnnouncement = 120; // characters

export class Printer {
  #text = new Text();
  #roll = make("pre", "", this.#text, make("span", "printer-head"));
  #news = make("p", "unseen");
  element = make("div", "printer", this.#roll, make("div", "printer-platen"), this.#news);
  /** @type {Cues<Typing>} */
  #cues = new Cues();
  #announce = seldom(() => this.#sayLastLine(), announcementRest);
  #rolledTo = 0;

  /**
   * @param {string} [label]
   * @param {{isQuiet?: boolean}} [options] a quiet printer announces nothing
   */
  constructor(label = "Printed page", { isQuiet = false } = {}) {
    this.#roll.tabIndex = 0;
    this.#roll.role = "group";
    this.#roll.ariaLabel = label;
    this.#news.role = "status";
    this.#news.hidden = isQuiet;
  }

  /** @param {Typing[]} typings */
  feed(typings) {
    this.#cues.add(typings);
  }

  /** @param {number} now */
  show(now) {
    const typed = this.#cues.take(now).map(({ text }) => text).join("");
    if (typed === "") return;
    const roll = this.#roll;
    const slack = 24; // pixels, about a line
    const isAtFoot = roll.scrollHeight - roll.scrollTop - roll.clientHeight <= slack;
    // A window that shrinks hides the foot too, but does not turn the roll back.
    const isReadingBack = !isAtFoot && roll.scrollTop < this.#rolledTo;
    this.#text.appendData(typed);
    if (!isReadingBack) {
      roll.scrollTop = roll.scrollHeight;
      this.#rolledTo = roll.scrollTop;
    }
    if (typed.includes("\n") && this.#lastLine() !== "") this.#announce();
  }

  clear() {
    this.#cues.clear();
    this.#text.data = "";
    this.#news.textContent = "";
  }

  /** Returns the last line that is finished and is not blank. */
  #lastLine() {
    const page = this.#text.data;
    const finished = page.slice(0, page.lastIndexOf("\n") + 1).trimEnd();
    return finished.slice(finished.lastIndexOf("\n") + 1).trim();
  }

  // The page itself is no live region, for it would be read out letter by letter.
  #sayLastLine() {
    const line = this.#lastLine().slice(0, longestAnnouncement);
    this.#news.textContent = line && `Printed: ${line}`;
  }
}
