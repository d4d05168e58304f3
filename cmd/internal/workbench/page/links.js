// Links to a program. It is in the fragment, which a browser sends to no server.

import { announce } from "./dom.js";
import { desk, job, notify, openProgram } from "./program.js";
import { showTab } from "./tabs.js";

/** Marks an entry in the browser's history whose link has been opened, and may since have been worked on. */
const SPENT = "spent link";

/** The program that the address bar's link was last known to hold. */
let linked = "";

function linkInAddress() {
  const link = new URLSearchParams(location.hash.slice(1));
  return link.has("source") && !link.has("room") ? link : undefined;
}

function fragment() {
  const { source, data, dialect, machine, plain, kind, tape, name, table } = job();
  const link = new URLSearchParams({ source, data, dialect, machine });
  for (const [key, value] of Object.entries({ plain: plain && "1", kind, tape, name, table })) {
    if (value) link.set(key, value);
  }
  return `#${link}`;
}

export async function copyLink() {
  linked = fragment();
  history.replaceState(SPENT, "", linked);
  try {
    await navigator.clipboard.writeText(location.href);
    announce("The link is copied.");
  } catch {
    announce("The link is in the address bar.");
  }
}

/** Takes a link out of the address bar, once it no longer holds what is on the page. */
export function dropStaleLink() {
  const isSpent = linkInAddress() && history.state === SPENT;
  if (isSpent && linked !== fragment()) history.replaceState(null, "", location.pathname + location.search);
}

/**
 * Opens the address bar's link as a new draft, unless a reload or Back has only brought it round again.
 * @param {boolean} hasWork whether anything is on the page
 * @returns {boolean} whether it was opened
 */
export function followLink(hasWork) {
  const link = linkInAddress();
  if (!link) return false;
  if (history.state === SPENT && hasWork) {
    linked = location.hash;
    dropStaleLink();
    return false;
  }
  const before = desk.work;
  // A text area has only the one kind of line end.
  const field = (/** @type {string} */ name) => (link.get(name) ?? "").replace(/\r\n?/g, "\n");
  const kind = field("kind");
  history.replaceState(null, "");
  openProgram({
    source: field("source"), data: field("data"), dialect: field("dialect"), machine: field("machine"), plain: link.has("plain"),
    kind: kind === "assembly" || kind === "tape" ? kind : "", tape: field("tape"), name: field("name"), table: field("table"),
  });
  linked = fragment();
  history.replaceState(SPENT, "");
  showTab("compilers");
  if (hasWork && desk.work !== before) notify("The link is open as a new draft. Undo goes back to the one before.");
  return true;
}
