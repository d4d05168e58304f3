// The browser's storage, which may be full or barred. If work cannot be kept, the page says so.

import { find } from "./dom.js";

/** @typedef {"localStorage" | "sessionStorage"} Area the second is one browser tab's own */

/** @type {Map<string, string>} why each tab of the page is not keeping its work */
const failures = new Map();

/**
 * @param {Area} area
 * @param {string} key
 * @returns {any} undefined if there is nothing there that can be read
 */
export function read(area, key) {
  try {
    return JSON.parse(window[area].getItem(key) ?? "");
  } catch {
    return undefined;
  }
}

/** @param {string} prefix */
export function keysWith(prefix) {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/**
 * @param {Area} area
 * @param {string} key
 * @param {unknown} value undefined removes the key
 * @returns {string} why it could not be done, or ""
 */
export function write(area, key, value) {
  try {
    if (value === undefined) window[area].removeItem(key);
    else window[area].setItem(key, JSON.stringify(value));
    return "";
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    return isFull ? "The browser's storage is full" : "The browser bars this page from its storage";
  }
}

/**
 * @param {string} who
 * @param {string} failure "" if the work is kept
 */
export function reportKeeping(who, failure) {
  if (failure) failures.set(who, failure);
  else failures.delete(who);
  const [first] = failures.values();
  const text = first ? `${first}, so this draft is not being kept. Save it as a file.` : "";
  const alert = find("unkept", HTMLElement);
  // A screen reader would repeat it at every key.
  if (alert.textContent !== text) alert.textContent = text;
}

addEventListener("beforeunload", (event) => {
  if (failures.size > 0) event.preventDefault();
});
