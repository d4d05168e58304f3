// The controls, and what happens when the program changes.

import { announce, attach, fill, find, make } from "./dom.js";
import { showCode } from "./code.js";
import { data, light, offerSymbols, redraw, showDiagnostics, source } from "./editor.js";
import { Lane } from "./lane.js";
import { dialects, learnNames, machines, targets } from "./names.js";
import { outdate, run, stop } from "./runs.js";
import { debugJobs } from "./debug.js";

/** @typedef {import("./lane.js").Job} Job */

const example = find("example", HTMLSelectElement);
const dialect = find("dialect", HTMLSelectElement);
const machine = find("machine", HTMLSelectElement);
const optimise = find("optimise", HTMLInputElement);
const tape = find("tape", HTMLImageElement);
const download = find("download", HTMLAnchorElement);
const translations = find("translations", HTMLElement);

/** @returns {Job} */
function job() {
  return { source: source.value, data: data.value, dialect: dialect.value, machine: machine.value, plain: !optimise.checked };
}

debugJobs(job);

const building = new Lane();

function build() {
  const now = job();
  return building.start(async (ask) => {
    const built = await ask("build", now);
    showCode(built);
    for (const part of [tape, translations]) part.classList.toggle("stale", Boolean(built.refused));
    download.hidden = true;
    if (built.refused) return;
    attach(download, Uint8Array.from(atob(built.tape), (c) => c.charCodeAt(0)), "application/octet-stream");
    download.download = `${example.value.replace(/.*\/|\..*/g, "") || "program"}-${now.machine}.tape`;

    const drawn = await ask("tape", now);
    attach(tape, drawn.svg, "image/svg+xml");
    find("tape-length", HTMLElement).textContent = `${drawn.frames.toLocaleString("en")} frames, ${(drawn.frames / 120).toFixed(1)} feet`;

    const panels = [];
    for (const to of targets.filter((name) => name !== now.dialect)) panels.push(translation(to, await ask("translate", { ...now, to })));
    fill(translations, panels);
  });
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

/** Takes up a program that has come whole. */
function open() {
  offerSymbols(dialects[dialect.value].symbols);
  find("data-drawer", HTMLDetailsElement).open = data.value !== "";
  redraw();
  light(0);
  build();
  run(job());
}

let typing = 0;

function edited() {
  example.value = "";
  outdate();
  clearTimeout(typing);
  typing = setTimeout(build, 250);
}

/** The link keeps the program in its fragment, which a browser sends to no server. */
async function copyLink() {
  const { plain, ...rest } = job();
  history.replaceState(null, "", `#${new URLSearchParams(plain ? { ...rest, plain: "1" } : rest)}`);
  try {
    await navigator.clipboard.writeText(location.href);
    announce("The link is copied.");
  } catch {
    announce("The link is in the address bar.");
  }
}

function followLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  if (!link.has("source")) return false;
  /** @type {(name: string, choices: object, otherwise: string) => string} */
  const chosen = (name, choices, otherwise) => Object.keys(choices).find((key) => key === link.get(name)) ?? otherwise;
  example.value = "";
  source.value = link.get("source") ?? "";
  data.value = link.get("data") ?? "";
  dialect.value = chosen("dialect", dialects, Object.keys(dialects)[0]);
  machine.value = chosen("machine", machines, dialects[dialect.value].home);
  optimise.checked = !link.has("plain");
  open();
  return true;
}

/** @type {{name: string, title: string, dialect: string, source: string, data: string}[]} */
let examples = [];

function openExample() {
  const chosen = examples.find((e) => e.name === example.value);
  if (!chosen) return;
  source.value = chosen.source;
  data.value = chosen.data;
  dialect.value = chosen.dialect;
  machine.value = dialects[chosen.dialect].home;
  open();
}

announce("Loading…");
await building.start(async (ask) => {
  await learnNames(ask);
  examples = await ask("examples", {});
  announce("");
});
for (const [select, choices] of /** @type {const} */ ([[dialect, dialects], [machine, machines]])) {
  select.append(...Object.entries(choices).map(([name, { title }]) => new Option(title, name)));
}
for (const control of [dialect, machine, optimise]) control.addEventListener("change", open);
for (const area of [source, data]) area.addEventListener("input", edited);
example.addEventListener("change", openExample);
addEventListener("hashchange", followLink);

for (const [id, action] of Object.entries({
  run: () => run(job()),
  stop,
  link: copyLink,
})) {
  find(id, HTMLButtonElement).addEventListener("click", action);
}
addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run(job());
});

for (const [name, { title }] of Object.entries(dialects)) {
  const group = make("optgroup", "", ...examples.filter((e) => e.dialect === name).map((e) => new Option(`${e.name.replace(/.*\//, "")}: ${e.title}`, e.name)));
  group.label = title;
  example.append(group);
}
// Something may have been typed while the toolchain was loading.
if (source.value !== "" && location.hash === "") edited();
if (!followLink() && source.value === "") {
  example.value = examples[0]?.name ?? "";
  openExample();
}
