// A bar beside each line, for its share of the machine's computing time.

import { find, make } from "./dom.js";
import { editor, margins } from "./editor.js";
import { duration } from "./names.js";

/** @typedef {{line: number, orders: number, microseconds: number}} Cost */

export const profiling = make("input", "");
profiling.type = "checkbox";
profiling.id = "profile";
find("optimise", HTMLElement).closest("label")?.after(make("label", "switch", profiling, " Profile"));

const note = make("p", "note");
note.id = "profile-note";
editor.after(note);

export function clearProfile() {
  editor.querySelectorAll(".cost").forEach((bar) => bar.remove());
  editor.classList.toggle("profiled", profiling.checked);
  note.textContent = "";
}

/**
 * Profiles a job, if that is wanted.
 * @param {import("./lane.js").Ask} ask
 * @param {import("./lane.js").Job} job
 */
export async function profile(ask, job) {
  if (!profiling.checked) return;
  const answer = await ask("profile", job);
  if (answer.refused || !profiling.checked) return;
  /** @type {Cost[]} the dearest first */
  const costs = answer.costs;
  if (costs.length === 0) {
    note.textContent = "There are no lines among which to share the time.";
    return;
  }
  const { busy_us, orders } = answer.stats;
  const cells = margins();
  for (const cost of costs) cells[cost.line - 1]?.append(bar(cost, costs[0], busy_us));
  const extent = answer.partial ? `, in the first ${orders.toLocaleString("en")} orders` : "";
  note.textContent = `Shares of ${duration(busy_us)} of computing${extent}. Line ${costs[0].line} takes most.`;
}

/**
 * @param {Cost} cost
 * @param {Cost} dearest whose bar is full
 * @param {number} total in microseconds
 */
function bar({ line, orders, microseconds }, dearest, total) {
  const percent = (100 * microseconds) / total;
  const share = percent >= 1 ? `${Math.round(percent)}%` : "<1%";
  const element = make("span", "cost");
  element.role = "img";
  element.title = `Line ${line}: ${share}, ${duration(microseconds)}, ${orders.toLocaleString("en")} orders`;
  element.dataset.share = share;
  element.style.setProperty("--length", `${(100 * microseconds) / dearest.microseconds}%`);
  return element;
}
