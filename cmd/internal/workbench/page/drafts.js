// Drafts, which all of a browser's tabs share. Each has a key of its own, so that writing one cannot harm another.

import { keysWith, read, write } from "./store.js";

/** @typedef {Record<string, string | boolean>} Work the values of some controls */

/**
 * @param {Work} a
 * @param {Work} b
 */
export function same(a, b) {
  return Object.keys(a).every((key) => a[key] === b[key]);
}

/**
 * Makes work of something stored, which may be damaged or of another version.
 * @template {Work} W
 * @param {W} blank
 * @param {any} stored
 * @returns {W}
 */
export function shaped(blank, stored) {
  const fields = Object.entries(blank).map(([key, value]) => [key, typeof stored?.[key] === typeof value ? stored[key] : value]);
  return Object.fromEntries(fields);
}

export function newId() {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** @template {Work} W */
export class Drafts {
  #prefix;
  #blank;

  /**
   * @param {string} name
   * @param {W} blank
   */
  constructor(name, blank) {
    this.#prefix = `autocode.${name}.draft.`;
    this.#blank = blank;
  }

  /** Returns them all, the latest first. */
  list() {
    const drafts = keysWith(this.#prefix).flatMap((key) => this.get(key.slice(this.#prefix.length)) ?? []);
    return drafts.sort((a, b) => b.time - a.time);
  }

  /** @param {string} id */
  get(id) {
    const stored = read("localStorage", this.#prefix + id);
    if (!stored?.work) return undefined;
    return { id, time: Number(stored.time) || 0, work: shaped(this.#blank, stored.work) };
  }

  /**
   * @param {string} id
   * @param {W | undefined} work undefined discards the draft
   * @returns {string} why it could not be done, or ""
   */
  put(id, work) {
    return write("localStorage", this.#prefix + id, work && { time: Date.now(), work });
  }

  /** @param {() => void} listener is told when another of the browser's tabs changes a draft */
  onChange(listener) {
    addEventListener("storage", ({ key }) => key?.startsWith(this.#prefix) && listener());
  }
}
