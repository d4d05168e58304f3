// What the source is written in, and so which cards explain it.

import { source } from "./editor.js";
import { job } from "./program.js";

export let subject = { dialect: "", machine: "", kind: "" };

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener is told when the subject changes */
export function onSubject(listener) {
  listeners.push(listener);
}

/** Takes the subject from the program in hand. */
export function followProgram() {
  const { dialect, machine, kind = "" } = job();
  const next = { dialect, machine, kind };
  if (!dialect || JSON.stringify(next) === JSON.stringify(subject)) return;
  subject = next;
  for (const listener of listeners) listener();
}

source.addEventListener("opened", followProgram);
