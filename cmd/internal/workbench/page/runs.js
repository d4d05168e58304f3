// Running a program on every machine that can take it.

import { announce, fill, find, make } from "./dom.js";
import { duration, machines } from "./names.js";
import { clearProfile, profile } from "./profile.js";
import { resetSteps } from "./steps.js";
import { page, perform, showPage, stop } from "./work.js";

export { stop };

/** @typedef {import("./lane.js").Job} Job */

const figures = find("figures", HTMLElement);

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
  const sizes = program_words > 0 ? [program_words, runtime_words] : ["–", "–"]; // a bare tape does not tell them
  return [...sizes, orders, duration(busy_us), end].map((value) => make("td", "", value.toLocaleString("en")));
}

/** @param {Job} job */
export async function run(job) {
  resetSteps();
  clearProfile();
  // Assembly and tapes are for one machine alone.
  const names = job.kind ? [job.machine] : Object.keys(machines);
  const rows = new Map(names.map((name) => {
    const heading = make("th", "", machines[name]?.title ?? name);
    heading.scope = "row";
    return [name, make("tr", name === job.machine ? "chosen" : "", heading, remark("…", "waiting"))];
  }));
  fill(figures, [...rows.values()]);
  figures.classList.remove("stale");
  page.classList.add("stale");
  announce("Running…");
  const chosenFirst = [job.machine, ...names.filter((name) => name !== job.machine)];
  await perform(async (ask) => {
    for (const machine of chosenFirst) {
      const answer = await ask("run", { ...job, machine });
      rows.get(machine)?.lastChild?.replaceWith(...cells(answer));
      if (machine !== job.machine) continue;
      showPage(answer);
      await profile(ask, job);
    }
    announce("");
  }, giveUp);
}

function giveUp() {
  figures.querySelectorAll(".waiting").forEach((cell) => (cell.textContent = "stopped"));
}

/** Marks what is shown as belonging to an earlier program. */
export function outdate() {
  stop();
  resetSteps();
  clearProfile();
  page.classList.add("stale");
  figures.classList.add("stale");
}
