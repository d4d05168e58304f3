// Opening and saving on the consoles' tab.

import { announce, find } from "./dom.js";
import { accepted, checkSize, identify, onDrop, onPick, reason, save } from "./files.js";
import { Lane } from "./lane.js";

/** @typedef {{system: string, script: string, cards: string, saved: string}} Sitting `saved` is the storage at the start */
/** @typedef {import("./desk.js").Desk<Sitting>} Desk */
/** @typedef {(desk: Desk, ask: import("./lane.js").Ask, file: File) => Promise<void>} Reader */

const lane = new Lane();

/** @type {Reader} The desk gets the storage only once a console has accepted it. */
async function readStorage(desk, ask, file) {
  checkSize(file);
  const saved = await file.text();
  const system = /"System":\s*"(\w+)"/.exec(saved)?.[1] ?? desk.work.system;
  if (saved === "") throw new Error("it is empty");
  accepted(await ask("console", { system, saved }));
  desk.open({ system, script: "", cards: desk.work.cards, saved });
  announce("The storage is loaded.");
}

/** @type {Reader} */
async function readKeys(desk, ask, file) {
  const { source = "" } = await identify(ask, file, { as: "text" });
  desk.open({ ...desk.work, script: source });
}

/** @type {Reader} */
async function readCards(desk, ask, file) {
  const { source = "" } = await identify(ask, file, { as: "text" });
  desk.change({ cards: source });
}

/** @type {Reader} Storage is JSON, and no key is a brace. */
async function readEither(desk, ask, file) {
  const first = await file.slice(0, 100).text();
  return (first.trimStart().startsWith("{") ? readStorage : readKeys)(desk, ask, file);
}

/** @param {Desk} desk */
export function offerFiles(desk) {
  const notice = find("console-notice", HTMLElement);
  /** @type {(reader: Reader, file: File) => Promise<boolean>} */
  const open = (reader, file) => lane.start(async (ask) => {
    announce("");
    notice.textContent = `Opening ${file.name}…`;
    try {
      await reader(desk, ask, file);
      notice.textContent = `${file.name} is open.`;
    } catch (error) {
      notice.textContent = `${file.name} was not opened: ${reason(error)}`;
    }
  });
  onPick("load", "saved", (file) => open(readStorage, file));
  onPick("open-keys", "keys-file", (file) => open(readKeys, file));
  onPick("open-cards", "cards-file", (file) => open(readCards, file));
  onDrop(find("consoles", HTMLElement), (file, target) => open(target.closest("#cards-drawer") ? readCards : readEither, file));
  find("save-keys", HTMLElement).onclick = () => save(`${desk.work.system}.keys`, desk.work.script);
  find("save-cards", HTMLElement).onclick = () => save("cards.data", desk.work.cards);
}
