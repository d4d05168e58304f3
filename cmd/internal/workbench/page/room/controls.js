// The visitor's choices, above the machine. They only show a choice: room.js says what each one does.

import { fill, make } from "../dom.js";
import { machines } from "../names.js";

/** @typedef {import("./exhibits.js").Exhibit} Exhibit */

const speeds = [1, 10, 100, 1000];

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {T} element
 */
const named = (id, element) => Object.assign(element, { id: `room-${id}` });

export const exhibit = named("exhibit", make("select", ""));
export const machine = named("machine", make("select", ""));
export const speed = named("speed", make("select", ""));
export const again = named("again", make("button", "go", "Start again"));
export const race = named("race", make("button", "", "Race"));
export const open = named("open", make("button", "staff", "Open a tape…"));
export const picker = named("picker", Object.assign(make("input", ""), { type: "file", multiple: true, hidden: true }));
export const patch = named("patch", Object.assign(make("button", "room-patch"), { hidden: true }));
export const link = named("link", make("button", "staff", "Copy link"));
export const switches = named("switches", Object.assign(make("input", ""), { placeholder: "NAME=VALUE NAME=VALUE", spellcheck: false, autocapitalize: "off" }));

export const settings = make("label", "room-settings staff", "Set at the start", switches);

/**
 * @param {HTMLElement} hooter
 * @param {HTMLElement[]} screenButtons
 */
export function bar(hooter, screenButtons) {
  const forOneMachine = [make("label", "solo", "Machine", machine), make("label", "solo", "Speed", speed), make("span", "solo", again), make("span", "solo", hooter)];
  const buttons = make("span", "buttons", race, open, picker, link, ...screenButtons);
  return make("div", "controls", make("label", "", "Exhibit", exhibit), ...forOneMachine, buttons);
}

/**
 * @param {import("./link.js").Choice} choice
 * @param {Exhibit[]} exhibits among which is the one chosen
 */
export function show(choice, exhibits) {
  const groups = [...new Set(exhibits.map(({ group }) => group))].map((label) => {
    const options = exhibits.filter(({ group }) => group === label).map(({ title, name }) => new Option(title, name));
    return Object.assign(make("optgroup", "", ...options), { label });
  });
  fill(exhibit, groups);
  exhibit.value = choice.exhibit.name;
  fill(machine, Object.entries(machines).map(([name, { title }]) => new Option(title, name)));
  machine.value = choice.machine;
  const offered = [...new Set([...speeds, choice.speed])].sort((a, b) => a - b);
  fill(speed, offered.map((times) => new Option(times === 1 ? "True speed" : `${times} times as fast`, String(times))));
  speed.value = String(choice.speed);
  switches.value = choice.switches;
  race.ariaPressed = String(choice.isRace);
}
