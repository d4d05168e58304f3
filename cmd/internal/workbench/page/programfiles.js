// Opening and saving on the compilers' tab.

import { find } from "./dom.js";
import { accepted, bytesOf, identify, onDrop, onPick, reason, save } from "./files.js";
import { Lane } from "./lane.js";
import { dialects, machines } from "./names.js";
import { dataAwaitsProgram, desk, job, notify, openProgram } from "./program.js";

const opening = new Lane();
const saving = new Lane();

/**
 * @param {File} file
 * @param {"data"} [as]
 * @param {boolean} [keepsData] whether the data in hand came with this file
 */
async function open(file, as, keepsData = false) {
  let kindOpened = "";
  notify(`Opening ${file.name}…`);
  await opening.start(async (ask) => {
    try {
      const { kind, ...found } = await identify(ask, file, { as, machine: job().machine });
      const { dialect, machine, data, table } = job();
      if (kind === "data" || kind === "text") {
        desk.change({ ...found, lender: "" });
      } else if (found.dialect && !Object.hasOwn(dialects, found.dialect)) {
        throw new Error(`only the command line takes the dialect ${found.dialect}`);
      } else {
        const itsData = keepsData || dataAwaitsProgram() ? { data, table } : {};
        openProgram({ dialect, ...itsData, ...found, kind, machine: found.machine || machine });
      }
      kindOpened = kind;
      notify(`${file.name} is open${kind === "data" ? ", as data" : ""}.`);
    } catch (error) {
      notify(`${file.name} was not opened: ${reason(error)}`);
    }
  });
  return kindOpened;
}

/** The name of the program's file or example, without folder or ending. */
export function stem() {
  const name = desk.work.name || find("example", HTMLSelectElement).value;
  return name.replace(/.*\//, "").replace(/\.[^.]*$/, "") || "program";
}

/** @param {string} as */
function saveCompiled(as) {
  const now = job();
  const name = now.kind === "" ? `${stem()}-${now.machine}` : stem();
  saving.start(async (ask) => {
    try {
      const { file, ending } = accepted(await ask("save", { ...now, as }));
      save(name + ending, bytesOf(file));
    } catch (error) {
      notify(`Nothing was saved: ${reason(error)}`);
    }
  });
}

function saveSource() {
  const { source, kind, dialect } = job();
  save(stem() + (kind === "assembly" ? ".asm" : dialects[dialect].ending), source);
}

function saveData() {
  const { data, table } = job();
  save(stem() + (table || ".data"), data);
}

/** Enables the buttons for those files that the program has. */
export function offerFiles() {
  const { kind, data, machine } = job();
  const offers = {
    source: { has: kind !== "tape", action: saveSource },
    data: { has: data !== "", action: saveData },
    assembly: { has: kind === "", action: () => saveCompiled("assembly") },
    tape: { has: true, action: () => saveCompiled("tape") },
    core: { has: machines[machine].coreImages, action: () => saveCompiled("core") },
  };
  for (const [name, { has, action }] of Object.entries(offers)) {
    const button = find(`save-${name}`, HTMLButtonElement);
    button.disabled = !has;
    button.onclick = action;
  }
}

onPick("open", "program-file", (file) => open(file));
onPick("open-data", "data-file", (file) => open(file, "data"));

// A program and its data may be dropped together, in either order.
const panel = find("compilers", HTMLElement);
let dataWasDropped = false;
panel.addEventListener("drop", () => (dataWasDropped = false));
onDrop(panel, async (file, target) => {
  const kind = await open(file, target.closest("#data-drawer") ? "data" : undefined, dataWasDropped);
  dataWasDropped ||= kind === "data";
});
