// The tab for the On-Line consoles. The keys only write a script, which is obeyed afresh whenever it changes.

import { offerFiles } from "./consolefiles.js";
import { Desk, firstLine, setText } from "./desk.js";
import { attach, find, keyboard } from "./dom.js";
import { showDiagnostics } from "./editor.js";
import { Lane } from "./lane.js";
import { onTab } from "./tabs.js";

/** @typedef {import("./consolefiles.js").Sitting} Sitting */

const FIXED_1971 = "SYST USER TYPE CASE EDIT LIST REPT TEST ENTER ERASE RESET";

/** @type {Record<string, {title: string, fixed: string, variable: string, example: string, hasCards?: boolean}>} */
const systems = {
  molsf: {
    title: "MOLSF, 1971",
    fixed: `L0 I II III V REAL CMPLX ${FIXED_1971} LOAD STORE DISPLAY`,
    variable: "+ - * / SQ SQRT INV DIFF SUM PROD SORT LS RS REFL UP DOWN EVAL SUB MAX MOD NEG CTX ENL CON SIN COS LOG EXP PWR ATAN ARG DEL CONV ID",
    example: `II CTX 201 ID + 1 * 12 STORE T        # t from 0 to 24
* -.12 EXP STORE E                    # an envelope
* (SIN T) STORE Y                     # a damped wave within it
DISPLAY ,Y.E RETURN
MAX Y DISPLAY (F1.4) DISPLAY 1 RETURN
`,
  },
  stl: {
    title: "STL, 1964",
    fixed: "I II III IV V IX XI XII XIII XIV XV XVI XVII XVIII XIX LIST REPEAT TEST ENTER ERASE RESET LOAD STORE DISPLAY",
    variable: "+ - * / SQ SQRT CONJ INV DIFF SUM LS RS REFL EVAL SUB MAX MOD CTX ENL CON SIN COS LOG EXP ATAN ARG DEL ID",
    example: `V CTX A 026 127
I DISPLAY 31 6666LLB $5 STORE G ERASE    # draw a gamma
II ID * 3.14159 SUB 0 III EXP STORE C    # a circle
SQ SQ + C DISPLAY RETURN                 # with an epicycle
IX DISPLAY 'CURVE ' $5 G
`,
  },
  col: {
    title: "COL, 1971",
    hasCards: true,
    fixed: `L0 I II III IV SET CLR TAB ${FIXED_1971} LOAD STORE DISPLAY`,
    variable: "+ - * / SQ SQRT CONJ INV SUM SORT LS RS REFL UP DOWN EVAL SUB MAX MOD NEG CTX SIN COS LOG EXP ATAN ARG DEL ID",
    example: `II '    PEAR' STORE '    FIG' STORE '    APPLE' STORE
III INV SORT 5 RETURN MAX 1,3 RETURN DISPLAY RETURN
I LOAD LII 2 SIN 'FIG' RETURN 'DATE' RETURN DISPLAY RETURN
`,
  },
};
const operands = [..."1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ+-.,()?$:¬", "SPACE", "BACK", "RETURN"];

const system = find("system", HTMLSelectElement);
const script = find("script", HTMLTextAreaElement);
const cards = find("cards", HTMLTextAreaElement);
const saveLink = find("save", HTMLAnchorElement);
const operators = find("operators", HTMLElement);
const transcript = find("transcript", HTMLElement);
const lane = new Lane();

/** @type {Sitting} */
const BLANK = { system: Object.keys(systems)[0], script: "", cards: "", saved: "" };

const desk = new Desk({
  panel: find("consoles", HTMLElement),
  areas: [script, cards],
  list: find("console-drafts", HTMLSelectElement),
  undo: find("undo", HTMLButtonElement),
  redo: find("redo", HTMLButtonElement),
  clear: find("clear", HTMLButtonElement),
  discard: find("console-discard", HTMLButtonElement),
  blank: (/** @type {Sitting} */ like = BLANK) => ({ ...BLANK, system: like.system }),
  title,
  show,
});

/** Whether the last key was a character, to which the next may be joined. */
let inWord = false;

function obey() {
  saveLink.hidden = true; // until it holds what these keys make
  return lane.start(async (ask) => {
    const answer = await ask("console", { system: system.value, source: script.value, data: cards.value, saved: desk.work.saved });
    showDiagnostics(find("problems", HTMLElement), answer.diagnostics, script);
    if (answer.refused) return;
    attach(find("scope", HTMLImageElement), answer.svg, "image/svg+xml");
    if (answer.saved) attach(saveLink, answer.saved, "application/json");
    find("level", HTMLElement).textContent = answer.level === "LIST" ? "Making a list" : `Level ${answer.level}`;
    transcript.textContent = answer.transcript;
    transcript.scrollTop = transcript.scrollHeight;
  });
}

/**
 * @param {string} name
 * @param {boolean} character
 */
function press(name, character) {
  const text = script.value;
  const joins = character && inWord;
  // Letters side by side might spell the name of a key, so they are tied instead.
  const tie = /[A-Z]$/.test(text) && /[A-Z0]/.test(name) ? "‿" : "";
  const gap = joins ? tie : /(^|\s)$/.test(text) ? "" : " ";
  script.value = text + (!joins && /#[^\n]*$/.test(text) ? "\n" : gap) + name + (name === "RETURN" ? "\n" : "");
  script.scrollTop = script.scrollHeight;
  inWord = character;
  desk.record({ script: script.value });
  obey();
}

/** @param {Sitting} sitting */
function title({ system, script, cards, saved }) {
  const own = script === systems[system]?.example ? "" : script;
  return firstLine(own, cards, saved && "Loaded storage");
}

/** @param {Sitting} sitting */
function show(sitting) {
  system.value = Object.hasOwn(systems, sitting.system) ? sitting.system : BLANK.system;
  setText(script, sitting.script);
  setText(cards, sitting.cards);
  inWord = false;
  if (operators.dataset.system !== system.value) layKeys();
  find("console-notice", HTMLElement).textContent = "";
  if (sitting.cards) find("cards-drawer", HTMLDetailsElement).open = true;
  obey();
}

function layKeys() {
  const { fixed, variable, hasCards } = systems[system.value];
  const round = fixed.split(" ");
  // The levels I and V are always written with their L, so as not to be taken for letters.
  keyboard(operators, [...round, ...variable.split(" ")], (name) => press(/^[IV]$/.test(name) ? `L${name}` : name, false));
  round.forEach((_, i) => operators.children[i].setAttribute("data-fixed", ""));
  operators.dataset.system = system.value;
  for (const id of ["cards-drawer", "open-cards", "save-cards"]) find(id, HTMLElement).hidden = !hasCards;
}

function openExample() {
  desk.open({ ...BLANK, system: system.value, script: systems[system.value].example });
}

system.append(...Object.entries(systems).map(([name, { title }]) => new Option(title, name)));
system.addEventListener("change", openExample);
keyboard(find("operands", HTMLElement), operands, (name) => press(name, name.length === 1));
for (const area of [script, cards]) {
  area.addEventListener("input", (event) => {
    inWord = false;
    desk.record({ script: script.value, cards: cards.value }, event);
    obey();
  });
}
find("demonstrate", HTMLElement).onclick = openExample;
offerFiles(desk);

onTab((name) => {
  const isFirstVisit = name === "consoles" && !operators.hasChildNodes();
  if (isFirstVisit && !desk.resume()) openExample();
});
