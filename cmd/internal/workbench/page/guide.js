// The guided first program. It watches the source and the page, and moves on when a step is done.

import { fill, make } from "./dom.js";
import { insert, onRedraw, source } from "./editor.js";
import { lookUp } from "./lookup.js";
import { dialects } from "./names.js";
import { page } from "./passages.js";
import { openProgram } from "./program.js";
import { onSubject, subject } from "./subject.js";

/** @typedef {{task: string, line: string, above: string, typed: string, printed: string, elsewhere: boolean}} Step */

/** @type {{dialect: string, source: string, steps: Step[], ending: string} | undefined} while the guide is open */
let lesson;
let stepsDone = 0;

const begin = make("button", "", "Write a first program");
const progress = make("small", "");
const task = make("p", "");
const type = make("button", "", "Type it for me");
const close = make("button", "", "Close");
const panel = make("section", "panel", make("h2", "", "First program", progress), task, make("div", "buttons", type, close));
begin.id = "begin-guide";
panel.id = "guide";
panel.hidden = true;
task.ariaLive = "polite";
source.closest(".panel")?.querySelector("h2")?.append(begin);
source.closest(".row")?.before(panel);

/** Reports whether the program in hand could be the lesson's, for another may be opened at any time. */
function isInDialect() {
  return subject.kind === "" && subject.dialect === lesson?.dialect;
}

function showStep() {
  if (!lesson) return;
  const step = lesson.steps[stepsDone];
  progress.textContent = step ? `Step ${stepsDone + 1} of ${lesson.steps.length}` : "Done";
  fill(task, [new Text(`${step?.task ?? lesson.ending} `), make("code", "", step?.line ?? "")]);
  type.hidden = !step?.line || !isInDialect();
}

/**
 * @param {Step} step
 * @param {string} printed
 */
function isDone(step, printed) {
  const rightMachine = !step.elsewhere || subject.machine !== dialects[subject.dialect].home;
  return rightMachine && new RegExp(step.typed).test(source.value) && new RegExp(step.printed).test(printed);
}

/**
 * Goes past the furthest step that is done, since one who knows the way may skip some.
 * @param {string} printed the page, if a run has just made it
 */
function notice(printed) {
  if (!lesson || !isInDialect()) return;
  const furthest = lesson.steps.map((step) => isDone(step, printed)).lastIndexOf(true);
  if (furthest < stepsDone) return;
  stepsDone = furthest + 1;
  showStep();
}

begin.onclick = async () => {
  const fresh = await lookUp("lesson", {});
  if (!fresh) return;
  openProgram({ source: fresh.source, data: "", dialect: fresh.dialect, machine: dialects[fresh.dialect].home });
  lesson = fresh;
  stepsDone = 0;
  panel.hidden = false;
  showStep();
  const blankLine = source.value.indexOf("\n") + 1;
  source.focus({ preventScroll: true });
  source.setSelectionRange(blankLine, blankLine);
};

type.onclick = () => {
  const step = lesson?.steps[stepsDone];
  if (!step || source.value.includes(step.line)) return;
  const found = source.value.search(new RegExp(`^ *${step.above}`, "m"));
  const at = found < 0 ? source.value.length : found;
  insert(`${step.line}\n`, at, at);
};

close.onclick = () => {
  lesson = undefined;
  panel.hidden = true;
  begin.focus();
};

onSubject(showStep);
onRedraw(() => notice(""));
new MutationObserver(() => {
  if (!page.classList.contains("stale")) notice(page.textContent ?? "");
}).observe(page, { childList: true, attributeFilter: ["class"] });
