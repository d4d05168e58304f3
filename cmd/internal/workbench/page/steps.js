// Moving a machine on by an order, by a statement or to a breakpoint, and back again.

import { breakpoints } from "./breakpoints.js";
import { assembly, leaveSteppedCode, showSteppedCode } from "./code.js";
import { announce, fill, find, make, reveal } from "./dom.js";
import { editor, light } from "./editor.js";
import { lines } from "./lines.js";
import { duration } from "./names.js";
import { showVariables, withoutVariables } from "./variables.js";
import { perform, showPage, stop } from "./work.js";

/** @typedef {{orders: number, ready: boolean}} Moment */
/** @typedef {"order" | "statement" | "continue" | "back"} Move */

const registers = find("registers", HTMLElement);
const nextOrder = find("next-order", HTMLOutputElement);
const back = find("step-back", HTMLButtonElement);
const reset = find("step-reset", HTMLButtonElement);

// On a small screen the source is out of sight of the buttons, so its line is repeated beside them.
const inHand = make("p", "");
inHand.id = "in-hand";
nextOrder.after(inHand);

const start = { orders: 0, ready: false };
/** @type {Moment[]} at which the machine has paused */
let pauses = [];
/** @type {Map<string, string>} */
let lastValues = new Map();

/** @type {Move[]} Moves wait their turn, so that none is lost when a key is held down. The first is in hand. */
let waiting = [];

export function resetSteps() {
  if (waiting.length) stop();
  pauses = [];
  lastValues = new Map();
  registers.replaceChildren();
  nextOrder.textContent = "Obey one order or one statement, or continue to a breakpoint.";
  back.disabled = reset.disabled = true;
  markLine(0);
  withoutVariables("Step or continue to see them.");
  leaveSteppedCode();
}

/**
 * @param {import("./lane.js").Job} job
 * @param {Move} move
 */
export async function step(job, move) {
  if (waiting.length) return void waiting.push(move);
  stop();
  const moves = [move];
  waiting = moves;
  await perform(async (ask) => {
    for (; moves.length > 0; moves.shift()) await makeMove(ask, job, moves[0]);
  }, () => (waiting = []));
  if (waiting === moves) waiting = [];
}

/**
 * @param {import("./lane.js").Ask} ask
 * @param {import("./lane.js").Job} job
 * @param {Move} move
 */
async function makeMove(ask, job, move) {
  const last = pauses.at(-1) ?? start;
  const route = move === "back" ? { from: pauses.at(-2) ?? start, since: pauses.at(-3) ?? start } : { from: last, since: last, move };
  announce(move === "continue" ? "Running…" : "");
  const answer = await ask("debug", { ...job, ...route, ...breakpoints() });
  if (answer.refused) {
    const error = answer.diagnostics.find((/** @type {{warning: boolean}} */ d) => !d.warning);
    return announce(`The program cannot be stepped: ${error.message}`);
  }
  const hasMoved = answer.moment.orders !== last.orders || answer.moment.ready !== last.ready;
  if (move === "back") pauses.pop();
  else if (hasMoved) pauses.push(answer.moment);
  announce("");
  showStep(answer);
}

/** @param {any} at */
function showStep(at) {
  showPage(at);
  showSteppedCode(at);
  nextOrder.textContent = `${whereabouts(at)}   (${at.moment.orders.toLocaleString("en")} obeyed, ${duration(at.microseconds)})`;
  fill(registers, at.registers.map((/** @type {{Name: string, Value: string}} */ { Name, Value }) => {
    const changed = (lastValues.get(Name) ?? Value) !== Value;
    lastValues.set(Name, Value);
    return make("div", "", make("dt", "", Name), make("dd", changed ? "changed" : "", Value));
  }));
  if (at.variables.length) showVariables(at.variables, at.within ? "as they were when the last statement began" : "");
  else if (at.ir.length) withoutVariables("None can be seen from here.");
  else withoutVariables("Only a source program has variables. The code pane shows each word as it now is.");
  light(at.line);
  markLine(at.line);
  reveal(assembly, assembly.querySelector(".next"));
  back.disabled = reset.disabled = pauses.length === 0;
}

/** @param {{state: string, order: string, line: number, routine?: string}} at */
function whereabouts({ state, order, line, routine }) {
  const next = `Next: ${order}${routine ? `, in ${routine}` : ""}`;
  const place = line ? ` at line ${line}` : "";
  switch (state) {
    case "ended":
      return "The machine has stopped.";
    case "halted":
      return `The machine has halted${place}; Continue goes on.`;
    case "running":
      return `Still running; Continue goes on. ${next}`;
    case "breakpoint":
      return `Breakpoint${place}. ${next}`;
    default:
      return next;
  }
}

/** @param {number} line that the machine is at, which stays marked wherever the caret goes; 0 for none */
function markLine(line) {
  editor.querySelector(".in-hand")?.classList.remove("in-hand");
  lines[line - 1]?.row.classList.add("in-hand");
  inHand.textContent = lines[line - 1] ? `Line ${line}: ${lines[line - 1].text.trim()}` : "";
}
