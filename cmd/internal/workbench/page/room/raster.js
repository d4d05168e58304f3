// A monitor tube, which shows rows of lamps as lines of dots: bright for 1, and faint for 0.

import { make } from "../dom.js";
import { inPlace } from "./rows.js";

const pitch = 8; // pixels from one dot to the next

/**
 * @param {import("./slice.js").Control[]} lines all of one group
 * @returns {import("./rows.js").Row}
 */
export function makeRaster(lines) {
  const canvas = make("canvas", "board-raster");
  canvas.width = pitch * Math.max(...lines.map(({ digits }) => digits));
  canvas.height = pitch * lines.length;
  canvas.role = "img";
  canvas.ariaLabel = `${lines[0].group}, as ${lines.length} lines of dots`;
  const shown = lines.map(() => "");
  return {
    element: canvas,
    show(lamps) {
      for (const [y, line] of lines.entries()) {
        const digits = lamps[line.name];
        if (digits !== shown[y]) drawLine(canvas, y, inPlace(line, digits));
        shown[y] = digits;
      }
    },
  };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {number} y
 * @param {string} digits
 */
function drawLine(canvas, y, digits) {
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.clearRect(0, y * pitch, canvas.width, pitch);
  for (const [x, digit] of [...digits].entries()) {
    pen.fillStyle = digit === "1" ? "#8dffb0" : "#24523a";
    pen.beginPath();
    pen.arc((x + 0.5) * pitch, (y + 0.5) * pitch, pitch * (digit === "1" ? 0.35 : 0.2), 0, 2 * Math.PI);
    pen.fill();
  }
}
