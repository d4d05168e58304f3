// What the source is written in, and so which cards explain it.

/** @typedef {{dialect: string, machine: string, assembly: boolean}} Subject */

/** @type {Subject} */
export let subject = { dialect: "", machine: "", assembly: false };

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener is told when the subject changes */
export function onSubject(listener) {
  listeners.push(listener);
}

/** @param {Subject} next */
export function setSubject({ dialect, machine, assembly }) {
  const next = { dialect, machine, assembly };
  if (JSON.stringify(next) === JSON.stringify(subject)) return;
  subject = next;
  for (const listener of listeners) listener();
}
