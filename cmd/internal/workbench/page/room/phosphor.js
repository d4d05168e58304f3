// The coating of a scope's tube: which strokes are alight, and how brightly. The fading follows that of
// the command line's films. It is chosen for clarity, and is not measured from any tube.

/** @typedef {{time: number, x1: number, y1: number, x2: number, y2: number}} Stroke */
/** @typedef {Stroke & {isPoint: boolean, hold: number, repeats: number}} Glow a stroke, which stays at its brightest for `hold` after its time */

// These are in microseconds of the machine's time.
const shortestHold = 30_000;
const slowestRefresh = 500_000; // a stroke that comes back more slowly than this is meant to blink
const flashHalfLife = 50_000;
const steadyLife = 60_000;

// The points of a plot linger, so that it can be followed. All else must soon give way to what is drawn next.
const plotAfterglow = { light: 0.45, life: 3_000_000 };
const displayAfterglow = { light: 0.08, life: 600_000 };

const mostGlows = 20_000; // which a canvas can still paint for each frame

/**
 * A point that keeps being redrawn is part of a display, such as a figure made of dots, and not of a plot.
 * @param {Glow} glow
 */
const isPlotted = ({ isPoint, repeats }) => isPoint && repeats < 3;

export class Phosphor {
  /** @type {Map<string, Glow>} by place, the oldest first */
  #glows = new Map();
  #now = 0;

  /**
   * Moves on to a time, by which some more strokes have been drawn.
   * @param {number} now
   * @param {Stroke[]} strokes
   */
  advance(now, strokes) {
    this.#now = now;
    for (const stroke of strokes) this.#excite(stroke);
    for (const [place, glow] of this.#glows) {
      if (this.#glows.size > mostGlows || this.brightness(glow) === 0) this.#glows.delete(place);
    }
  }

  /**
   * A stroke that is drawn again and again is held until its next turn, with half as long to spare, so it does not flicker.
   * @param {Stroke} stroke
   */
  #excite(stroke) {
    const { time, x1, y1, x2, y2 } = stroke;
    const place = `${x1} ${y1} ${x2} ${y2}`;
    const last = this.#glows.get(place);
    let hold = shortestHold;
    let repeats = 0;
    if (last && time - last.time <= slowestRefresh) {
      const holdLeft = last.time + last.hold - time;
      hold = Math.max(hold, holdLeft, 1.5 * (time - last.time));
      repeats = last.repeats + 1;
    }
    this.#glows.delete(place);
    this.#glows.set(place, { time, x1, y1, x2, y2, isPoint: x1 === x2 && y1 === y2, hold, repeats });
  }

  get glows() {
    return [...this.#glows.values()];
  }

  /**
   * @param {Glow} glow
   * @returns {number} from 0 to 1
   */
  brightness(glow) {
    const age = this.#age(glow);
    const { light, life } = isPlotted(glow) ? plotAfterglow : displayAfterglow;
    if (age >= life) return 0;
    return Math.max(0.5 ** (age / flashHalfLife), light * (1 - age / life));
  }

  /**
   * Says whether a glow belongs in a picture that has no fading.
   * @param {Glow} glow
   */
  isPresent(glow) {
    return isPlotted(glow) || this.#age(glow) <= steadyLife;
  }

  /** @param {Glow} glow */
  #age(glow) {
    return Math.max(0, this.#now - glow.time - glow.hold);
  }

  clear() {
    this.#glows.clear();
    this.#now = 0;
  }
}
