// Files coming in, by a button or by being dropped, and going out.

import { attach, find, make } from "./dom.js";

/** @typedef {import("./lane.js").Job} Job */

/** As maxFile in limits.go. It is checked here too, so that a huge file is not read at all. */
const MOST_MEGABYTES = 8;

/** @param {File} file */
export function checkSize(file) {
  if (file.size > MOST_MEGABYTES * 2 ** 20) throw new Error(`the workbench takes files of at most ${MOST_MEGABYTES} MB`);
}

/** @param {string} base64 */
export function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
}

/** @param {File} file */
async function base64Of(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/**
 * Returns an answer, or throws its first error if it is a refusal.
 * @param {any} answer
 */
export function accepted(answer) {
  if (!answer.refused) return answer;
  const { line, message } = answer.diagnostics.find((/** @type {{warning: boolean}} */ d) => !d.warning);
  throw new Error(line ? `line ${line}: ${message}` : message);
}

/**
 * Has the toolchain say what a file is, and decode it. If it cannot be used, the error says why.
 * @param {import("./lane.js").Ask} ask
 * @param {File} file
 * @param {{as?: "data" | "text", machine?: string}} [hints]
 * @returns {Promise<Partial<Omit<Job, "kind">> & {kind: "" | "assembly" | "tape" | "data" | "text"}>}
 */
export async function identify(ask, file, hints = {}) {
  checkSize(file);
  return accepted(await ask("open", { ...hints, name: file.name, file: await base64Of(file) }));
}

/** @param {unknown} error */
export function reason(error) {
  return (error instanceof Error ? error.message : String(error)).trim();
}

/**
 * @param {string} button the id of one that opens a picker
 * @param {string} input the id of that
 * @param {(file: File) => void} take
 */
export function onPick(button, input, take) {
  const picker = find(input, HTMLInputElement);
  find(button, HTMLButtonElement).onclick = () => picker.click();
  picker.onchange = () => {
    const file = picker.files?.[0];
    picker.value = ""; // so that the same file can be picked again
    if (file) take(file);
  };
}

/** @param {DragEvent} event */
function carriesFiles(event) {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/**
 * @param {HTMLElement} element
 * @param {(file: File, target: Element) => unknown} take is given the files one after another
 */
export function onDrop(element, take) {
  element.addEventListener("dragover", (event) => element.classList.toggle("dropping", carriesFiles(event)));
  element.addEventListener("dragleave", () => element.classList.remove("dropping"));
  element.addEventListener("drop", async (event) => {
    const target = event.target instanceof Element ? event.target : element;
    element.classList.remove("dropping");
    for (const file of [...(event.dataTransfer?.files ?? [])]) await take(file, target);
  });
}

// Wherever a file lands, the browser must not leave the page to show it.
for (const type of /** @type {const} */ (["dragover", "drop"])) {
  addEventListener(type, (event) => carriesFiles(event) && event.preventDefault());
}

const saver = make("a", "");

/**
 * @param {string} name
 * @param {BlobPart} bytes
 */
export function save(name, bytes) {
  attach(saver, bytes, "application/octet-stream");
  saver.download = name;
  saver.click();
}
