// What a device has been told of, and has yet to show. Times are a machine's elapsed microseconds.

/** @template {{time: number}} Cue */
export class Cues {
  /** @type {Cue[]} */
  #waiting = [];

  /** @param {Cue[]} cues in order of time */
  add(cues) {
    for (const cue of cues) this.#waiting.push(cue);
  }

  /** @returns {Cue | undefined} */
  get next() {
    return this.#waiting[0];
  }

  /**
   * Removes and returns those that are due.
   * @param {number} now
   */
  take(now) {
    const firstAhead = this.#waiting.findIndex(({ time }) => time > now);
    return this.#waiting.splice(0, firstAhead < 0 ? this.#waiting.length : firstAhead);
  }

  clear() {
    this.#waiting = [];
  }
}
