// The start of the compilers' tab, and what happens when the program changes.

import { showCode } from "./code.js";
import { debugJobs } from "./debug.js";
import { announce, attach, fill, find, make } from "./dom.js";
import { caret, data, light, showDiagnostics, source } from "./editor.js";
import { bytesOf } from "./files.js";
import { Lane } from "./lane.js";
import { copyLink, dropStaleLink, followLink } from "./links.js";
import { dialects, learnNames, machines, targets } from "./names.js";
import { desk, examples, job, openExample } from "./program.js";
import { offerFiles, stem } from "./programfiles.js";
import { outdate, run, stop } from "./runs.js";

const example = find("example", HTMLSelectElement);
const dialect = find("dialect", HTMLSelectElement);
const machine = find("machine", HTMLSelectElement);
const tape = find("tape", HTMLImageElement);
const download = find("download", HTMLAnchorElement);
const translations = find("translations", HTMLElement);

const building = new Lane();

function build() {
  const now = job();
  download.hidden = true; // until it holds this program's tape
  return building.start(async (ask) => {
    const built = await ask("build", now);
    showCode(built);
    for (const part of [tape, translations]) part.classList.toggle("stale", Boolean(built.refused));
    if (built.refused) return;

    const { frames, svg } = await ask("tape", now);
    find("tape-length", HTMLElement).textContent = describeTape(frames, Boolean(svg));
    tape.hidden = true;
    if (svg) attach(tape, svg, "image/svg+xml");
    if (frames) attach(download, bytesOf(now.tape || built.tape), "application/octet-stream");
    download.download = now.kind === "" ? `${stem()}-${now.machine}.tape` : `${stem()}.tape`;

    const others = now.kind === "" ? targets.filter((name) => name !== now.dialect) : [];
    const panels = [];
    for (const to of others) panels.push(translation(to, await ask("translate", { ...now, to })));
    fill(translations, panels);
  });
}

/**
 * @param {number} frames
 * @param {boolean} isDrawn
 */
function describeTape(frames, isDrawn) {
  const framesToAFoot = 120;
  if (frames === 0) return "A core image has none";
  return `${frames.toLocaleString("en")} frames, ${(frames / framesToAFoot).toFixed(1)} feet${isDrawn ? "" : ": too long to draw"}`;
}

/**
 * @param {string} to
 * @param {{text?: string, diagnostics: import("./lane.js").Diagnostic[]}} answer
 */
function translation(to, answer) {
  const text = make("pre", "listing", answer.text ?? "");
  const notes = make("ul", "diagnostics");
  text.tabIndex = 0;
  showDiagnostics(notes, answer.diagnostics);
  return make("section", "panel", make("h2", "", `Translated: ${dialects[to].title}`), text, notes);
}

let typing = 0;

function edited() {
  dropStaleLink();
  offerFiles();
  outdate();
  clearTimeout(typing);
  typing = setTimeout(build, 250);
}

/** @param {Event} event says that a text has come whole: another program, or this one by Undo or Redo */
function opened(event) {
  if (event instanceof CustomEvent && event.detail.isEdit) {
    light(caret().line + 1);
    return edited();
  }
  dropStaleLink();
  offerFiles();
  light(0);
  clearTimeout(typing);
  build();
  run(job());
}

announce("Loading…");
await building.start(async (ask) => {
  await learnNames(ask);
  examples.push(...(await ask("examples", {})));
  announce("");
});
for (const [select, choices] of /** @type {const} */ ([[dialect, dialects], [machine, machines]])) {
  select.append(...Object.entries(choices).map(([name, { title }]) => new Option(title, name)));
}
for (const area of [source, data]) area.addEventListener("input", edited);
source.addEventListener("opened", opened);
debugJobs(job);
addEventListener("hashchange", () => followLink(true));

find("run", HTMLButtonElement).addEventListener("click", () => run(job()));
find("stop", HTMLButtonElement).addEventListener("click", stop);
find("link", HTMLButtonElement).addEventListener("click", copyLink);
addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run(job());
});

for (const [name, { title }] of Object.entries(dialects)) {
  const group = make("optgroup", "", ...examples.filter((e) => e.dialect === name).map((e) => new Option(`${e.name.replace(/.*\//, "")}: ${e.title}`, e.name)));
  group.label = title;
  example.append(group);
}
const resumed = desk.resume();
const followed = followLink(resumed);
if (!resumed && !followed) openExample(examples[0]);
