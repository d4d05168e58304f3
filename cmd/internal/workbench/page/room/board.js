// The control panel, drawn only from the machine's list of controls: its main rows, and the rest on request.

import { fill, make } from "../dom.js";
import { calmly } from "./calm.js";
import { makeRaster } from "./raster.js";
import { makeRow } from "./rows.js";

/** @typedef {import("./slice.js").Control} Control */

export class Board {
  #main = make("div", "board-groups");
  #rest = make("div", "board-groups board-rest");
  #summary = make("summary", "");
  #drawer = make("details", "", this.#summary, this.#rest);
  #note = make("p", "board-note");
  element = make("div", "board", this.#main, this.#drawer, this.#note);
  /** @type {import("./rows.js").Row[]} */
  #rows = [];
  /** @type {Control[]} those that are not made until they are asked for */
  #unmade = [];
  /** @type {Record<string, string> | undefined} */
  #lamps;
  #redraw = calmly(() => this.#draw());
  #machine = "";
  #radix = 10;
  #operate;

  /** @param {import("./rows.js").Operate} operate */
  constructor(operate) {
    this.#operate = operate;
    this.#drawer.ontoggle = () => this.#makeRest();
  }

  /** @param {Pick<import("./slice.js").Model, "name" | "radix" | "controls">} model */
  reset({ name, radix, controls }) {
    this.#drawer.open &&= name === this.#machine;
    this.#machine = name;
    this.#radix = radix;
    this.#rows = [];
    this.#lamps = undefined;
    this.#unmade = controls.filter(({ main }) => !main);
    fill(this.#main, this.#groups(controls.filter(({ main }) => main)));
    this.#rest.replaceChildren();
    this.#drawer.hidden = this.#unmade.length === 0;
    this.#summary.textContent = `${this.#unmade.length} more rows`;
    this.#note.textContent = `The layout of this panel is ours, and is not that of the original console. Numbers are in base ${radix}.`;
    this.#makeRest();
  }

  /** @param {Record<string, string>} lamps */
  show(lamps) {
    if (lamps === this.#lamps) return;
    this.#lamps = lamps;
    this.#redraw();
  }

  #draw() {
    if (!this.#lamps) return;
    for (const row of this.#rows) row.show(this.#lamps);
  }

  #makeRest() {
    if (!this.#drawer.open) return;
    this.#rest.append(...this.#groups(this.#unmade.splice(0)));
    this.#draw();
  }

  /** @param {Control[]} controls */
  #groups(controls) {
    const names = new Set(controls.map(({ group }) => group));
    return [...names].map((name) => this.#group(name, controls.filter(({ group }) => group === name)));
  }

  /**
   * @param {string} name
   * @param {Control[]} controls
   */
  #group(name, controls) {
    const lines = controls.filter(({ dots }) => dots);
    const rows = controls.filter(({ dots }) => !dots).map((control) => makeRow(control, this.#radix, this.#operate));
    if (lines.length > 0) rows.push(makeRaster(lines));
    this.#rows.push(...rows);
    return make("fieldset", "board-group", make("legend", "", name), ...rows.map(({ element }) => element));
  }
}
