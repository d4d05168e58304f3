import { announce } from "./dom.js";
import { Engine } from "./engine.js";

/**
 * A program, as job.go takes it. A tape or a core image is in `tape`, as base 64, with its file's `name`.
 * @typedef {{
 *   source: string, data: string, dialect: string, machine: string, plain: boolean,
 *   kind?: "" | "assembly" | "tape", tape?: string, name?: string, table?: string,
 * }} Job
 */
/** @typedef {{inData: boolean, line: number, col: number, warning: boolean, message: string}} Diagnostic */
/** @typedef {(method: string, question: object) => Promise<any>} Ask */

// A Lane does one task at a time, and a new task cancels the last. A long run in one lane does not hold up another.
export class Lane {
  #engine = new Engine();
  #control = new AbortController();

  /**
   * @param {(ask: Ask) => Promise<void>} task
   * @returns {Promise<boolean>} whether it is still the lane's latest task
   */
  async start(task) {
    this.cancel();
    const { signal } = (this.#control = new AbortController());
    try {
      await task(async (method, question) => {
        const answer = await this.#engine.ask(method, question, signal);
        signal.throwIfAborted();
        return answer;
      });
    } catch (error) {
      if (!signal.aborted) announce(`The toolchain did not answer: ${error instanceof Error ? error.message : error}`);
    }
    return !signal.aborted;
  }

  cancel() {
    this.#control.abort();
  }
}
