// What a live machine tells its devices. All times are the machine's own, in microseconds.

/**
 * A row of switches, buttons or lamps, as in machines.Control.
 * @typedef {object} Control
 * @property {string} name
 * @property {"switches" | "buttons" | "lamps"} kind
 * @property {number} digits
 * @property {string} group
 * @property {string} title
 * @property {boolean} main
 * @property {boolean} dots it is one line of a tube, which shows all such rows of its group
 */

/**
 * A machine's record.
 * @typedef {object} Model
 * @property {string} name
 * @property {string} title
 * @property {number} radix
 * @property {number} holes across its tape
 * @property {number} sprocket how many of them, the lowest in value, lie to one side of the sprocket hole
 * @property {number} scopeMin
 * @property {number} scopeMax equal to scopeMin if it has no scope
 * @property {boolean} hasGun
 * @property {boolean} hasHooter
 * @property {Control[]} controls
 */

/**
 * What is known as a run begins.
 * @typedef {object} Setup
 * @property {Model} model
 * @property {Uint8Array} tape a byte to a frame; empty for a core image
 * @property {string} advice on how to work a museum's tape, if it is one that is known
 * @property {string[]} warnings
 */

/** @typedef {[time: number, x1: number, y1: number, x2: number, y2: number]} Mark a stroke of the beam; a point's ends are the same */

/**
 * Why a machine is not running. A button may set it going after a stop or a fault.
 * @typedef {{kind: "stop" | "fault" | "limit" | "refusal", message: string}} Ending
 */

/**
 * What has happened since the last slice. There is one for each frame of the screen, and nothing in it is later than its time.
 * @typedef {object} Slice
 * @property {number} time
 * @property {number} orders obeyed so far
 * @property {number} speed as a multiple of the machine's own
 * @property {boolean} loading the tape is going in, and the clock has not started
 * @property {Mark[]} marks
 * @property {{time: number, text: string}[]} printed
 * @property {number[]} pulses the times at which the hooter clicked
 * @property {number} read how many frames of the tape have passed the reader
 * @property {Record<string, string>} lamps the binary digits that each control shows
 * @property {Ending | null} ending
 */

/**
 * Whatever shows a run. A run that is refused has no reset, and only one slice.
 * @typedef {object} Device
 * @property {(setup: Setup) => void} reset
 * @property {(slice: Slice) => void} show
 */

export {};
