// A tape reader: the tape's own frames, passing under a head from right to left, with the lowest hole at the top.

import { make } from "../dom.js";
import { calmly, reducedMotion } from "./calm.js";
import { Cues } from "./cues.js";

/** @typedef {{time: number, position: number}} Reading so many frames had passed the head by then */

// The usual dimensions of paper tape, in thousandths of an inch.
const pitch = 100; // between frames, and between the holes of one
const codeHole = 72;
const feedHole = 46;

const framesInView = 61; // an odd number, so that one is in the middle
const pixelsPerFrame = 20;
const slowestFrame = 100_000; // microseconds; a tape that is read more slowly stands still between frames

export class Reader {
  #canvas = make("canvas", "");
  #count = make("p", "reader-count");
  element = make("div", "reader", make("div", "reader-bed", this.#canvas, make("span", "reader-head")), this.#count);
  /** @type {Cues<Reading>} */
  #cues = new Cues();
  /** @type {Uint8Array} */
  #frames = new Uint8Array();
  /** @type {Reading} */
  #last = { time: -Infinity, position: 0 };
  #position = 0;
  #repaint = calmly(() => this.#paint());
  #gauge;

  /** @param {{holes: number, sprocket: number, width: number}} gauge as in the machine's model */
  constructor(gauge) {
    this.#gauge = gauge;
    this.#canvas.width = framesInView * pixelsPerFrame;
    this.#canvas.height = (gauge.width / pitch) * pixelsPerFrame;
    this.#canvas.role = "img";
    this.#canvas.ariaLabel = `The reader, for paper tape of ${gauge.holes} holes`;
    this.#paint();
  }

  /**
   * @param {Uint8Array} frames
   * @param {number} [position] how many of them have been read
   */
  load(frames, position = 0) {
    this.#cues.clear();
    this.#frames = frames;
    this.#last = { time: -Infinity, position };
    this.#position = position;
    this.#paint();
  }

  /** @param {Reading[]} readings */
  feed(readings) {
    this.#cues.add(readings);
  }

  /** @param {number} now */
  show(now) {
    this.#last = this.#cues.take(now).at(-1) ?? this.#last;
    const position = this.#positionAt(now);
    if (position === this.#position) return;
    this.#position = position;
    this.#repaint();
  }

  clear() {
    this.load(new Uint8Array());
  }

  /** @param {number} now */
  #positionAt(now) {
    const next = this.#cues.next;
    if (!next) return this.#last.position;
    const frames = next.position - this.#last.position;
    const start = Math.max(this.#last.time, next.time - Math.abs(frames) * slowestFrame);
    if (now <= start) return this.#last.position;
    return this.#last.position + (frames * (now - start)) / (next.time - start);
  }

  #paint() {
    const read = Math.floor(this.#position);
    const length = this.#frames.length;
    this.#count.textContent = length > 0 ? `${read.toLocaleString("en")} of ${length.toLocaleString("en")} frames read` : "No tape";
    const pen = this.#canvas.getContext("2d");
    if (!pen) return;
    pen.reset();
    pen.scale(pixelsPerFrame / pitch, pixelsPerFrame / pitch);
    // The frame that was read last is under the head.
    const side = (framesInView - 1) / 2;
    const position = reducedMotion.matches ? read : this.#position;
    const first = Math.max(read - side - 1, 0);
    const frames = this.#frames.subarray(first, read + side + 1);
    pen.translate((side + 1 + first - position) * pitch, 0);
    pen.fillStyle = "#ecd9a0";
    pen.fillRect(0, 0, frames.length * pitch, this.#gauge.width);
    pen.globalCompositeOperation = "destination-out";
    pen.fill(this.#holes(frames));
  }

  /** @param {Uint8Array} frames */
  #holes(frames) {
    const { holes, sprocket, width } = this.#gauge;
    const margin = (width - holes * pitch) / 2;
    const path = new Path2D();
    for (const [i, frame] of frames.entries()) {
      const punch = (/** @type {number} */ row, /** @type {number} */ size) => {
        const [x, y] = [(i + 0.5) * pitch, margin + row * pitch];
        path.moveTo(x, y);
        path.arc(x, y, size / 2, 0, 2 * Math.PI);
      };
      punch(sprocket, feedHole);
      for (let hole = 0; hole < holes; hole++) {
        if ((frame >> hole) & 1) punch(hole < sprocket ? hole : hole + 1, codeHole);
      }
    }
    return path;
  }
}
