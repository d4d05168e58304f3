// The debugger's buttons and keys.

import { checkBreakpoints, summary, toggleHere } from "./breakpoints.js";
import { assembly } from "./code.js";
import { find, make } from "./dom.js";
import { source } from "./editor.js";
import { clearProfile, profiling } from "./profile.js";
import { run } from "./runs.js";
import { resetSteps, step } from "./steps.js";
import { variablesPanel } from "./variables.js";

/**
 * @param {string} id
 * @param {string} label
 */
function button(id, label) {
  const element = make("button", "", label);
  element.id = id;
  return element;
}

find("step-statement", HTMLElement).after(button("step-continue", "Continue"));
find("step-reset", HTMLElement).after(button("breakpoint", "Breakpoint"));
const registers = find("registers", HTMLElement);
registers.after(summary);
registers.closest(".panel")?.after(variablesPanel);

/** @param {() => import("./lane.js").Job} job returns the program as it now is */
export function debugJobs(job) {
  const commands = [
    { id: "step-order", action: () => step(job(), "order") },
    { id: "step-statement", key: "F10", action: () => step(job(), "statement") },
    { id: "step-continue", key: "F8", action: () => step(job(), "continue") },
    { id: "step-back", action: () => step(job(), "back") },
    { id: "step-reset", action: resetSteps },
    { id: "breakpoint", key: "F9", action: toggleHere },
  ];
  for (const { id, key, action } of commands) {
    const element = find(id, HTMLButtonElement);
    element.addEventListener("click", action);
    if (!key) continue;
    element.title = key;
    element.ariaKeyShortcuts = key;
    addEventListener("keydown", (event) => {
      const isModified = event.shiftKey || event.ctrlKey || event.altKey;
      if (event.key !== key || isModified || !element.checkVisibility()) return;
      event.preventDefault();
      action();
    });
  }
  source.addEventListener("breakpoint", () => checkBreakpoints(job()));
  assembly.addEventListener("built", () => checkBreakpoints(job()));
  profiling.addEventListener("change", () => (profiling.checked ? run(job()) : clearProfile()));
  resetSteps();
}
