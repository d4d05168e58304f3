// The room's links. All is in the fragment, which a browser sends to no server:
//
//   #room=assembly/cube.asm&speed=1&full=1
//   #room=whirlwind/orbit.lz&machine=1103a&switches=jump1%3D1&speed=10&full=1&idle=60
//
// A program that is not one of the exhibits is carried whole, under room=own.

import { ownGroup } from "./exhibits.js";

/** @typedef {import("./exhibits.js").Exhibit} Exhibit */

/**
 * All that is chosen before a machine starts.
 * @typedef {object} Choice
 * @property {Exhibit} exhibit
 * @property {string} machine
 * @property {string} switches as NAME=VALUE NAME=VALUE
 * @property {string} script
 * @property {number} speed
 * @property {boolean} isRace
 */

const own = "own";
const fastest = 10_000;
const texts = /** @type {const} */ (["kind", "source", "data", "table", "dialect"]);

/** @param {Choice} choice */
export function writeLink({ exhibit, machine, switches, script, speed, isRace }) {
  const link = new URLSearchParams({ room: exhibit.isBuiltIn ? exhibit.name : own, full: "1" });
  const add = (/** @type {string} */ key, /** @type {string | undefined} */ value) => value && link.append(key, value);
  for (const [key, value] of Object.entries({ machine, switches, script, speed: String(speed), race: isRace ? "1" : "" })) add(key, value);
  if (exhibit.isBuiltIn) return `#${link}`;
  const { job } = exhibit;
  add("title", exhibit.title);
  add("plain", job.plain ? "1" : "");
  for (const key of texts) add(key, job[key]);
  if (job.kind !== "tape") return `#${link}`;
  for (const { name, data } of [...(job.earlier ?? []), { name: job.name, data: job.tape }]) {
    link.append("name", name ?? "");
    link.append("tape", data ?? "");
  }
  return `#${link}`;
}

/**
 * @param {URLSearchParams} link
 * @returns {Exhibit}
 */
function carried(link) {
  const names = link.getAll("name");
  const earlier = link.getAll("tape").map((data, i) => ({ name: names[i] ?? "", data }));
  const last = earlier.pop();
  const job = {
    ...Object.fromEntries(texts.map((key) => [key, link.get(key) ?? ""])),
    machine: link.get("machine") ?? "",
    plain: link.has("plain"),
    earlier,
    name: last?.name,
    tape: last?.data,
  };
  return { name: own, group: ownGroup, title: link.get("title") ?? "The program in the link", advice: "", job };
}

/**
 * @param {URLSearchParams} link
 * @param {Exhibit[]} exhibits
 * @returns {Choice | undefined} nothing if it names an exhibit that there is not
 */
export function readLink(link, exhibits) {
  const name = link.get("room") || exhibits[0].name;
  const exhibit = name === own ? carried(link) : exhibits.find((e) => e.name === name);
  if (!exhibit) return undefined;
  const speed = Number(link.get("speed"));
  return {
    exhibit,
    machine: link.get("machine") ?? exhibit.job.machine,
    switches: link.get("switches") ?? "",
    script: link.get("script") ?? "",
    speed: speed > 0 ? Math.min(speed, fastest) : 1,
    isRace: link.has("race") && !exhibit.job.kind,
  };
}
