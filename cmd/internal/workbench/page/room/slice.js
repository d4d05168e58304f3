// What a live machine tells the page. All times are the machine's own, in microseconds.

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
 * @property {boolean} backwards its lowest digit is on the left
 */

/**
 * A machine's record.
 * @typedef {object} Model
 * @property {string} name
 * @property {string} title
 * @property {number} radix
 * @property {number} holes across its tape
 * @property {number} sprocket how many of them, the lowest in value, lie to one side of the sprocket hole
 * @property {number} tapeWidth in thousandths of an inch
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

/**
 * Why a machine is not running. A button may set it going after a stop or a fault.
 * @typedef {{kind: "stop" | "fault" | "limit" | "refusal", message: string}} Ending
 */

/**
 * What a machine did between two questions, and how that left it.
 * @typedef {object} Slice
 * @property {number} time at its end
 * @property {number} orders obeyed since the start
 * @property {number[]} strokes of the scope's beam, five numbers for each: its time, and x and y of each end
 * @property {{time: number, text: string}[]} printed
 * @property {number[]} pulses the times at which the hooter clicked
 * @property {number} read how many frames of the tape have passed the reader
 * @property {Record<string, string>} lamps the binary digits that each control shows
 * @property {Ending | null} ending
 */

/**
 * The instant that is on the screen.
 * @typedef {object} Moment
 * @property {number} time
 * @property {number} speed as a multiple of the machine's own
 * @property {boolean} isLoading the tape is going in, and the machine has not started
 * @property {number} orders
 * @property {Record<string, string>} lamps
 * @property {Ending | null} ending
 */

/**
 * Whatever shows a run. Slices come a little before they are due, and a moment with each frame of the screen.
 * @typedef {object} View
 * @property {(setup: Setup, time: number) => void} reset the tape begins to go in at that time
 * @property {(slice: Slice) => void} feed
 * @property {(moment: Moment) => void} show
 * @property {(message: string) => void} refuse the run cannot begin, or cannot go on
 */

export {};
