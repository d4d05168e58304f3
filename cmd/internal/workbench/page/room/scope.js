// A machine's scope: a round tube, whose picture glows and fades in the machine's own time.

import { make } from "../dom.js";
import { calmly, reducedMotion, seldom } from "./calm.js";
import { Cues } from "./cues.js";
import { Gun } from "./gun.js";
import { Phosphor } from "./phosphor.js";

const pixels = 900;
const squareShare = 0.7; // of the tube's width, so that the corners of the picture are just on the glass
const shades = 24; // strokes of one shade are painted together

// A stroke is painted three times: a halo, the green, and a core that is nearly white when it is fresh.
const coats = [
  { colour: "#19ff6e", widths: { letter: 6, line: 10, point: 15 }, opacity: (/** @type {number} */ light) => 0.14 * light ** 2 },
  { colour: "#38f587", widths: { letter: 1.8, line: 3.4, point: 7 }, opacity: (/** @type {number} */ light) => light },
  { colour: "#e2ffe9", widths: { letter: 0.8, line: 1.4, point: 3.8 }, opacity: (/** @type {number} */ light) => light ** 4 },
];
const faintestCoat = 0.02;

/** @typedef {"letter" | "line" | "point"} Nib */
/** @type {Nib[]} */
const nibs = ["letter", "line", "point"];
const longestLetterStroke = 7; // pixels; strokes so short are painted finely, or a character would be a blot

/**
 * @param {number} count
 * @param {string} thing
 */
const counted = (count, thing) => `${count} ${thing}${count === 1 ? "" : "s"}`;

export class Scope {
  #canvas = make("canvas", "");
  #glass = make("div", "tube-glass", this.#canvas);
  element = make("div", "tube", make("div", "tube-bezel", this.#glass));
  /** @type {Cues<import("./phosphor.js").Stroke>} */
  #cues = new Cues();
  #phosphor = new Phosphor();
  #repaint = calmly(() => this.#paint());
  #redescribe = seldom(() => this.#describe(), 1000);
  #now = NaN;
  #middle;
  #across;

  /**
   * @param {{low: number, high: number}} range of the coordinates
   * @param {(x: number, y: number) => void} [shoot] if the machine has a light gun
   */
  constructor({ low, high }, shoot) {
    this.#middle = (low + high) / 2;
    this.#across = (high - low) / squareShare;
    this.#canvas.width = pixels;
    this.#canvas.height = pixels;
    this.#canvas.role = "img";
    this.#describe();
    if (!shoot) return;
    const gun = new Gun(this.#glass, { low, high, across: this.#across, lit: () => this.#lit() }, shoot);
    this.element.append(gun.hint);
  }

  /** @param {number[]} strokes five numbers for each: its time, and x and y of each end */
  feed(strokes) {
    for (let i = 0; i < strokes.length; i += 5) {
      const [time, x1, y1, x2, y2] = strokes.slice(i, i + 5);
      this.#cues.add([{ time, x1, y1, x2, y2 }]);
    }
  }

  /** @param {number} now */
  show(now) {
    const due = this.#cues.take(now);
    if (now === this.#now && due.length === 0) return;
    this.#now = now;
    this.#phosphor.advance(now, due);
    this.#repaint();
    this.#redescribe();
  }

  clear() {
    this.#cues.clear();
    this.#phosphor.clear();
    this.#paint();
    this.#describe();
  }

  #lit() {
    return this.#phosphor.glows.filter((glow) => this.#phosphor.isPresent(glow));
  }

  #describe() {
    const lit = this.#lit();
    const points = lit.filter(({ isPoint }) => isPoint).length;
    const picture = `shows ${counted(points, "dot")} and ${counted(lit.length - points, "line")}`;
    this.#canvas.ariaLabel = `The scope ${lit.length > 0 ? picture : "is dark"}`;
  }

  /** Returns a path for each nib in each shade that is in use, the dimmest first. */
  #paths() {
    const isSteady = reducedMotion.matches;
    const pixel = (/** @type {number} */ offset) => pixels * (0.5 + offset / this.#across);
    /** @type {Map<number, Record<Nib, Path2D>>} */
    const paths = new Map();
    for (const glow of isSteady ? this.#lit() : this.#phosphor.glows) {
      const light = isSteady ? 1 : Math.round(this.#phosphor.brightness(glow) * shades) / shades;
      const shade = paths.get(light) ?? { letter: new Path2D(), line: new Path2D(), point: new Path2D() };
      paths.set(light, shade);
      const length = (pixels * Math.hypot(glow.x2 - glow.x1, glow.y2 - glow.y1)) / this.#across;
      const linePath = length <= longestLetterStroke ? shade.letter : shade.line;
      const path = glow.isPoint ? shade.point : linePath;
      const nudge = 0.01; // a canvas may leave out a line of no length
      path.moveTo(pixel(glow.x1 - this.#middle), pixel(this.#middle - glow.y1));
      path.lineTo(pixel(glow.x2 - this.#middle) + nudge, pixel(this.#middle - glow.y2));
    }
    return [...paths].sort(([a], [b]) => a - b);
  }

  #paint() {
    const pen = this.#canvas.getContext("2d");
    if (!pen) return;
    pen.clearRect(0, 0, pixels, pixels);
    pen.lineCap = "round";
    for (const [light, shade] of this.#paths()) {
      for (const coat of coats.filter(({ opacity }) => opacity(light) >= faintestCoat)) {
        pen.strokeStyle = coat.colour;
        pen.globalAlpha = coat.opacity(light);
        for (const nib of nibs) {
          pen.lineWidth = coat.widths[nib];
          pen.stroke(shade[nib]);
        }
      }
    }
  }
}
