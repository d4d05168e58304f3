// The panes of IR and machine code, whose lines are lit together with the source's.

import { fill, find, make, reveal } from "./dom.js";
import { editor, light, litLine, markErrors, onLight, source } from "./editor.js";
import { lines } from "./lines.js";

/** @typedef {{text: string, from: number, address?: string, word?: string, altered?: boolean, next?: boolean}} Line */
/** @typedef {{ir?: Line[], assembly?: Line[]}} Listings */

const ir = find("ir", HTMLElement);
export const assembly = find("assembly", HTMLElement);
const remark = make("small", "");
find("assembly-title", HTMLElement).append(remark);

/** @type {Listings} the last that were built without errors */
let built = {};
let isStepping = false;

/** @param {Listings & {diagnostics: import("./lane.js").Diagnostic[]}} answer */
export function showCode(answer) {
  for (const box of [ir, assembly]) box.classList.toggle("stale", !answer.assembly);
  if (answer.assembly) built = answer;
  markErrors(answer.diagnostics);
  if (!isStepping) listBuilt();
  assembly.dispatchEvent(new Event("built"));
}

/**
 * Shows the code that is being stepped, which is not optimised, with the words that the store now holds.
 * @param {Listings} stepped
 */
export function showSteppedCode(stepped) {
  isStepping = true;
  remark.textContent = stepped.ir?.length ? "as stepped, not optimised" : "as it now stands";
  list(ir, stepped.ir);
  list(assembly, stepped.assembly);
}

export function leaveSteppedCode() {
  if (!isStepping) return;
  isStepping = false;
  remark.textContent = "";
  listBuilt();
}

function listBuilt() {
  list(ir, built.ir);
  list(assembly, built.assembly);
  reveal(assembly, assembly.querySelector("[data-from]"));
  light(litLine, editor);
}

/**
 * Rows whose text is as it was are kept, for a step changes few of them.
 * @param {HTMLElement} box
 * @param {Line[]} listing
 */
function list(box, listing = []) {
  const old = /** @type {HTMLElement[]} */ ([...box.children]);
  const isSameText = old.length === listing.length && old.every((row, i) => row.querySelector("code")?.textContent === listing[i].text);
  const rows = isSameText ? old : listing.map(({ text }) => make("div", "", make("code", "", text)));
  listing.forEach((line, i) => describe(rows[i], line));
  if (box === assembly) {
    listing.forEach((line, i) => placeInStore(rows[i], line));
    fitColumns(listing);
  }
  if (!isSameText) fill(box, rows);
  box.dispatchEvent(new Event("listed"));
}

/**
 * @param {HTMLElement} row
 * @param {Line} line
 */
function describe(row, { from, next }) {
  if (from) row.dataset.from = String(from);
  else delete row.dataset.from;
  row.classList.toggle("next", Boolean(next));
}

/**
 * @param {HTMLElement} row
 * @param {Line} line
 */
function placeInStore(row, { address = "", word = "", altered = false }) {
  if (row.children.length === 1) row.prepend(make("span", "address"), make("span", "word"));
  const [addressCell, wordCell] = row.children;
  if (addressCell.textContent !== address) addressCell.textContent = address;
  if (wordCell.textContent !== word) wordCell.textContent = word;
  wordCell.classList.toggle("altered", altered);
}

/**
 * Makes each column as wide as its widest entry.
 * @param {Line[]} listing
 */
function fitColumns(listing) {
  for (const column of /** @type {const} */ (["address", "word"])) {
    const width = listing.reduce((widest, line) => Math.max(widest, line[column]?.length ?? 0), 0);
    assembly.style.setProperty(`--${column}`, `${width}ch`);
  }
}

onLight((line, still) => {
  for (const box of [ir, assembly]) {
    box.querySelectorAll(".lit").forEach((row) => row.classList.remove("lit"));
    const rows = box.querySelectorAll(`[data-from="${line}"]`);
    rows.forEach((row) => row.classList.add("lit"));
    if (box !== still) reveal(box, rows[0]);
  }
});

/** Reports whether the code is a tape's or a core image's, with no source behind it. */
export function isBare() {
  return source.dataset.kind === "tape";
}

/** @param {Element | null | undefined} row of bare code, which is lit alone */
function lightRow(row) {
  if (!row) return;
  assembly.querySelector(".lit")?.classList.remove("lit");
  row.classList.add("lit");
  reveal(assembly, row);
}

/**
 * Goes from one source line to another, or in bare code from one word to another.
 * @param {HTMLElement} box
 * @param {number} direction
 */
function moveLight(box, direction) {
  if (box === assembly && isBare()) {
    const row = box.querySelector(".lit") ?? box.querySelector(".next");
    const neighbour = direction > 0 ? row?.nextElementSibling : row?.previousElementSibling;
    return lightRow(row ? neighbour : box.firstElementChild);
  }
  for (let line = litLine + direction; line >= 1 && line <= lines.length; line += direction) {
    if (box.querySelector(`[data-from="${line}"]`)) return light(line);
  }
}

for (const box of [ir, assembly]) {
  box.addEventListener("click", ({ target }) => {
    const row = target instanceof Element ? target.closest(".listing > div") : null;
    if (row instanceof HTMLElement && row.dataset.from) light(Number(row.dataset.from), box);
    else if (isBare()) lightRow(row);
  });
  box.addEventListener("keydown", (event) => {
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!direction || !event.shiftKey) return;
    event.preventDefault();
    moveLight(box, direction);
  });
}
