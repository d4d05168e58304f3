// A Desk holds the work of one tab of the page. Every change passes through it, and so is kept and can be undone.

import { fill } from "./dom.js";
import { Drafts, newId, same, shaped } from "./drafts.js";
import { read, reportKeeping, write } from "./store.js";
import { onUndoKeys, runOf, Steps } from "./undo.js";

/** @typedef {import("./drafts.js").Work} Work */

/**
 * @template {Work} W
 * @typedef {object} Fittings
 * @property {HTMLElement} panel
 * @property {HTMLTextAreaElement[]} areas
 * @property {HTMLSelectElement} list of drafts
 * @property {HTMLButtonElement} undo
 * @property {HTMLButtonElement} redo
 * @property {HTMLButtonElement} clear
 * @property {HTMLButtonElement} discard
 * @property {(work?: W) => W} blank returns an empty draft, with the settings of the one given
 * @property {(work: W) => string} title returns "" for work that is not worth keeping
 * @property {(work: W, isEdit?: boolean) => void} show puts work in the controls; an edit is a step within one draft
 */

/** Characters of Undo, and as many of Redo, that outlast a reload. They are written at every key. */
const LASTING_STEPS = 200_000;
const TITLE_LENGTH = 40;

/** @template {Work} W */
export class Desk {
  #fittings;
  #drafts;
  #key;
  /** @type {Steps<{id: string, work: W}>} */
  #steps = new Steps([], -1);
  /** @type {Map<string, W>} each draft as this desk last saw it in storage */
  #seen = new Map();

