// The source, beside its IR and machine code, with matching lines lit together.

import { fill, find, keyboard, make, reveal } from "./dom.js";

/** @typedef {import("./lane.js").Diagnostic} Diagnostic */
/** @typedef {{text: string, from: number}} Line */

export const source = find("source", HTMLTextAreaElement);
export const data = find("data", HTMLTextAreaElement);
const backdrop = find("backdrop", HTMLElement);
const editor = /** @type {HTMLElement} */ (backdrop.parentElement);
const ir = find("ir", HTMLElement);
const assembly = find("assembly", HTMLElement);

let litLine = 0;

/**
 * @param {number} line of the source; 0 for none
 * @param {HTMLElement} [still] the box that is not to scroll
 */
export function light(line, still) {
  litLine = line;
  for (const box of [editor, ir, assembly]) {
    box.querySelectorAll(".lit").forEach((row) => row.classList.remove("lit"));
    const rows = box.querySelectorAll(`[data-from="${line}"]`);
    rows.forEach((row) => row.classList.add("lit"));
    if (box !== still) reveal(box, rows[0]);
  }
}

/** @param {number} line of the assembly that holds the next order; 0 for none */
export function markNext(line) {
  assembly.querySelector(".next")?.classList.remove("next");
  assembly.children[line - 1]?.classList.add("next");
  reveal(assembly, assembly.children[line - 1]);
}

/**
 * @param {HTMLElement} box
 * @param {Line[]} lines
 */
function list(box, lines) {
  fill(box, lines.map(({ text, from }) => {
    const row = make("div", "", text);
    if (from) row.dataset.from = String(from);
    return row;
  }));
}

export function redraw() {
  list(backdrop, source.value.split("\n").map((text, i) => ({ text, from: i + 1 })));
}

/** @param {{ir?: Line[], assembly?: Line[], diagnostics: Diagnostic[]}} built */
export function showCode(built) {
  for (const [box, lines] of /** @type {const} */ ([[ir, built.ir], [assembly, built.assembly]])) {
    box.classList.toggle("stale", !lines);
    if (lines) list(box, lines);
  }
  redraw();
  for (const d of built.diagnostics) {
    if (!d.warning && !d.inData) backdrop.children[d.line - 1]?.classList.add("wrong");
  }
  showDiagnostics(find("diagnostics", HTMLElement), built.diagnostics);
  reveal(assembly, assembly.querySelector("[data-from]"));
  light(litLine, editor);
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
  const at = area.value.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, Math.max(col - 1, 0));
  area.closest("details")?.setAttribute("open", "");
  area.focus();
  area.setSelectionRange(at, at);
  if (area === source) light(line);
}

/** @param {string} symbols */
export function offerSymbols(symbols) {
  keyboard(find("symbols", HTMLElement), [...symbols], (symbol) => {
    source.setRangeText(symbol, source.selectionStart, source.selectionEnd, "end");
    source.focus({ preventScroll: true });
    source.dispatchEvent(new Event("input"));
  });
}

function followCaret() {
  light(source.value.slice(0, source.selectionStart).split("\n").length, editor);
}

for (const event of ["keyup", "pointerup"]) source.addEventListener(event, followCaret);
source.addEventListener("input", () => {
  redraw();
  followCaret();
});

for (const box of [ir, assembly]) {
  box.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLElement && target.dataset.from) light(Number(target.dataset.from), box);
  });
  // With Shift, the arrows go from one source line to another.
  box.addEventListener("keydown", (event) => {
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!direction || !event.shiftKey) return;
    event.preventDefault();
    for (let line = litLine + direction; line >= 1 && line <= backdrop.children.length; line += direction) {
      if (box.querySelector(`[data-from="${line}"]`)) return light(line);
    }
  });
}
