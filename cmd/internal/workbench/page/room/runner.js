// One machine's lane in the race.

import { make } from "../dom.js";
import { duration } from "../names.js";
import { Printer } from "./printer.js";

/**
 * @typedef {object} Heat a machine's whole run, or its refusal
 * @property {boolean} [refused]
 * @property {import("../lane.js").Diagnostic[]} diagnostics
 * @property {string} outcome
 * @property {{orders: number, busy_us: number, elapsed_us: number}} stats
 * @property {import("./printer.js").Typing[]} typed
 */

const ordinals = new Intl.PluralRules("en", { type: "ordinal" });
/** @type {Record<string, string | undefined>} */
const endings = { one: "st", two: "nd", few: "rd" };

/** @param {Heat} heat */
function complaint({ diagnostics }) {
  const { message, line, inData } = diagnostics.find(({ warning }) => !warning) ?? diagnostics[0];
  return line > 0 ? `${message} (line ${line}${inData ? " of the data" : ""})` : message;
}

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
    if (heat.refused) {
      this.withdraw(complaint(heat));
      return;
    }
    this.#heat = heat;
    this.#printer.feed(heat.typed);
    this.#result.textContent = "Ready";
  }

  /** @param {string} reason */
  withdraw(reason) {
    this.element.classList.add("race-out");
    this.#result.textContent = `Cannot run this program: ${reason}`;
  }

  /** The machine's time at which its run ends, in any way. */
  get end() {
    return this.#heat?.stats.elapsed_us ?? 0;
  }

  /** Only a machine that stops normally gets a place. */
  get finishes() {
    return this.#heat?.outcome === "stopped";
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
      this.#result.textContent = `Out after ${duration(this.end)}: ${complaint(this.#heat)}`;
    }
  }

  /**
   * @param {Heat} heat
   * @param {number} place
   */
  #award({ stats }, place) {
    this.element.classList.add("race-home");
    this.element.classList.toggle("race-winner", place === 1);
    this.#place.textContent = `${place}${endings[ordinals.select(place)] ?? "th"}`;
    this.#result.textContent = `Finished in ${duration(this.end)}, with ${duration(stats.busy_us)} of computing and ${stats.orders.toLocaleString("en")} orders.`;
  }
}
