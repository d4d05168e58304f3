// The tabs. One press of Tab reaches the chosen one, and the arrows move among them.

import { find } from "./dom.js";

const names = ["compilers", "room", "consoles"];

/** @type {((name: string) => void)[]} */
const listeners = [];

/** @param {(name: string) => void} listener is told whenever a tab is chosen */
export function onTab(listener) {
  listeners.push(listener);
}

/** @param {string} chosen */
export function showTab(chosen) {
  for (const name of names) {
    const tab = find(`${name}-tab`, HTMLElement);
    tab.ariaSelected = String(name === chosen);
    tab.tabIndex = name === chosen ? 0 : -1;
    find(name, HTMLElement).hidden = name !== chosen;
  }
  for (const listener of listeners) listener(chosen);
}

for (const [i, name] of names.entries()) {
  const tab = find(`${name}-tab`, HTMLElement);
  tab.onclick = () => showTab(name);
  tab.onkeydown = (event) => {
    const move = { ArrowRight: 1, ArrowLeft: -1, Home: -i, End: -1 - i }[event.key];
    if (move === undefined) return;
    event.preventDefault();
    const next = names[(i + move + names.length) % names.length];
    showTab(next);
    find(`${next}-tab`, HTMLElement).focus();
  };
}
showTab(names[0]);
