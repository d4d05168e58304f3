// Runs one machine live. It moves only as the screen is redrawn, so it rests while the window is hidden.

import { Lane } from "../lane.js";
import { Playback } from "./playback.js";

/** @typedef {import("./slice.js").Device} Device */
/** @typedef {import("./playback.js").Answer} Answer */
/** @typedef {{name: string, value: string} | {shot: [x: number, y: number]}} Action */

// These are milliseconds of the visitor's time.
const loadingTime = 1200;
const longestFrame = 250; // after a longer gap the machine does not hurry to catch up
const shortestSlice = 40;
const leastLead = 60; // by which the toolchain is kept ahead; an action is seen that much later
const mostLead = 1000;

/**
 * @param {string} message
 * @returns {Answer}
 */
function refusal(message) {
  return { time: 0, orders: 0, read: 0, lamps: {}, marks: [], printed: [], pulses: [], ending: { kind: "refusal", message } };
}

export class Live {
  /** As a multiple of the machine's own. It may be changed at any time. */
  speed = 1;
  paused = false;

  #devices;
  #lane = new Lane();
  #job = {};
  /** @type {Playback | undefined} */
  #playback;
  /** @type {object[]} what the operator has done, and when, so that the run can be made again */
  #history = [];
  /** @type {Action[]} */
  #actions = [];
  #loaded = 0;
  #lead = leastLead;
  #isAsking = false;
  #frame = 0;
  #lastFrame = 0;

  /** @param {Device[]} devices */
  constructor(devices) {
    this.#devices = devices;
  }

  /**
   * Loads a program, in place of any that is running.
   * @param {object} job as for any other question. It may also have switches, as "NAME=VALUE NAME=VALUE", and a script.
   */
  async start(job) {
    this.stop();
    this.#job = job;
    this.#history = [];
    this.#actions = [];
    this.#loaded = 0;
    await this.#ask({ begin: true }, (answer) => {
      if (!answer.setup) return this.#show({ ...answer, loading: false });
      const tape = Uint8Array.from(atob(answer.setup.tape), (c) => c.charCodeAt(0));
      for (const device of this.#devices) device.reset({ ...answer.setup, tape });
      this.#playback = new Playback(answer);
      this.#lastFrame = performance.now();
      this.#frame = requestAnimationFrame(this.#tick);
    });
  }

  stop() {
    this.#lane.cancel();
    cancelAnimationFrame(this.#frame);
    this.#playback = undefined;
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

  #tick = () => {
    const now = performance.now();
    const passed = Math.min(now - this.#lastFrame, longestFrame);
    this.#lastFrame = now;
    this.#frame = requestAnimationFrame(this.#tick);
    const playback = this.#playback;
    if (!playback || this.paused || document.hidden) return;
    if (this.#loaded < loadingTime) return this.#load(playback.latest, passed);
    this.#keepAhead(playback);
    this.#show({ ...playback.advance(this.#machineTime(passed)), loading: false });
  };

  /**
   * The loader has already done its work, which is now shown in a moment.
   * @param {Answer} first
   * @param {number} passed
   */
  #load(first, passed) {
    this.#loaded = Math.min(this.#loaded + passed, loadingTime);
    const read = Math.round((first.read * this.#loaded) / loadingTime);
    this.#show({ ...first, marks: [], printed: [], pulses: [], read, ending: null, loading: true });
  }

  /** @param {number} milliseconds of the visitor's */
  #machineTime(milliseconds) {
    return Math.round(milliseconds * 1000 * this.speed);
  }

  /** @param {Playback} playback */
  #keepAhead(playback) {
    const { time, orders, ending } = playback.latest;
    const isBehind = !ending && time < playback.time + this.#machineTime(this.#lead);
    if (this.#isAsking || !(isBehind || this.#actions.length > 0)) return;
    const from = { orders, stopped: ending !== null };
    const actions = this.#actions.splice(0);
    const until = playback.time + this.#machineTime(this.#lead + shortestSlice);
    const asked = performance.now();
    this.#ask({ history: this.#history, from, actions, until }, (answer) => {
      this.#history.push(...actions.map((action) => ({ ...action, at: from })));
      this.#lead = Math.min(Math.max(2 * (performance.now() - asked), leastLead), mostLead);
      if (answer.ending?.kind !== "refusal") return playback.add(answer);
      this.stop();
      this.#show({ ...answer, time, orders, loading: false });
    });
  }

  /**
   * @param {object} question
   * @param {(answer: any) => void} take is not called if the run has been stopped meanwhile
   */
  async #ask(question, take) {
    let answer;
    this.#isAsking = true;
    const isWanted = await this.#lane.start(async (ask) => {
      answer = await ask("live", { ...this.#job, ...question }).catch((error) => refusal(`The toolchain did not answer: ${error.message}`));
    });
    if (!isWanted) return;
    this.#isAsking = false;
    take(answer);
  }

  /** @param {Omit<import("./slice.js").Slice, "speed">} slice */
  #show(slice) {
    for (const device of this.#devices) device.show({ ...slice, speed: this.speed });
  }
}
