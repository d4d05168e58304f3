// The dialects and machines, as the page offers them.

/** @type {Record<string, {title: string, home: string, symbols: string}>} */
export const dialects = {
  whirlwind: { title: "Laning and Zierler, 1954", home: "whirlwind", symbols: "⁰¹²³⁴⁵⁶⁷⁸⁹⁻|·" },
  mark1: { title: "Mark I Autocode, 1955", home: "mercury", symbols: "×≥≠*" },
  mercury: { title: "Mercury Autocode, 1958", home: "mercury", symbols: "φπ→≈≠≥'?" },
  unicode: { title: "UNICODE, 1957", home: "1103a", symbols: "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᐟ|Δ" },
};

/** Those that can be translated into. */
export const targets = ["whirlwind", "mercury", "unicode"];

/** @type {Record<string, {title: string}>} */
export const machines = {
  whirlwind: { title: "Whirlwind I" },
  mercury: { title: "Ferranti Mercury" },
  "1103a": { title: "Univac 1103A" },
};

/** @param {number} microseconds of a machine's time */
export function duration(microseconds) {
  const seconds = microseconds / 1e6;
  if (seconds < 0.001) return `${microseconds} µs`;
  if (seconds < 1) return `${(seconds * 1000).toPrecision(3)} ms`;
  if (seconds < 120) return `${seconds.toPrecision(3)} s`;
  return seconds < 7200 ? `${(seconds / 60).toPrecision(3)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
