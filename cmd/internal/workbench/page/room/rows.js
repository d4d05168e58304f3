// The rows of a control panel. Each is an element, and a function that makes it show the machine's binary digits.

import { keyboard, make } from "../dom.js";

/** @typedef {import("./slice.js").Control} Control */
/** @typedef {{element: HTMLElement, show: (lamps: Record<string, string>) => void}} Row */
/** @typedef {(control: Control, value: string) => void} Operate is given a value in the machine's radix */

const mostBesideName = 20; // digits; a longer row has a line to itself

/**
 * @param {string} digits binary
 * @param {number} radix
 */
const written = (digits, radix) => BigInt(`0b${digits}`).toString(radix);

/**
 * Puts binary digits in the order in which a row has them from the left, or back again.
 * @param {Control} control
 * @param {string} digits
 */
export const inPlace = (control, digits) => (control.backwards ? [...digits].reverse().join("") : digits);

/**
 * Returns the power of two for which a digit stands.
 * @param {Control} control
 * @param {number} place from the left
 */
const powerAt = (control, place) => (control.backwards ? place : control.digits - 1 - place);

/**
 * Makes a row that is drawn again only when the machine's digits change. So a switch
 * stays where it was put, though the machine has yet to hear of it.
 * @param {Control} control
 * @param {HTMLElement} element
 * @param {(digits: string) => void} draw
 * @returns {Row}
 */
function row(control, element, draw) {
  let shown = "";
  element.dataset.control = control.name;
  element.title = control.title;
  return {
    element,
    show(lamps) {
      if (lamps[control.name] === shown) return;
      shown = lamps[control.name];
      draw(shown);
    },
  };
}

/**
 * Lays out a long row, with its digits in threes on an octal machine and in fives on another.
 * @param {Control} control
 * @param {number} radix
 * @param {HTMLElement} digits
 * @param {HTMLElement} value
 */
function longRow(control, radix, digits, value) {
  const together = radix === 8 ? 3 : 5;
  for (const [i, digit] of [...digits.children].entries()) {
    const cluster = Math.floor(powerAt(control, i) / together);
    digit.classList.toggle("odd", cluster % 2 === 1);
  }
  return make("div", control.digits > mostBesideName ? "board-row wide" : "board-row", make("span", "board-name", control.name), digits, value);
}

/**
 * Makes a key for each digit of a row, to be reached by the arrows.
 * @param {Control} control
 * @param {string} className
 * @param {(place: number) => void} press is told the key's place from the left
 */
function keysOf(control, className, press) {
  const toolbar = make("div", "board-digits");
  toolbar.role = "toolbar";
  toolbar.ariaLabel = `${control.name}: ${control.title}`;
  keyboard(toolbar, Array.from({ length: control.digits }, (_, i) => String(i)), (place) => press(Number(place)));
  for (const [i, key] of [...toolbar.children].entries()) {
    key.className = className;
    key.textContent = "";
    key.ariaLabel = `${control.name}, digit worth ${2 ** powerAt(control, i)}`;
  }
  return toolbar;
}

/**
 * @param {Control} control
 * @param {number} radix
 */
function lampRow(control, radix) {
  const lamps = Array.from({ length: control.digits }, () => make("i", "board-lamp"));
  const value = make("span", "board-value");
  return row(control, longRow(control, radix, make("div", "board-digits", ...lamps), value), (digits) => {
    const placed = inPlace(control, digits);
    for (const [i, lamp] of lamps.entries()) lamp.classList.toggle("on", placed[i] === "1");
    value.textContent = written(digits, radix);
  });
}

/**
 * The switches may be flipped one by one, or their value typed.
 * @param {Control} control
 * @param {number} radix
 * @param {Operate} operate
 */
function switchRow(control, radix, operate) {
  let positions = "0".repeat(control.digits);
  const value = make("input", "board-value");
  const draw = (/** @type {string} */ digits) => {
    positions = inPlace(control, digits);
    for (const [i, key] of [...keys.children].entries()) key.ariaPressed = String(positions[i] === "1");
    value.value = written(digits, radix);
    value.setCustomValidity("");
  };
  const set = (/** @type {string} */ digits) => {
    draw(digits);
    operate(control, value.value);
  };
  const flipped = (/** @type {number} */ i) => positions.slice(0, i) + (positions[i] === "1" ? "0" : "1") + positions.slice(i + 1);
  const keys = keysOf(control, "board-switch", (i) => set(inPlace(control, flipped(i))));
  value.ariaLabel = `${control.name}, in base ${radix}`;
  value.onchange = () => {
    const figures = [...value.value.trim()].map((figure) => parseInt(figure, radix));
    const number = figures.reduce((sum, figure) => sum * radix + figure, 0);
    const most = 2 ** control.digits - 1;
    if (number <= most) return set(number.toString(2).padStart(control.digits, "0"));
    value.setCustomValidity(`${control.name} takes a number from 0 to ${most.toString(radix)}, in base ${radix}.`);
    value.reportValidity();
  };
  return row(control, longRow(control, radix, keys, value), draw);
}

/**
 * @param {Control} control
 * @param {number} radix
 * @param {Operate} operate
 */
function buttonRow(control, radix, operate) {
  const keys = keysOf(control, "board-push", (i) => operate(control, (2 ** powerAt(control, i)).toString(radix)));
  const value = make("span", "board-value");
  return row(control, longRow(control, radix, keys, value), (digits) => {
    for (const [i, key] of [...keys.children].entries()) key.classList.toggle("on", inPlace(control, digits)[i] === "1");
    value.textContent = written(digits, radix);
  });
}

/**
 * @param {Control} control
 * @param {Operate} operate
 */
function loneSwitch(control, operate) {
  const lever = make("button", "board-switch");
  const draw = (/** @type {string} */ digit) => {
    lever.ariaPressed = String(digit === "1");
  };
  lever.onclick = () => {
    const digit = lever.ariaPressed === "true" ? "0" : "1";
    draw(digit);
    operate(control, digit);
  };
  return row(control, make("label", "board-lone", lever, control.name), draw);
}

/**
 * @param {Control} control
 * @param {Operate} operate
 */
function loneButton(control, operate) {
  const button = make("button", "board-push");
  button.onclick = () => operate(control, "1");
  return row(control, make("label", "board-lone", button, control.name), (digit) => button.classList.toggle("on", digit === "1"));
}

/**
 * @param {Control} control
 * @param {number} radix
 * @param {Operate} operate
 * @returns {Row}
 */
export function makeRow(control, radix, operate) {
  const isLone = control.digits === 1;
  if (control.kind === "switches") return isLone ? loneSwitch(control, operate) : switchRow(control, radix, operate);
  if (control.kind === "buttons") return isLone ? loneButton(control, operate) : buttonRow(control, radix, operate);
  return lampRow(control, radix);
}
