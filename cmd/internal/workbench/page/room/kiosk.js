// The room alone in the window, as in a gallery. When it is left idle it starts again, for the next visitor.

import { make } from "../dom.js";

// These are in seconds.
const usualPatience = 120;
const leastPatience = 10;
const mostPatience = 86_400;
const lingering = 20; // over a run that has ended with nobody at the controls

export class Kiosk {
  enterButton = make("button", "", "Full screen");
  leaveButton = make("button", "", "Back to the workbench");
  /** @type {(() => void) | undefined} only while the room fills the window */
  #restart;
  #patience = usualPatience;
  #isAttended = false;
  #timer = 0;
  #remember;

  /** @param {() => () => void} remember returns a function that puts the room back as it now is */
  constructor(remember) {
    this.#remember = remember;
    this.enterButton.onclick = () => {
      if (!this.#restart) this.enter();
      // A browser allows this only after a press, and some never do. The room still fills the window.
      document.documentElement.requestFullscreen?.().catch(() => {});
    };
    this.leaveButton.onclick = () => {
      this.leave();
      this.enterButton.focus();
    };
    document.addEventListener("fullscreenchange", () => this.#draw());
    for (const type of ["pointerdown", "keydown", "wheel", "drop"]) addEventListener(type, () => this.#attend(), { capture: true, passive: true });
    this.#draw();
  }

  /** @param {number} [patience] in seconds */
  enter(patience) {
    this.#patience = Math.min(Math.max(patience || usualPatience, leastPatience), mostPatience);
    this.#restart = this.#remember();
    this.#isAttended = false;
    this.#wait(this.#patience);
    this.#draw();
  }

  leave() {
    this.#restart = undefined;
    clearTimeout(this.#timer);
    if (document.fullscreenElement) document.exitFullscreen();
    this.#draw();
  }

  runEnded() {
    if (!this.#isAttended) this.#wait(Math.min(lingering, this.#patience));
  }

  #attend() {
    this.#isAttended = true;
    this.#wait(this.#patience);
  }

  /** @param {number} seconds */
  #wait(seconds) {
    clearTimeout(this.#timer);
    if (!this.#restart) return;
    this.#timer = setTimeout(() => {
      this.#isAttended = false;
      this.#wait(this.#patience);
      this.#restart?.();
    }, seconds * 1000);
  }

  #draw() {
    document.body.classList.toggle("kiosk", this.#restart !== undefined);
    this.leaveButton.hidden = !this.#restart;
    this.enterButton.hidden = document.fullscreenElement !== null && this.#restart !== undefined;
  }
}
