// Runs one machine live, with the toolchain a little ahead of what is shown.
// It moves only as the screen is redrawn, so it rests while the window is hidden.

import { bytesOf, reason } from "../files.js";
import { Lane } from "../lane.js";

/** @typedef {import("./slice.js").Slice} Slice */
/** @typedef {{name: string, value: string} | {shot: [x: number, y: number]}} Action */

// These are milliseconds of the visitor's time.
const loadingTime = 1200; // the loader has already done its work, which is shown in brief
const longestFrame = 250; // after a longer gap the machine does not hurry to catch up
const shortestSlice = 40;
const leastLead = 60; // by which the toolchain is kept ahead; an action is seen that much later
const mostLead = 1000;

export class Live {
  /** As a multiple of the machine's own. It may be changed at any time. */
  speed = 1;
  isPaused = false;

  #view;
  #lane = new Lane();
  #job = {};
  /** @type {Slice[]} from the one that is being shown to the latest */
  #slices = [];
  /** @type {object[]} what the operator has done, and when, so that the run can be made again */
  #history = [];
  /** @type {Action[]} not yet sent */
  #actions = [];
  #time = 0;
  #loadedAt = 0;
  #lead = leastLead;
  #isAsking = false;
  #frame = 0;
  #lastFrame = 0;

  /** @param {import("./slice.js").View} view */
  constructor(view) {
    this.#view = view;
  }

  /**
   * Loads a program, in place of any that is running.
   * @param {object} job as liveJob, in room.go
   */
  start(job) {
    this.stop();
    this.#job = job;
    this.#history = [];
    this.#actions = [];
    this.#ask({ begin: true }, (first) => {
      const tape = bytesOf(first.setup.tape);
      this.#loadedAt = first.time;
      this.#time = first.time - loadingTime * 1000;
      this.#slices = [first];
      this.#view.reset({ ...first.setup, tape }, this.#time);
      this.#view.feed(first);
      this.#lastFrame = performance.now();
      this.#tick();
    });
  }

  stop() {
    this.#lane.cancel();
    cancelAnimationFrame(this.#frame);
  }

  /**
   * Sets switches, or presses buttons.
   * @param {string} name
   * @param {string} value in the machine's radix
   */
  set(name, value) {
    this.#actions.push({ name, value });
  }

  /**
   * Aims the light gun, in the scope's coordinates.
   * @param {number} x
   * @param {number} y
   */
  shoot(x, y) {
    this.#actions.push({ shot: [Math.round(x), Math.round(y)] });
  }

  get #latest() {
    return this.#slices[this.#slices.length - 1];
  }

  #tick = () => {
    const now = performance.now();
    const passed = Math.min(now - this.#lastFrame, longestFrame);
    this.#lastFrame = now;
    this.#frame = requestAnimationFrame(this.#tick);
    if (this.isPaused || document.hidden) return;

    const isLoading = this.#time < this.#loadedAt;
    const step = isLoading ? Math.round(passed * 1000) : this.#machineTime(passed);
    this.#time = Math.min(this.#time + step, this.#latest.time);
    if (!isLoading) this.#keepAhead();

    while (this.#slices.length > 1 && this.#slices[0].time <= this.#time) this.#slices.shift();
    const { time, orders, lamps, ending } = this.#slices[0];
    const isOver = this.#time >= time;
    this.#view.show({ time: this.#time, speed: this.speed, isLoading, orders, lamps, ending: isOver ? ending : null });
  };

  /** @param {number} milliseconds of the visitor's */
  #machineTime(milliseconds) {
    return Math.round(milliseconds * 1000 * this.speed);
  }

  #keepAhead() {
    const { time, orders, ending } = this.#latest;
    const isBehind = !ending && time < this.#time + this.#machineTime(this.#lead);
    const hasQuestion = isBehind || this.#actions.length > 0;
    if (this.#isAsking || !hasQuestion) return;
    const from = { orders, stopped: ending !== null };
    const actions = this.#actions.splice(0);
    const until = this.#time + this.#machineTime(this.#lead + shortestSlice);
    const asked = performance.now();
    this.#ask({ history: this.#history, from, actions, until }, (slice) => {
      this.#history.push(...actions.map((action) => ({ ...action, at: from })));
      this.#lead = Math.min(Math.max(2 * (performance.now() - asked), leastLead), mostLead);
      this.#slices.push(slice);
      this.#view.feed(slice);
    });
  }

  /**
   * @param {object} question
   * @param {(answer: any) => void} take is not called if the run is refused, or has been stopped meanwhile
   */
  async #ask(question, take) {
    /** @type {any} */
    let answer;
    this.#isAsking = true;
    const isWanted = await this.#lane.start(async (ask) => {
      answer = await ask("live", { ...this.#job, ...question }).catch((error) => {
        return { ending: { kind: "refusal", message: `the toolchain did not answer: ${reason(error)}` } };
      });
    });
    if (!isWanted) return;
    this.#isAsking = false;
    if (answer.ending?.kind !== "refusal") return take(answer);
    this.stop();
    this.#view.refuse(answer.ending.message);
  }
}
