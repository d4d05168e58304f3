// The source: changing it, lighting a line of it, and marking its errors.

import { fill, find, keyboard, make, reveal } from "./dom.js";
import { drawLines, lines } from "./lines.js";

/** @typedef {import("./lane.js").Diagnostic} Diagnostic */

export const source = find("source", HTMLTextAreaElement);
export const data = find("data", HTMLTextAreaElement);
export const editor = /** @type {HTMLElement} */ (source.parentElement);

/** The line of the source that is lit; 0 for none. */
export let litLine = 0;

/** @type {((line: number, still?: HTMLElement) => void)[]} */
const lightListeners = [];
/** @type {(() => void)[]} */
const redrawListeners = [];

/** @param {(line: number, still?: HTMLElement) => void} listener is given the arguments of each call of light */
export function onLight(listener) {
  lightListeners.push(listener);
}

/** @param {() => void} listener is told whenever the rows have been brought up to date */
export function onRedraw(listener) {
  redrawListeners.push(listener);
}

/**
 * @param {number} line of the source; 0 for none
 * @param {HTMLElement} [still] the box that is not to scroll
 */
export function light(line, still) {
  litLine = line;
  const row = lines[line - 1]?.row;
  editor.querySelector(".lit")?.classList.remove("lit");
  row?.classList.add("lit");
  if (still !== editor) reveal(editor, row);
  for (const listener of lightListeners) listener(line, still);
}

/** Must follow any change to source.value that makes no input event. */
export function redraw() {
  drawLines(source.value);
  for (const listener of redrawListeners) listener();
}

/** Returns the margin of each line, in order. What is put in one stays with its line through edits. */
export function margins() {
  return lines.map(({ margin }) => margin);
}

/**
 * Changes the source as typing would, with an event before and one after.
 * @param {string} text
 * @param {number} [start] of what it replaces, which is otherwise the selection
 * @param {number} [end]
 */
export function insert(text, start = source.selectionStart, end = source.selectionEnd) {
  const change = { inputType: "insertReplacementText", data: text, bubbles: true };
  source.focus({ preventScroll: true });
  source.dispatchEvent(new InputEvent("beforeinput", change));
  source.setRangeText(text, start, end, "end");
  source.dispatchEvent(new InputEvent("input", change));
  reveal(editor, lines[litLine - 1]?.row);
}

/** Returns the caret's line and column, counted from 0. */
export function caret() {
  const above = source.value.slice(0, source.selectionStart).split("\n");
  return { line: above.length - 1, column: above[above.length - 1].length };
}

/**
 * Lists the diagnostics of the source and its data, and marks those of the source in its text.
 * @param {Diagnostic[]} diagnostics
 */
export function markErrors(diagnostics) {
  redraw();
  for (const line of lines) line.faults = [];
  for (const d of diagnostics) {
    const line = d.inData ? undefined : lines[d.line - 1];
    line?.faults.push({ ...blamed(line.text, d.col), kind: d.warning ? "doubt" : "mistake", message: d.message });
  }
  for (const line of lines) line.paint();
  showDiagnostics(find("diagnostics", HTMLElement), diagnostics);
}

/**
 * Returns what to underline: a character, or with no column the whole line.
 * @param {string} text of a line
 * @param {number} col
 */
function blamed(text, col) {
  if (!col) return { start: 0, end: Math.max(text.length, 1) };
  const start = offsetOf(text, col);
  return { start, end: Math.max(offsetOf(text, col + 1), start + 1) };
}

/**
 * The toolchain counts whole characters from 1, and a browser counts UTF-16 units from 0.
 * @param {string} text of a line
 * @param {number} col
 */
function offsetOf(text, col) {
  return [...text].slice(0, Math.max(col - 1, 0)).join("").length;
}

/**
 * Each is a button that goes to its place.
 * @param {HTMLElement} box
 * @param {Diagnostic[]} diagnostics
 * @param {HTMLTextAreaElement} [text] that they are about
 */
export function showDiagnostics(box, diagnostics, text = source) {
  fill(box, diagnostics.map((d) => {
    const place = d.line ? `${d.inData ? "Data line" : "Line"} ${d.line}: ` : "";
    const button = make("button", d.warning ? "warning" : "", place + d.message);
    button.onclick = () => goTo(d.inData ? data : text, d.line, d.col);
    return make("li", "", button);
  }));
}

/**
 * @param {HTMLTextAreaElement} area
 * @param {number} line
 * @param {number} col
 */
function goTo(area, line, col) {
  if (!line) return;
  const texts = area.value.split("\n");
  const lineStart = texts.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  const at = lineStart + offsetOf(texts[line - 1] ?? "", col);
  area.closest("details")?.setAttribute("open", "");
  area.focus();
  area.setSelectionRange(at, at);
  if (area === source) light(line);
}

/** @param {string} symbols */
export function offerSymbols(symbols) {
  keyboard(find("symbols", HTMLElement), [...symbols], insert);
}

function followCaret() {
  light(caret().line + 1, editor);
}

for (const event of ["keyup", "pointerup"]) source.addEventListener(event, followCaret);
source.addEventListener("input", () => {
  redraw();
  followCaret();
});
redraw();
