// What a visitor reads first: what is on show, what to do with it, and how the machine is getting on.

import { make } from "../dom.js";
import { duration } from "../names.js";
import { calmly } from "./calm.js";

const endings = { stop: "Stopped", fault: "Stopped by a fault", limit: "Switched off", refusal: "Cannot run" };

export class Placard {
  #title = make("h2", "placard-title");
  #advice = make("p", "placard-advice");
  #notes = make("p", "placard-notes");
  #state = make("p", "placard-state");
  #clock = make("p", "placard-clock");
  element = make("div", "placard", make("div", "", this.#title, this.#advice, this.#notes), make("div", "placard-meter", this.#state, this.#clock));
  #reading = "";
  #redraw = calmly(() => (this.#clock.textContent = this.#reading));

  constructor() {
    this.#state.role = "status";
    this.#notes.role = "status";
    this.#clock.role = "timer";
    this.#clock.ariaLabel = "The machine's time";
  }

  /**
   * @param {string} title
   * @param {string} advice
   * @param {string[]} [notes]
   */
  describe(title, advice, notes = []) {
    this.#title.textContent = title;
    this.#advice.textContent = advice;
    this.note(notes.join("\n"));
  }

  /** @param {string} text */
  note(text) {
    this.#notes.textContent = text;
  }

  /** @param {Pick<import("./slice.js").Moment, "time" | "orders" | "isLoading" | "ending">} moment */
  show({ time, orders, isLoading, ending }) {
    let state = isLoading ? "Loading the tape" : "Running";
    if (ending) state = [endings[ending.kind], ending.message].filter(Boolean).join(": ");
    // A screen reader would say it again at each writing.
    if (state !== this.#state.textContent) this.#state.textContent = state;
    this.element.dataset.state = ending?.kind ?? (isLoading ? "loading" : "running");
    this.#reading = isLoading || orders === 0 ? "" : `${duration(time)} · ${orders.toLocaleString("en")} orders`;
    this.#redraw();
  }
}
