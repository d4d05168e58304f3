// A machine's loudspeaker. Each pulse kicks the cone, so the pitch is the rate at which the program sends
// pulses, and rises with the speed of the run. The shape of the kick is reconstructed, as for --sound.

import { make } from "../dom.js";
import { Cues } from "./cues.js";

// These are in seconds of the listener's time.
const kickLife = 0.0005;
const kickLength = 8 * kickLife; // by when it cannot be heard
const delay = 0.12; // behind the picture, so that a late frame leaves no gap in a note
const longestDelay = 0.5;
const longestBurst = 1; // any more was missed, as in a hidden tab

const lowestPitch = 70; // cycles a second; a cone cannot sound a steady displacement
const loudness = 0.3;

/**
 * @param {AudioContext} audio
 * @param {number[]} pulses in seconds from the first
 */
function kicks(audio, pulses) {
  const rate = audio.sampleRate;
  const kick = Float32Array.from({ length: kickLength * rate }, (_, i) => Math.exp(-i / rate / kickLife));
  const buffer = audio.createBuffer(1, Math.round(pulses[pulses.length - 1] * rate) + kick.length, rate);
  const samples = buffer.getChannelData(0);
  for (const pulse of pulses) samples.set(kick, Math.round(pulse * rate));
  return buffer;
}

export class Hooter {
  element = make("button", "hooter", "Sound");
  /** @type {Cues<{time: number}>} */
  #cues = new Cues();
  /** @type {{audio: AudioContext, cone: AudioNode} | undefined} only while sound is asked for */
  #speaker;
  /** @type {Set<AudioBufferSourceNode>} */
  #sounding = new Set();
  #origin = -Infinity; // the audio clock's reading at the machine's time 0

  constructor() {
    this.element.ariaPressed = "false";
    this.element.onclick = () => (this.#speaker ? this.mute() : this.#connect());
  }

  #connect() {
    const audio = new AudioContext();
    const cone = new BiquadFilterNode(audio, { type: "highpass", frequency: lowestPitch });
    cone.connect(new GainNode(audio, { gain: loudness })).connect(audio.destination);
    this.#speaker = { audio, cone };
    this.element.ariaPressed = "true";
  }

  mute() {
    this.#speaker?.audio.close();
    this.#speaker = undefined;
    this.#sounding.clear();
    this.element.ariaPressed = "false";
  }

  /** @param {number[]} times of pulses */
  feed(times) {
    this.#cues.add(times.map((time) => ({ time })));
  }

  /**
   * @param {number} now
   * @param {number} [speed] as a multiple of the machine's own
   */
  show(now, speed = 1) {
    const due = this.#cues.take(now);
    if (!this.#speaker) return;
    const seconds = (/** @type {number} */ time) => time / 1e6 / speed;
    const pulses = due.filter(({ time }) => seconds(now - time) <= longestBurst).map(({ time }) => seconds(time));
    if (pulses.length === 0) return;
    const { audio, cone } = this.#speaker;
    const [first] = pulses;
    // Bursts keep to one origin while they can, and so join into one note.
    const wait = this.#origin + first - audio.currentTime;
    if (wait < 0 || wait > longestDelay) this.#origin = audio.currentTime + delay - first;
    const burst = new AudioBufferSourceNode(audio, { buffer: kicks(audio, pulses.map((pulse) => pulse - first)) });
    burst.connect(cone);
    burst.onended = () => this.#sounding.delete(burst);
    burst.start(this.#origin + first);
    this.#sounding.add(burst);
  }

  clear() {
    this.#cues.clear();
    for (const burst of this.#sounding) burst.stop();
  }
}
