// One machine's lane in the race.

import { make } from "../dom.js";
import { duration } from "../names.js";
import { Printer } from "./printer.js";

/**
 * @typedef {object} Heat a machine's whole run, or its refusal
 * @property {import("./printer.js").Typing[]} printed
 * @property {import("./slice.js").Ending} ending
 * @property {number} orders
 * @property {number} busy microseconds, less waiting for the printer and the reader
 * @property {number} time microseconds in all
 */

const ordinals = new Intl.PluralRules("en", { type: "ordinal" });
/** @type {Record<string, string | undefined>} */
const endings = { one: "st", two: "nd", few: "rd" };

export class Runner {
  #place = make("strong", "race-place");
  #progress = make("progress", "");
  #result = make("p", "race-result", "Getting ready…");
  #printer;
  /** @type {Heat | undefined} */
  #heat;
  #isHome = false;

  /** @param {string} title of the machine */
  constructor(title) {
    this.title = title;
    this.#printer = new Printer(`The page of ${title}`, { isQuiet: true });
    this.#progress.ariaLabel = `The progress of ${title}`;
    this.#progress.value = 0;
    this.element = make("div", "race-lane", make("h3", "", title, this.#place), this.#progress, this.#result, this.#printer.element);
  }

  /** @param {Heat} heat */
  enter(heat) {
    if (heat.ending.kind === "refusal") {
      this.withdraw(heat.ending.message);
      return;
    }
    this.#heat = heat;
    this.#printer.feed(heat.printed);
    this.#result.textContent = "Ready";
  }

  /** @param {string} reason */
  withdraw(reason) {
    this.element.classList.add("race-out");
    this.#result.textContent = `Cannot start: ${reason}`;
  }

  /** The machine's time at which its run ends, in any way. */
  get end() {
    return this.#heat?.time ?? 0;
  }

  /** Only a machine that stops normally gets a place. */
  get finishes() {
    return this.#heat?.ending.kind === "stop";
  }

  /**
   * @param {number} now
   * @param {Runner[]} field all the runners
   */
  show(now, field) {
    if (!this.#heat || this.#isHome) return;
    this.#printer.show(now);
    this.#isHome = now >= this.end;
    this.#progress.value = this.#isHome ? 1 : now / this.end;
    if (!this.#isHome) {
      this.#result.textContent = "Running…";
    } else if (this.finishes) {
      this.#award(this.#heat, 1 + field.filter((other) => other.finishes && other.end < this.end).length);
    } else {
      this.element.classList.add("race-out");
      this.#result.textContent = `Out after ${duration(this.end)}: ${this.#heat.ending.message}`;
    }
  }

  /**
   * @param {Heat} heat
   * @param {number} place
   */
  #award({ orders, busy }, place) {
    this.element.classList.add("race-home");
    this.element.classList.toggle("race-winner", place === 1);
    this.#place.textContent = `${place}${endings[ordinals.select(place)] ?? "th"}`;
    this.#result.textContent = `Finished in ${duration(this.end)}.\n${orders.toLocaleString("en")} orders took ${duration(busy)}, and the rest was waiting.`;
  }
}
