// The Variables panel.

import { fill, make, reveal } from "./dom.js";

/** @typedef {{name: string, value?: string, changed: boolean, elements?: Variable[], length?: number}} Variable */

const remark = make("small", "");
const title = make("span", "", "Variables");
title.id = "variables-title";

const box = make("div", "variables");
box.id = "variables";
box.tabIndex = 0;
box.role = "group";
box.setAttribute("aria-labelledby", title.id);

export const variablesPanel = make("section", "panel", make("h2", "", title, remark), box);

/** @type {Set<string>} the arrays that have been opened */
const opened = new Set();

/** @param {string} text that stands in their place */
export function withoutVariables(text) {
  remark.textContent = "";
  box.replaceChildren(make("p", "note", text));
}

/**
 * @param {Variable[]} variables
 * @param {string} when they had these values
 */
export function showVariables(variables, when) {
  remark.textContent = when;
  const focused = box.querySelector("summary:focus")?.parentElement?.dataset.name;
  const scalars = variables.filter(({ elements }) => !elements);
  const arrays = variables.filter(({ elements }) => elements).map(array);
  fill(box, [values(scalars), ...arrays]);
  arrays.find(({ dataset }) => dataset.name === focused)?.querySelector("summary")?.focus();
  reveal(box, box.querySelector(".changed"));
}

/** @param {Variable[]} variables */
function values(variables) {
  return make("dl", "values", ...variables.map(({ name, value = "", changed }) => {
    const shown = make("dd", "", changed ? make("mark", "", value) : value);
    return make("div", changed ? "changed" : "", make("dt", "", name), shown);
  }));
}

/**
 * Even while it is closed, an array tells what has just changed in it.
 * @param {Variable} variable
 */
function array({ name, elements = [], length = 0 }) {
  const summary = make("summary", "", `${name}, ${length.toLocaleString("en")} values `);
  const changes = elements.filter(({ changed }) => changed);
  if (changes.length) {
    const others = changes.length > 1 ? ", and more" : "";
    summary.append(make("mark", "changed", `${changes[0].name} = ${changes[0].value}${others}`));
  }
  const details = make("details", "", summary, values(elements));
  if (elements.length < length) details.append(make("p", "note", "Of the rest, only those that have just changed are shown."));
  details.dataset.name = name;
  details.open = opened.has(name);
  details.ontoggle = () => (details.open ? opened.add(name) : opened.delete(name));
  return details;
}
