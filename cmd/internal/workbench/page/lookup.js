// Asking the toolchain about a text. Questions wait their turn and are never cancelled: they are
// quick, and on a static site to cancel one is to start a new worker.

import { Lane } from "./lane.js";

const lane = new Lane();
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * @param {string} method
 * @param {object} question
 * @returns {Promise<any>} undefined if there is no answer
 */
export function lookUp(method, question) {
  const turn = queue.then(async () => {
    let answer;
    // Building the program meets the same trouble, and reports it.
    await lane.start(async (ask) => {
      answer = await ask(method, question).catch(() => undefined);
    });
    return answer;
  });
  queue = turn;
  return turn;
}