  /** @param {Fittings<W>} fittings */
  constructor(fittings) {
    const { panel, areas, list } = fittings;
    this.#fittings = fittings;
    this.#drafts = new Drafts(panel.id, fittings.blank());
    this.#key = `autocode.${panel.id}.steps`;

    fittings.undo.onclick = () => this.#move(-1);
    fittings.redo.onclick = () => this.#move(1);
    fittings.clear.onclick = () => this.open(fittings.blank(this.work));
    fittings.discard.onclick = () => this.#discard();
    onUndoKeys(panel, areas, (direction) => this.#move(direction));
    for (const area of areas) {
      area.addEventListener("pointerdown", () => this.#steps.endRun());
      area.addEventListener("blur", () => this.#steps.endRun());
      area.addEventListener("keydown", ({ key }) => /^(Arrow|Page|Home|End)/.test(key) && this.#steps.endRun());
    }
    list.onchange = () => this.#openDraft(list.value);
    list.onfocus = () => this.#listDrafts();
    // Another tab may have written over the draft in hand, or removed it.
    this.#drafts.onChange(() => this.#steps.present && this.#keep());
  }

  get work() {
    return this.#steps.present?.work ?? this.#fittings.blank();
  }

  /** Takes up what this browser tab had before a reload, or else the latest draft. Returns whether there was either. */
  resume() {
    const stored = read("sessionStorage", this.#key);
    if (Array.isArray(stored?.states) && Number.isInteger(stored.at) && stored.states[stored.at]) {
      const states = stored.states.map((/** @type {any} */ s) => ({ id: String(s?.id), work: shaped(this.#fittings.blank(), s?.work) }));
      this.#steps = new Steps(states, stored.at);
    }
    // Something may also have been typed while the page was loading.
    if (this.#steps.present) {
      this.#show();
      return true;
    }
    const [latest] = this.#drafts.list();
    if (latest) this.#openDraft(latest.id);
    return latest !== undefined;
  }

  /**
   * Shows other work, as a draft of its own. The present one stays as it is.
   * @param {W} work
   */
  open(work) {
    if (this.#steps.present && same(work, this.work)) return this.#show();
    const twin = this.#drafts.list().find((draft) => same(work, draft.work));
    this.#steps.add({ id: twin?.id ?? newId(), work }, "");
    this.#show();
  }

  /**
   * Changes the present draft, and shows it.
   * @param {Partial<W>} change
   */
  change(change) {
    this.record(change);
    this.#fittings.show(this.work);
  }

  /**
   * Takes note of a change that the controls already show.
   * @param {Partial<W>} change
   * @param {Event} [event] that made it
   */
  record(change, event) {
    const work = { ...this.work, ...change };
    if (same(work, this.work)) return;
    this.#steps.add({ id: this.#steps.present?.id ?? newId(), work }, event ? runOf(event) : "");
    this.#keep();
  }

  /** @param {-1 | 1} direction */
  #move(direction) {
    if (!this.#steps.canMove(direction)) return;
    const { id } = this.#steps.present;
    this.#steps.move(direction);
    this.#show(id === this.#steps.present.id);
  }

  /** @param {string} id */
  #openDraft(id) {
    const draft = this.#drafts.get(id);
    if (!draft) return;
    this.#steps.add({ id, work: draft.work }, "");
    this.#show();
  }

  #discard() {
    this.#drafts.put(this.#steps.present?.id, undefined);
    this.open(this.#fittings.blank(this.work));
  }

  #show(isEdit = false) {
    this.#keep();
    this.#fittings.show(this.work, isEdit);
  }

  #keep() {
    const { undo, redo, panel } = this.#fittings;
    const failure = this.#keepDraft();
    const stepsFailure = write("sessionStorage", this.#key, this.#steps.nearest(LASTING_STEPS));
    // Steps that are out of date would hide the draft after a reload.
    if (stepsFailure) write("sessionStorage", this.#key, undefined);
    reportKeeping(panel.id, failure);
    undo.disabled = !this.#steps.canMove(-1);
    redo.disabled = !this.#steps.canMove(1);
    this.#listDrafts();
  }

  /** Returns why the draft could not be kept, or "". It never writes over what another tab has put there. */
  #keepDraft() {
    const { id, work } = this.#steps.present;
    const stored = this.#drafts.get(id)?.work;
    if (stored && same(stored, work)) {
      this.#seen.set(id, work);
      return "";
    }
    const seen = this.#seen.get(id);
    const isOthers = stored && !(seen && same(seen, stored));
    if (isOthers) this.#fork(id);
    const ownId = this.#steps.present.id;
    if (this.#fittings.title(work) === "") {
      this.#drafts.put(ownId, undefined);
      this.#seen.delete(ownId);
      return "";
    }
    const failure = this.#drafts.put(ownId, work);
    if (!failure) this.#seen.set(ownId, work);
    return failure;
  }

  /** @param {string} id of a draft that is now another tab's */
  #fork(id) {
    const ownId = newId();
    for (const state of this.#steps.states) {
      if (state.id === id) state.id = ownId;
    }
  }

  #listDrafts() {
    const { list, title, discard } = this.#fittings;
    const options = this.#drafts.list().map(({ id, time, work }) => {
      const when = new Date(time).toLocaleString("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });
      return new Option(`${title(work).slice(0, TITLE_LENGTH)} (${when})`, id);
    });
    const present = options.find(({ value }) => value === this.#steps.present?.id);
    const none = new Option(options.length > 0 ? `Choose one of ${options.length}…` : "None yet", "");
    fill(list, present ? options : [none, ...options]);
    list.value = present?.value ?? "";
    discard.disabled = !present;
  }
}

/**
 * Returns the first line that is not blank, of the first text that has one.
 * @param {...string} texts
 */
export function firstLine(...texts) {
  return texts.map((text) => /\S.*/.exec(text)?.[0]).find(Boolean) ?? "";
}

/**
 * Gives a text area another text, and leaves the caret where the two differ.
 * @param {HTMLTextAreaElement} area
 * @param {string} text
 */
export function setText(area, text) {
  const old = area.value;
  if (old === text) return;
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  area.value = text;
  area.setSelectionRange(text.length - tail, text.length - tail);
}
