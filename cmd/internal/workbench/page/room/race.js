// The race: one program on every machine. Each run is worked out whole, and then all are played against one clock.

import { fill, make } from "../dom.js";
import { Lane } from "../lane.js";
import { duration, machines } from "../names.js";
import { Runner } from "./runner.js";

const speeds = [1, 10, 100, 1000];
const patience = 60e6; // microseconds; unless a speed is chosen, the race is hurried to end within this
const longestFrame = 1000; // milliseconds; after a longer one the tab was hidden, and the race waited

/** @param {number} microseconds */
function stopwatch(microseconds) {
  const tenths = Math.round(microseconds / 1e5);
  const seconds = ((tenths % 600) / 10).toFixed(1);
  return `${Math.floor(tenths / 600)}:${seconds.padStart(4, "0")}`;
}

export class Race {
  #start = make("button", "go", "Start the race");
  #skip = make("button", "", "Skip to the finish");
  #speed = make("select", "", ...speeds.map((speed) => new Option(speed === 1 ? "True speed" : `${speed} times as fast`, String(speed))));
  #clock = make("span", "race-clock");
  #verdict = make("p", "race-verdict");
  #track = make("div", "race-track");
  element = make("div", "race", make("div", "race-controls", this.#start, make("label", "", "Pace ", this.#speed), this.#skip, this.#clock), this.#verdict, this.#track);
  #lane = new Lane();
  /** @type {Runner[]} */
  #field = [];
  #now = 0;
  #frame = 0;
  #isSpeedChosen = false;
  #job;
  isRunning = false;

  /** @param {() => object} job gives the program */
  constructor(job) {
    this.#job = job;
    this.#clock.role = "timer";
    this.#clock.ariaLabel = "The machines' time";
    this.#verdict.role = "status";
    this.#start.onclick = () => this.start();
    this.#skip.onclick = () => this.#show(this.#end);
    this.#speed.onchange = () => (this.#isSpeedChosen = true);
    this.clear();
  }

  async start() {
    this.clear();
    this.isRunning = true;
    const job = this.#job();
    const runners = new Map(Object.entries(machines).map(([name, { title }]) => [name, new Runner(title)]));
    this.#field = [...runners.values()];
    fill(this.#track, this.#field.map(({ element }) => element));
    this.#verdict.textContent = "On your marks…";
    const isLatest = await this.#lane.start(async (ask) => {
      for (const [machine, runner] of runners) {
        await ask("race", { ...job, machine }).then((heat) => runner.enter(heat), (error) => runner.withdraw(error.message));
      }
    });
    if (isLatest) this.#go();
  }

  clear() {
    this.#lane.cancel();
    this.#halt();
    this.#field = [];
    this.#track.replaceChildren();
    this.#clock.textContent = stopwatch(0);
    this.#verdict.textContent = "The same program on every machine, each at its own speed. Printing counts.";
  }

  get #end() {
    return Math.max(0, ...this.#field.map(({ end }) => end));
  }

  #go() {
    if (!this.#isSpeedChosen) this.#speed.value = String(speeds.find((speed) => this.#end / speed <= patience) ?? speeds.at(-1));
    this.#verdict.textContent = "They are off.";
    this.#skip.disabled = false;
    let before = performance.now();
    const tick = () => {
      const present = performance.now();
      const passed = Math.min(present - before, longestFrame);
      before = present;
      this.#frame = requestAnimationFrame(tick);
      this.#show(this.#now + passed * 1000 * Number(this.#speed.value));
    };
    this.#now = 0;
    tick();
  }

  /** @param {number} now */
  #show(now) {
    this.#now = Math.min(now, this.#end);
    this.#clock.textContent = stopwatch(this.#now);
    for (const runner of this.#field) runner.show(this.#now, this.#field);
    if (this.#now < this.#end) return;
    this.#halt();
    this.#verdict.textContent = this.#judge();
  }

  #judge() {
    const finishers = this.#field.filter(({ finishes }) => finishes);
    if (finishers.length === 0) return "No machine finished.";
    const best = Math.min(...finishers.map(({ end }) => end));
    const winners = finishers.filter(({ end }) => end === best).map(({ title }) => title);
    return `${winners.join(" and ")} ${winners.length === 1 ? "wins" : "tie"}, in ${duration(best)}.`;
  }

  #halt() {
    cancelAnimationFrame(this.#frame);
    this.isRunning = false;
    // A disabled button would drop the keyboard's place.
    if (document.activeElement === this.#skip) this.#start.focus();
    this.#skip.disabled = true;
  }
}
