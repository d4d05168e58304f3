// Breakpoints: in the source's margin, or at the addresses of a tape that has no source.

import { assembly, isBare } from "./code.js";
import { make } from "./dom.js";
import { caret, editor, litLine, onRedraw, source } from "./editor.js";
import { Lane } from "./lane.js";
import { lines } from "./lines.js";

/** @typedef {import("./lines.js").Line} Line */

/**
 * The editor keeps a Line as others come and go, so its breakpoint follows it.
 * @type {Map<Line, {dot: HTMLElement, text: string, hasCode: boolean}>}
 */
const marks = new Map();
/** @type {Set<string>} */
const addresses = new Set();

/** Says in words where the breakpoints are. */
export const summary = make("p", "note");
summary.id = "breakpoints";
summary.ariaLive = "polite";

/** Returns them as the toolchain takes them. */
export function breakpoints() {
  return { lines: [...marks.keys()].map(numberOf), addresses: isBare() ? [...addresses] : [] };
}

/** @param {Line} line */
function numberOf(line) {
  return Number(line.row.dataset.from);
}

/** Sets or clears the breakpoint of the line or the word that is in hand. */
export function toggleHere() {
  if (isBare()) return toggleAddress(assembly.querySelector(".lit .address") ?? assembly.querySelector(".next .address"));
  const isTyping = document.activeElement === source;
  toggleLine(lines[isTyping || !litLine ? caret().line : litLine - 1]);
}

/** @param {Line | undefined} line */
function toggleLine(line) {
  if (!line || isBare()) return;
  if (marks.has(line)) {
    unmark(line);
  } else {
    const dot = make("span", "breakpoint");
    line.margin.append(dot);
    marks.set(line, { dot, text: line.text, hasCode: true });
    source.dispatchEvent(new Event("breakpoint"));
  }
  show();
}

/** @param {Line} line */
function unmark(line) {
  marks.get(line)?.dot.remove();
  marks.delete(line);
}

/** @param {Element | null} cell */
function toggleAddress(cell) {
  const address = cell?.textContent;
  if (!address) return;
  if (!addresses.delete(address)) addresses.add(address);
  showAddresses();
}

const checking = new Lane();

/**
 * Finds which breakpoints are on lines that have no code.
 * @param {import("./lane.js").Job} job
 */
export function checkBreakpoints(job) {
  if (marks.size === 0) return;
  checking.start(async (ask) => {
    const answer = await ask("breakable", job);
    if (answer.refused) return;
    for (const [line, mark] of marks) mark.hasCode = answer.lines.includes(numberOf(line));
    show();
  });
}

function show() {
  const places = [];
  for (const [line, { dot, hasCode }] of [...marks].sort(([a], [b]) => numberOf(a) - numberOf(b))) {
    dot.classList.toggle("idle", !hasCode);
    dot.title = hasCode ? "Breakpoint" : "This line has no code, so the machine will not stop here";
    places.push(`line ${numberOf(line)}${hasCode ? "" : " (no code there, so no stop)"}`);
  }
  if (isBare()) places.push(...[...addresses].sort().map((address) => `address ${address.trim()}`));
  const hint = `No breakpoints. Press ${isBare() ? "an address in the code" : "a line's number"} to set one.`;
  const text = places.length ? `Breakpoints: ${places.join(", ")}.` : hint;
  if (summary.textContent !== text) summary.textContent = text; // or it would be read out again
}

function showAddresses() {
  const bare = isBare();
  assembly.classList.toggle("bare", bare);
  for (const cell of assembly.querySelectorAll(".address")) {
    cell.classList.toggle("marked", bare && addresses.has(cell.textContent ?? ""));
  }
  show();
}

editor.addEventListener("click", ({ target }) => {
  const margin = target instanceof Element ? target.closest(".margin") : null;
  toggleLine(lines.find((line) => line.margin === margin));
});
assembly.addEventListener("click", ({ target }) => {
  if (isBare() && target instanceof Element) toggleAddress(target.closest(".address"));
});
assembly.addEventListener("listed", showAddresses);

onRedraw(() => {
  for (const line of marks.keys()) {
    if (!line.row.isConnected) unmark(line);
  }
  show();
});

function followEdit() {
  checking.cancel();
  for (const [line, mark] of marks) mark.text = line.text;
}

source.addEventListener("input", followEdit);
// In another program, only a line that is still the same keeps its breakpoint.
source.addEventListener("opened", (event) => {
  const isUndoneEdit = event instanceof CustomEvent && event.detail.isEdit;
  if (!isUndoneEdit) {
    for (const [line, { text }] of marks) {
      if (line.text !== text) unmark(line);
    }
    addresses.clear();
  }
  followEdit();
  showAddresses();
});
show();
