// The toolchain runs a little ahead of what is shown. A Playback holds its answers, and lets each event out when it is due.

/** @typedef {Omit<import("./slice.js").Slice, "speed" | "loading">} Answer */

/**
 * Takes the events that are due from the front of a list.
 * @template T
 * @param {T[]} events
 * @param {(event: T) => boolean} isDue
 */
function take(events, isDue) {
  const waiting = events.findIndex((event) => !isDue(event));
  return events.splice(0, waiting < 0 ? events.length : waiting);
}

export class Playback {
  /** @type {Answer[]} never empty; the first is the one being shown */
  #answers;

  /** @param {Answer} first */
  constructor(first) {
    this.#answers = [first];
    /** The machine's time that has been shown. */
    this.time = first.time;
  }

  /** How far the toolchain has got. */
  get latest() {
    return this.#answers[this.#answers.length - 1];
  }

  /** @param {Answer} answer */
  add(answer) {
    this.#answers.push(answer);
  }

  /**
   * Moves the clock on, but never past the toolchain.
   * @param {number} microseconds
   * @returns {Answer} what happened meanwhile
   */
  advance(microseconds) {
    const time = Math.min(this.time + Math.round(microseconds), this.latest.time);
    this.time = time;
    const marks = this.#answers.flatMap((answer) => take(answer.marks, (mark) => mark[0] <= time));
    const printed = this.#answers.flatMap((answer) => take(answer.printed, (piece) => piece.time <= time));
    const pulses = this.#answers.flatMap((answer) => take(answer.pulses, (pulse) => pulse <= time));
    while (this.#answers.length > 1 && this.#answers[0].time <= time) this.#answers.shift();
    const { orders, read, lamps, ending, time: end } = this.#answers[0];
    return { time, orders, read, lamps, marks, printed, pulses, ending: time < end ? null : ending };
  }
}
