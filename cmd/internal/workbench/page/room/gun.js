// The light gun: a pointer, a finger or the keyboard, aimed at a scope.

import { make } from "../dom.js";

/** @typedef {{x: number, y: number}} Spot in the scope's coordinates */
/** @typedef {import("./phosphor.js").Glow} Glow */

/**
 * @typedef {object} Screen
 * @property {number} low
 * @property {number} high
 * @property {number} across the tube's width, in the scope's units
 * @property {() => Glow[]} lit
 */

// How far a shot may miss, in CSS pixels.
const fingerReach = 36;
const pointerReach = 18;

const stepsAcross = 64; // of the arrow keys, where there is no dot to go to

/** @type {Record<string, Spot | undefined>} */
const arrows = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: 1 }, ArrowDown: { x: 0, y: -1 } };

/**
 * Returns the start of the stroke that costs least, if any is within a limit. The start is all that a gun sees of a stroke.
 * @param {Glow[]} glows
 * @param {(glow: Glow) => number} cost
 * @param {number} limit
 */
function best(glows, cost, limit) {
  let found;
  for (const glow of glows) {
    const own = cost(glow);
    if (own >= limit) continue;
    limit = own;
    found = { x: glow.x1, y: glow.y1 };
  }
  return found;
}

/**
 * @param {Spot} spot
 * @param {Glow} stroke
 */
function distance({ x, y }, { x1, y1, x2, y2, isPoint }) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const along = isPoint ? 0 : ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy);
  const share = Math.min(Math.max(along, 0), 1);
  return Math.hypot(x1 + share * dx - x, y1 + share * dy - y);
}

export class Gun {
  #sight = make("span", "tube-sight");
  #report = make("span", "unseen");
  hint = make("p", "tube-hint", "Touch or click a dot to fire the light gun. Or aim with the arrow keys, and press Enter.", this.#report);
  #aim = { x: 0, y: 0 };
  #glass;
  #screen;
  #shoot;

  /**
   * @param {HTMLElement} glass
   * @param {Screen} screen
   * @param {(x: number, y: number) => void} shoot
   */
  constructor(glass, screen, shoot) {
    this.#glass = glass;
    this.#screen = screen;
    this.#shoot = shoot;
    this.#report.role = "status";
    glass.role = "application";
    glass.ariaLabel = "Light gun. The arrow keys go from dot to dot, or by small steps with Shift. Enter shoots.";
    glass.tabIndex = 0;
    glass.append(this.#sight);
    glass.onclick = (event) => this.#point(event);
    glass.onkeydown = (event) => this.#press(event);
  }

  get #middle() {
    return (this.#screen.low + this.#screen.high) / 2;
  }

  get #dots() {
    return this.#screen.lit().filter(({ isPoint }) => isPoint);
  }

  /** @param {MouseEvent} event */
  #point(event) {
    const box = this.#glass.getBoundingClientRect();
    const unitsPerPixel = this.#screen.across / box.width;
    const spot = {
      x: this.#middle + (event.clientX - box.left - box.width / 2) * unitsPerPixel,
      y: this.#middle - (event.clientY - box.top - box.height / 2) * unitsPerPixel,
    };
    const isMouse = event instanceof PointerEvent && event.pointerType === "mouse";
    const reach = (isMouse ? pointerReach : fingerReach) * unitsPerPixel;
    const miss = (/** @type {Glow} */ glow) => distance(spot, glow);
    // Programs offer dots to be shot at, so a dot is preferred to a nearer line.
    this.#aimAt(best(this.#dots, miss, reach) ?? best(this.#screen.lit(), miss, reach) ?? spot);
    this.#fire();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const way = arrows[event.key];
    const isTrigger = event.key === "Enter" || event.key === " ";
    if (way || isTrigger) event.preventDefault();
    if (way) this.#move(way, event.shiftKey);
    if (isTrigger && !event.repeat) this.#fire();
  }

  /**
   * @param {Spot} way
   * @param {boolean} isFine
   */
  #move(way, isFine) {
    const { x, y } = this.#aim;
    const step = (this.#screen.high - this.#screen.low) / stepsAcross;
    const detour = (/** @type {Glow} */ { x1, y1 }) => {
      const ahead = (x1 - x) * way.x + (y1 - y) * way.y;
      const aside = Math.abs((x1 - x) * way.y - (y1 - y) * way.x);
      return ahead < step ? Infinity : ahead + 3 * aside; // so that the aim keeps to its row or column
    };
    const dot = isFine ? undefined : best(this.#dots, detour, Infinity);
    this.#aimAt(dot ?? { x: x + way.x * step, y: y + way.y * step });
    this.#report.textContent = `${dot ? "A dot" : "Aimed"} at ${this.#aim.x}, ${this.#aim.y}`;
  }

  /** @param {Spot} spot */
  #aimAt({ x, y }) {
    const { low, high, across } = this.#screen;
    const within = (/** @type {number} */ value) => Math.min(Math.max(Math.round(value), low), high);
    this.#aim = { x: within(x), y: within(y) };
    this.#sight.style.left = `${50 + (100 * (this.#aim.x - this.#middle)) / across}%`;
    this.#sight.style.top = `${50 - (100 * (this.#aim.y - this.#middle)) / across}%`;
  }

  #fire() {
    this.#report.textContent = `Shot at ${this.#aim.x}, ${this.#aim.y}`;
    this.#sight.animate({ opacity: [1, 0] }, { duration: 600, easing: "step-end" });
    this.#shoot(this.#aim.x, this.#aim.y);
  }
}
