// The reference card beside the source: the dialect's, or for assembly the machine's.

import { fill, find, make } from "./dom.js";
import { insert, source } from "./editor.js";
import { lookUp } from "./lookup.js";
import { onSubject, subject } from "./subject.js";
import { describe } from "./tip.js";

/** @typedef {import("./tip.js").Note} Note */
/** @typedef {{title: string, summary: string, numbers: string, sections: {title: string, notes: Note[]}[]}} Card */

const panel = find("card", HTMLElement);
const title = make("small", "");
const search = make("input", "");
const pages = make("div", "card-pages");
search.type = "search";
search.placeholder = "Find a word";
search.ariaLabel = "Find a word in the card";

/** @type {Card | undefined} */
let card;

/**
 * Puts an example on lines of its own, above the caret's line if the caret starts it, and otherwise below.
 * @param {string} example
 */
function insertExample(example) {
  const text = example.trimEnd();
  const at = source.selectionEnd;
  if (at === 0 || source.value[at - 1] === "\n") return insert(`${text}\n`, at, at);
  const lineEnd = `${source.value}\n`.indexOf("\n", at);
  insert(`\n${text}`, lineEnd, lineEnd);
}

/**
 * @param {string} heading
 * @param {...Node} contents
 */
function fold(heading, ...contents) {
  return make("details", "", make("summary", "", heading), ...contents);
}

/** @param {Note} note */
function entry(note) {
  const item = make("li", "", ...describe(note));
  const { example } = note;
  if (example) {
    const button = make("button", "example", make("small", "", "Insert "), make("code", "", example.trimEnd()));
    button.disabled = source.readOnly;
    button.onclick = () => insertExample(example);
    item.append(button);
  }
  return item;
}

/** Unless something is sought, only the first section is open, so that Tab need not pass every example. */
function showPages() {
  if (!card) return;
  const sought = search.value.trim().toLowerCase();
  /** @param {Note} note */
  const matches = ({ form, meaning, ascii = "" }) => `${form} ${ascii} ${meaning}`.toLowerCase().includes(sought);
  /** @type {HTMLElement[]} */
  const parts = [];
  for (const section of card.sections) {
    const notes = section.notes.filter(matches);
    if (notes.length === 0) continue;
    const part = fold(section.title, make("ul", "", ...notes.map(entry)));
    part.open = sought !== "" || parts.length === 0;
    parts.push(part);
  }
  if (!sought && card.numbers) parts.push(fold("Numbers", make("p", "", card.numbers)));
  if (!sought) parts.unshift(fold("In brief", make("p", "", card.summary)));
  if (parts.length === 0) parts.push(make("p", "", "The card has no such word."));
  fill(pages, parts);
}

async function showCard() {
  const kind = subject.kind === "tape" ? "assembly" : subject.kind;
  const next = await lookUp("card", { ...subject, kind });
  const isShown = next?.title === card?.title && subject.kind === panel.dataset.kind;
  if (isShown) return;
  card = next;
  panel.dataset.kind = subject.kind;
  if (!card) return panel.replaceChildren();
  title.textContent = card.title;
  search.value = "";
  showPages();
  fill(panel, [make("h2", "", "Card", title), search, pages]);
}

search.addEventListener("input", showPages);
onSubject(showCard);
