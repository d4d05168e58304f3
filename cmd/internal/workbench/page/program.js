// The program in hand on the compilers' tab, and the controls that show it.

import { Desk, firstLine, setText } from "./desk.js";
import { find } from "./dom.js";
import { data, offerSymbols, redraw, source } from "./editor.js";
import { dialects, machines } from "./names.js";

/** @typedef {import("./lane.js").Job} Job */
/** @typedef {{name: string, title: string, dialect: string, source: string, data: string}} Example */
/** @typedef {Required<Job> & {lender: string}} Program the lender is the example whose data it has, if that is untouched */

/** @type {Program} */
const BLANK = { source: "", data: "", dialect: "", machine: "", plain: false, kind: "", tape: "", name: "", table: "", lender: "" };

const example = find("example", HTMLSelectElement);
const dialect = find("dialect", HTMLSelectElement);
const machine = find("machine", HTMLSelectElement);
const optimise = find("optimise", HTMLInputElement);
const drawer = find("data-drawer", HTMLDetailsElement);
const tableNote = find("is-table", HTMLElement);

/** @type {Example[]} */
export const examples = [];

export const desk = new Desk({
  panel: find("compilers", HTMLElement),
  areas: [source, data],
  list: find("drafts", HTMLSelectElement),
  undo: find("undo-edit", HTMLButtonElement),
  redo: find("redo-edit", HTMLButtonElement),
  clear: find("clear-program", HTMLButtonElement),
  discard: find("discard", HTMLButtonElement),
  blank: (/** @type {Program} */ like = BLANK) => ({ ...BLANK, dialect: like.dialect, machine: like.machine }),
  title: (program) => (exampleOf(program) ? "" : program.name || firstLine(program.source, program.data)),
  show,
});

/** @returns {Job} */
export function job() {
  const { lender, ...rest } = desk.work;
  return { ...rest, ...choices(rest) };
}

/**
 * Opens a program as a new draft. The present one is kept, and Undo goes back to it.
 * @param {Partial<Program>} program
 */
export function openProgram(program) {
  const whole = { ...BLANK, ...program, ...choices(program) };
  const lender = whole.data ? exampleOf(whole)?.name : "";
  desk.open({ ...whole, lender: lender ?? "" });
}

/** @param {Example} chosen */
export function openExample({ source, data, dialect }) {
  openProgram({ source, data, dialect });
}

/** Reports whether the data is the user's own, and there is no program of theirs with it yet. */
export function dataAwaitsProgram() {
  const { source, kind, lender } = desk.work;
  const hasOwnProgram = kind === "tape" || (source.trim() !== "" && !examples.some((e) => e.source === source));
  return lender === "" && !hasOwnProgram;
}

/** @param {string} text stays until the program next changes */
export function notify(text) {
  find("notice", HTMLElement).textContent = text;
}

/**
 * A link or a draft may name a dialect or a machine that there is not.
 * @param {Partial<Job>} program
 */
function choices({ dialect = "", machine = "" }) {
  const known = Object.hasOwn(dialects, dialect) ? dialect : Object.keys(dialects)[0];
  return { dialect: known, machine: Object.hasOwn(machines, machine) ? machine : dialects[known]?.home };
}

/** @param {Program} program */
function exampleOf({ source, data, dialect }) {
  return examples.find((e) => e.source === source && e.data === data && e.dialect === dialect);
}

/** @param {Program} program */
function show(program, isEdit = false) {
  const { kind, name } = program;
  const chosen = choices(program);
  setText(source, program.source);
  setText(data, program.data);
  example.value = exampleOf(program)?.name ?? "";
  dialect.value = chosen.dialect;
  machine.value = chosen.machine;
  optimise.checked = !program.plain;
  tableNote.hidden = program.table === "";
  drawer.open = program.data !== "" || document.activeElement === data;

  source.dataset.kind = kind;
  source.readOnly = machine.disabled = kind === "tape";
  source.placeholder = kind === "tape" ? `${name} is loaded as it is, and has no source. Clear starts a new program.` : "";
  find("dialect-choice", HTMLElement).hidden = optimise.disabled = kind !== "";
  find("program-name", HTMLElement).textContent = kind === "assembly" ? `${name} (assembly)` : name;
  offerSymbols(kind === "" ? (dialects[chosen.dialect]?.symbols ?? "") : "");
  notify("");
  redraw();
  source.dispatchEvent(new CustomEvent("opened", { detail: { isEdit } }));
}

/**
 * Reports whether a text is still a version of an example: it has a third of its words, taken in pairs.
 * Whole lines would be too strict for a short example, and single words are common to all programs.
 * @param {string} text
 * @param {Example} original
 */
function isVersionOf(text, original) {
  /** @param {string} whole */
  const pairs = (whole) => (whole.replace(/#.*/g, "").match(/\S+/g) ?? []).map((word, i, words) => `${words[i - 1]} ${word}`);
  const present = new Set(pairs(text));
  const wanted = pairs(original.source);
  return wanted.filter((pair) => present.has(pair)).length >= wanted.length / 3;
}

/** An example's data goes when its program does, and comes back with it. */
function followLender() {
  const lender = examples.find(({ name }) => name === desk.work.lender);
  if (!lender) return;
  const lent = isVersionOf(source.value, lender) ? lender.data : "";
  if (lent === "" && data.value !== "") notify("The example's data has gone with its program.");
  data.value = lent;
}

/**
 * @param {Partial<Program>} change
 * @param {Event} event
 */
function edited(change, event) {
  desk.record(change, event);
  tableNote.hidden = desk.work.table === "";
  example.value = exampleOf(desk.work)?.name ?? "";
}

// These capture, so that job() is up to date for all other listeners.
source.addEventListener("input", (event) => {
  if (desk.work.kind === "tape") return show(desk.work);
  notify("");
  followLender();
  edited({ source: source.value, data: data.value }, event);
}, { capture: true });
data.addEventListener("input", (event) => {
  edited({ data: data.value, lender: "", table: data.value && desk.work.table }, event);
}, { capture: true });

for (const control of [dialect, machine, optimise]) {
  control.addEventListener("change", () => desk.change({ dialect: dialect.value, machine: machine.value, plain: !optimise.checked }));
}
example.addEventListener("change", () => {
  const chosen = examples.find(({ name }) => name === example.value);
  if (chosen) openExample(chosen);
});
