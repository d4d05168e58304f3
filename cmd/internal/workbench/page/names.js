// The dialects and machines, as the toolchain lists them. They are empty until learnNames is done.

/** @type {Record<string, {title: string, home: string, symbols: string, ending: string}>} */
export const dialects = {};

/** @type {string[]} those that can be translated into */
export const targets = [];

/** @type {Record<string, {title: string, coreImages: boolean}>} */
export const machines = {};

/** @param {import("./lane.js").Ask} ask */
export async function learnNames(ask) {
  const catalogue = await ask("catalogue", {});
  for (const dialect of catalogue.dialects) dialects[dialect.name] = dialect;
  for (const machine of catalogue.machines) machines[machine.name] = machine;
  targets.splice(0, Infinity, ...catalogue.targets);
}

/** @param {number} microseconds of a machine's time */
export function duration(microseconds) {
  const seconds = microseconds / 1e6;
  if (seconds < 0.001) return `${microseconds} µs`;
  if (seconds < 1) return `${(seconds * 1000).toPrecision(3)} ms`;
  if (seconds < 120) return `${seconds.toPrecision(3)} s`;
  return seconds < 7200 ? `${(seconds / 60).toPrecision(3)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
