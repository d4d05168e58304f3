// Running a program on every machine, and stepping it on one.

import { announce, fill, find, make } from "./dom.js";
import { light, markNext, showDiagnostics } from "./editor.js";
import { Lane } from "./lane.js";
import { duration, machines } from "./names.js";

/** @typedef {import("./lane.js").Job} Job */

const page = find("page", HTMLElement);
const figures = find("figures", HTMLElement);
const stopButton = find("stop", HTMLButtonElement);
const lane = new Lane();

/** @param {{page?: string, diagnostics: import("./lane.js").Diagnostic[]}} answer */
function showPage(answer) {
  page.textContent = answer.page ?? "";
  page.classList.remove("stale");
  showDiagnostics(find("report", HTMLElement), answer.page === undefined ? [] : answer.diagnostics);
}

/**
 * @param {string} text
 * @param {string} [className]
 */
function remark(text, className = "") {
  const cell = make("td", className, text);
  cell.colSpan = 5;
  return cell;
}

/** @param {any} answer */
function cells(answer) {
  if (answer.refused) return [remark(answer.diagnostics.find((/** @type {{warning: boolean}} */ d) => !d.warning).message)];
  const { program_words, runtime_words, orders, busy_us, elapsed_us } = answer.stats;
  const end = answer.outcome === "stopped" ? duration(elapsed_us) : answer.outcome;
  return [program_words, runtime_words, orders, duration(busy_us), end].map((value) => make("td", "", value.toLocaleString("en")));
}

/** @param {Job} job */
export async function run(job) {
  resetSteps();
  const rows = new Map(Object.entries(machines).map(([name, { title }]) => {
    const heading = make("th", "", title);
    heading.scope = "row";
    return [name, make("tr", name === job.machine ? "chosen" : "", heading, remark("…", "waiting"))];
  }));
  fill(figures, [...rows.values()]);
  figures.classList.remove("stale");
  page.classList.add("stale");
  stopButton.disabled = false;
  announce("Running…");
  const latest = await lane.start(async (ask) => {
    for (const [machine, row] of [...rows].sort(([a], [b]) => Number(b === job.machine) - Number(a === job.machine))) {
      const answer = await ask("run", { ...job, machine });
      row.lastChild?.replaceWith(...cells(answer));
      if (machine === job.machine) showPage(answer);
    }
    announce("");
  });
  if (latest) stopButton.disabled = true;
}

export function stop() {
  if (stopButton.disabled) return;
  lane.cancel();
  stopButton.disabled = true;
  figures.querySelectorAll(".waiting").forEach((cell) => (cell.textContent = "stopped"));
  announce("Stopped.");
}

/** Marks what is shown as belonging to an earlier program. */
export function outdate() {
  stop();
  resetSteps();
  page.classList.add("stale");
  figures.classList.add("stale");
}

const registers = find("registers", HTMLElement);
const nextOrder = find("next-order", HTMLOutputElement);
const back = find("step-back", HTMLButtonElement);
const reset = find("step-reset", HTMLButtonElement);

/** @type {number[]} the orders that had been obeyed at each pause */
let pauses = [];
/** @type {Map<string, string>} */
let lastValues = new Map();
// Steps wait their turn, so that none is lost when a key is held down.
let queue = Promise.resolve();

export function resetSteps() {
  if (pauses.length) lane.cancel();
  pauses = [];
  lastValues = new Map();
  registers.replaceChildren();
  nextOrder.textContent = "Obey one order, or one statement, and see the registers.";
  back.disabled = reset.disabled = true;
  markNext(0);
}

/**
 * @param {() => Job} job
 * @param {"order" | "statement" | "back"} how
 */
export function step(job, how) {
  stop();
  queue = queue.then(async () => {
    await lane.start(async (ask) => {
      const from = (how === "back" ? pauses.at(-2) : pauses.at(-1)) ?? 0;
      const answer = await ask("step", { ...job(), orders: from + Number(how === "order"), statement: how === "statement" });
      if (answer.refused) return announce("The program has errors.");
      if (how === "back") pauses.pop();
      else if (answer.orders !== from) pauses.push(answer.orders);
      showStep(answer);
    });
  });
}

/** @param {any} at */
function showStep(at) {
  announce("");
  showPage(at);
  const next = at.ended ? "The machine has stopped." : `Next: ${at.order}${at.line || !at.routine ? "" : `, in ${at.routine}`}`;
  nextOrder.textContent = `${next}   (${at.orders.toLocaleString("en")} obeyed, ${duration(at.microseconds)})`;
  fill(registers, at.registers.map((/** @type {{Name: string, Value: string}} */ { Name, Value }) => {
    const changed = (lastValues.get(Name) ?? Value) !== Value;
    lastValues.set(Name, Value);
    return make("div", "", make("dt", "", Name), make("dd", changed ? "changed" : "", Value));
  }));
  if (at.line) light(at.line);
  markNext(at.ended ? 0 : at.assembly);
  back.disabled = reset.disabled = pauses.length === 0;
}
