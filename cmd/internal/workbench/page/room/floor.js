// The machine on show: its panel and its devices, each given its part of a live run.

import { make } from "../dom.js";
import { Board } from "./board.js";
import { Hooter } from "./hooter.js";
import { Printer } from "./printer.js";
import { Reader } from "./reader.js";
import { Scope } from "./scope.js";

/**
 * @param {string} area of the floor's grid
 * @param {string} title
 * @param {HTMLElement} content
 */
const stand = (area, title, content) => make("section", `panel floor-${area}`, make("h2", "", title), content);

export class Floor {
  hooter = new Hooter();
  #printer = new Printer();
  /** @type {Reader | undefined} */
  #reader;
  /** @type {Scope | undefined} */
  #scope;
  #scopePlace = make("div", "");
  #readerPlace = make("div", "");
  #board;
  #shoot;
  #hasDrawn = false;

  /**
   * @param {import("./rows.js").Operate} operate
   * @param {(x: number, y: number) => void} shoot
   * @param {HTMLElement} settings goes under the panel
   */
  constructor(operate, shoot, settings) {
    this.#board = new Board(operate);
    this.#shoot = shoot;
    this.hooter.element.hidden = true;
    this.element = make(
      "div",
      "floor",
      stand("scope", "Scope", this.#scopePlace),
      stand("printer", "Printer", this.#printer.element),
      stand("board", "Control panel", make("div", "", this.#board.element, settings)),
      stand("reader", "Tape reader", this.#readerPlace),
    );
  }

  /**
   * @param {import("./slice.js").Setup} setup
   * @param {number} time
   */
  reset({ model, tape }, time) {
    const hasScope = model.scopeMin < model.scopeMax;
    this.#scope = hasScope ? new Scope({ low: model.scopeMin, high: model.scopeMax }, model.hasGun ? this.#shoot : undefined) : undefined;
    this.#scopePlace.replaceChildren(this.#scope?.element ?? "");
    this.#reader = new Reader({ holes: model.holes, sprocket: model.sprocket, width: model.tapeWidth });
    this.#reader.load(tape);
    this.#reader.feed([{ time, position: 0 }]);
    this.#readerPlace.replaceChildren(this.#reader.element);
    this.#hasDrawn = false;
    this.#printer.clear();
    this.hooter.clear();
    this.hooter.element.hidden = !model.hasHooter;
    this.#board.reset(model);
  }

  /**
   * Gives the best place to the scope, or to the printer, until the program shows which it uses.
   * @param {boolean} isWanted
   */
  showScope(isWanted) {
    this.element.classList.toggle("drawing", isWanted && this.#scope !== undefined);
  }

  /** @param {import("./slice.js").Slice} slice */
  feed({ time, strokes, printed, pulses, read }) {
    this.#hasDrawn ||= strokes.length > 0;
    if (this.#hasDrawn || printed.length > 0) this.showScope(this.#hasDrawn);
    this.#scope?.feed(strokes);
    this.#reader?.feed([{ time, position: read }]);
    this.#printer.feed(printed);
    this.hooter.feed(pulses);
  }

  /** @param {import("./slice.js").Moment} moment */
  show({ time, speed, lamps }) {
    for (const device of [this.#scope, this.#reader, this.#printer]) device?.show(time);
    this.hooter.show(time, speed);
    this.#board.show(lamps);
  }
}
