// The one run or step that is in hand, which Stop ends, and the page that it prints.

import { announce, find } from "./dom.js";
import { showDiagnostics } from "./editor.js";
import { Lane } from "./lane.js";

export const page = find("page", HTMLElement);
const stopButton = find("stop", HTMLButtonElement);
const lane = new Lane();
let whenStopped = () => {};

/**
 * Starts a task, in place of any that is in hand.
 * @param {(ask: import("./lane.js").Ask) => Promise<void>} task
 * @param {() => void} tidy is called if it is stopped
 */
export async function perform(task, tidy) {
  whenStopped = tidy;
  stopButton.disabled = false;
  const isLatest = await lane.start(task);
  if (isLatest) stopButton.disabled = true;
}

export function stop() {
  if (stopButton.disabled) return;
  lane.cancel();
  stopButton.disabled = true;
  whenStopped();
  announce("Stopped.");
}

/** @param {{page?: string, diagnostics: import("./lane.js").Diagnostic[]}} answer */
export function showPage(answer) {
  page.textContent = answer.page ?? "";
  page.classList.remove("stale");
  showDiagnostics(find("report", HTMLElement), answer.page === undefined ? [] : answer.diagnostics);
}
