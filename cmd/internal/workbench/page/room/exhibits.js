// The programs that can be put on show: the built-in ones, the one on the compilers' tab, and those that come from files.

import { checkSize, identify, reason } from "../files.js";
import { job } from "../program.js";

/**
 * As liveJob, in room.go. Tapes are in base 64.
 * @typedef {object} Job
 * @property {string} machine
 * @property {string} [kind] "assembly" or "tape", or nothing for source
 * @property {string} [source]
 * @property {string} [data]
 * @property {string} [table]
 * @property {string} [dialect]
 * @property {boolean} [plain]
 * @property {string} [name]
 * @property {string} [tape]
 * @property {{name?: string, data?: string}[]} [earlier] tapes that this one patches
 */

/** @typedef {{name: string, group: string, title: string, advice: string, job: Job, isBuiltIn?: boolean}} Exhibit */

export const ownGroup = "Your own";

/**
 * @param {import("../lane.js").Ask} ask
 * @returns {Promise<Exhibit[]>}
 */
export async function builtInExhibits(ask) {
  const exhibits = await ask("exhibits", {});
  return exhibits.map((/** @type {Exhibit} */ exhibit) => ({ ...exhibit, isBuiltIn: true }));
}

/** @returns {Exhibit} the program as it now stands */
export function compilersExhibit() {
  return { name: "compilers", group: ownGroup, title: "The program on the Compilers tab", advice: "", job: job() };
}

/**
 * @param {Exhibit} under
 * @param {Exhibit} patch
 * @returns {Exhibit | undefined} the one tape read over the other, if both are tapes for one machine
 */
export function patched(under, patch) {
  const areTapes = under.job.kind === "tape" && patch.job.kind === "tape";
  if (!areTapes || under.job.machine !== patch.job.machine) return undefined;
  const earlier = [...(under.job.earlier ?? []), { name: under.job.name, data: under.job.tape }];
  return { ...patch, title: `${under.title} + ${patch.title}`, job: { ...patch.job, earlier } };
}

/**
 * Reads files that came together. Of several tapes the longest is taken for the program, and the rest for its patches.
 * @param {import("../lane.js").Ask} ask
 * @param {File[]} files
 * @returns {Promise<{exhibit?: Exhibit, script?: string, data?: Partial<Job>}>}
 */
export async function readFiles(ask, files) {
  /** @type {Awaited<ReturnType<typeof readFiles>>} */
  const found = {};
  for (const file of [...files].sort((a, b) => b.size - a.size)) {
    try {
      checkSize(file);
      if (/\.script$/i.test(file.name)) {
        found.script = await file.text();
        continue;
      }
      const opened = await identify(ask, file);
      if (opened.kind === "data") {
        found.data = { data: opened.data, table: opened.table };
        continue;
      }
      const exhibit = { name: "file", group: ownGroup, title: file.name, advice: "", job: { ...opened, machine: opened.machine ?? "" } };
      found.exhibit = found.exhibit ? patched(found.exhibit, exhibit) : exhibit;
      if (!found.exhibit) throw new Error("only a tape for the same machine can be read over another");
    } catch (error) {
      throw new Error(`${file.name}: ${reason(error)}`);
    }
  }
  return found;
}
