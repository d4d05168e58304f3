// The Machine room: what is on show, and what each of the visitor's choices does. It wakes when its tab is first chosen.

import { announce, find, make } from "../dom.js";
import { reason } from "../files.js";
import { Lane } from "../lane.js";
import { dialects, learnNames } from "../names.js";
import { onTab, showTab } from "../tabs.js";
import * as controls from "./controls.js";
import { builtInExhibits, compilersExhibit, patched, readFiles } from "./exhibits.js";
import { Floor } from "./floor.js";
import { Kiosk } from "./kiosk.js";
import { readLink, writeLink } from "./link.js";
import { Live } from "./live.js";
import { Placard } from "./placard.js";
import { Race } from "./race.js";

/** @typedef {import("./exhibits.js").Exhibit} Exhibit */
/** @typedef {import("./link.js").Choice} Choice */

const room = find("room", HTMLElement);
const lane = new Lane();
const placard = new Placard();
const floor = new Floor(operate, (x, y) => live.shoot(x, y), controls.settings);
const race = new Race(() => choice.exhibit.job);
const racePanel = make("section", "panel room-race", make("h2", "", "The race"), race.element);
const kiosk = new Kiosk(() => {
  const first = choice;
  return () => {
    floor.hooter.mute();
    begin(first);
    scrollTo(0, 0);
  };
});

/** @type {Exhibit[]} */
let builtIn = [];
/** @type {Exhibit[]} the last that came from a file or a link, if any did */
let brought = [];
/** @type {Choice} set once the room is awake */
let choice;
let hasEnded = false;

const live = new Live({
  reset(setup, time) {
    const { title, advice, job } = choice.exhibit;
    const notes = choice.script ? ["A script is at the controls.", ...setup.warnings] : setup.warnings;
    placard.describe(title, setup.advice || advice, notes);
    room.classList.remove("refused");
    floor.reset(setup, time);
    floor.showScope(Boolean(job.kind) && setup.model.hasGun);
  },
  feed: (slice) => floor.feed(slice),
  show(moment) {
    floor.show(moment);
    placard.show(moment);
    if (moment.ending && !hasEnded) kiosk.runEnded();
    hasEnded = moment.ending !== null;
  },
  refuse,
});

/** @param {string} message */
function refuse(message) {
  live.stop();
  placard.show({ time: 0, orders: 0, isLoading: false, ending: { kind: "refusal", message } });
  room.classList.add("refused");
}

const offered = () => [...builtIn, compilersExhibit(), ...brought];

/**
 * Puts a choice on show, from its start.
 * @param {Choice} chosen
 */
function begin(chosen) {
  choice = chosen;
  const { exhibit, machine, switches, script, speed, isRace } = choice;
  if (!exhibit.isBuiltIn && exhibit.name !== compilersExhibit().name) brought = [exhibit];
  controls.show(choice, offered());
  controls.patch.hidden = true;
  placard.describe(exhibit.title, isRace ? "Press Race again to go back to one machine." : exhibit.advice);
  placard.show({ time: 0, orders: 0, isLoading: true, ending: null });
  room.classList.toggle("racing", isRace);
  live.stop();
  race.clear();
  floor.hooter.clear();
  live.speed = speed;
  if (isRace) race.start();
  else live.start({ ...exhibit.job, machine, switches, script });
}

/**
 * Changes the exhibit, and with it all that was meant for the last.
 * @param {Exhibit} exhibit
 * @param {Partial<Choice>} [more]
 */
function put(exhibit, more) {
  const { kind, machine, dialect = "" } = exhibit.job;
  const isRace = Boolean(choice?.isRace) && !kind;
  begin({ exhibit, machine: machine || dialects[dialect]?.home, switches: "", script: "", speed: choice?.speed ?? 1, isRace, ...more });
}

/** Returns an exhibit that any machine can run: the present one, if it is source. */
function portableExhibit() {
  return [choice.exhibit, ...builtIn].find(({ job }) => !job.kind) ?? choice.exhibit;
}

/** Assembly and tapes are for one machine, so another brings an exhibit of its own. */
function changeMachine() {
  const machine = controls.machine.value;
  const native = choice.exhibit.job.kind ? builtIn.find(({ job }) => job.machine === machine) : undefined;
  put(native ?? portableExhibit(), { machine });
}

/**
 * A switch stays where it is put, even if the program is started again.
 * @type {import("./rows.js").Operate}
 */
function operate({ name, kind }, value) {
  live.set(name, value);
  if (kind !== "switches") return;
  const others = choice.switches.split(/\s+/).filter((setting) => setting && !setting.toLowerCase().startsWith(`${name}=`));
  choice = { ...choice, switches: [...others, `${name}=${value}`].join(" ") };
  controls.switches.value = choice.switches;
}

/** @param {File[]} files */
async function open(files) {
  if (files.length === 0 || !(await wake())) return;
  await lane.start(async (ask) => {
    try {
      take(await readFiles(ask, files));
    } catch (error) {
      placard.note(reason(error));
    }
  });
}

/** @param {Awaited<ReturnType<typeof readFiles>>} found */
function take({ exhibit, script, data }) {
  const before = choice;
  let next = exhibit ?? before.exhibit;
  if (data) next = { ...next, name: "file", isBuiltIn: false, job: { ...next.job, ...data } };
  if (!exhibit) return begin({ ...before, exhibit: next, script: script ?? before.script });
  put(next, { script: script ?? "", isRace: false });

  // Only the visitor knows whether a second tape is another program or a patch.
  const both = patched(before.exhibit, next);
  controls.patch.hidden = !both;
  controls.patch.textContent = `Read it as a patch over ${before.exhibit.title}`;
  controls.patch.onclick = () => {
    if (both) begin({ ...before, exhibit: both });
    controls.again.focus();
  };
}

async function copyLink() {
  const link = new URL(writeLink(choice), location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    announce("The link is copied.");
  } catch {
    history.replaceState(null, "", link);
    announce("The link is in the address bar.");
  }
}

function listen() {
  controls.exhibit.onchange = () => put(offered().find(({ name }) => name === controls.exhibit.value) ?? choice.exhibit);
  controls.machine.onchange = changeMachine;
  controls.speed.onchange = () => {
    live.speed = Number(controls.speed.value);
    choice = { ...choice, speed: live.speed };
  };
  controls.switches.onchange = () => begin({ ...choice, switches: controls.switches.value });
  controls.again.onclick = () => begin(choice);
  controls.race.onclick = () => put(portableExhibit(), { isRace: !choice.isRace });
  controls.link.onclick = copyLink;
  controls.open.onclick = () => controls.picker.click();
  controls.picker.onchange = () => {
    open([...(controls.picker.files ?? [])]);
    controls.picker.value = ""; // so that the same file can be picked again
  };
}

/** @type {Promise<boolean> | undefined} */
let waking;

/** Learns what there is to show, once, and reports whether that could be done. */
async function wake() {
  waking ??= lane.start(async (ask) => {
    await learnNames(ask);
    builtIn = await builtInExhibits(ask);
    listen();
    room.append(controls.bar(floor.hooter.element, [kiosk.enterButton, kiosk.leaveButton]), placard.element, controls.patch, floor.element, racePanel);
  }).then(() => builtIn.length > 0);
  const isAwake = await waking;
  if (!isAwake) waking = undefined;
  return isAwake;
}

const linkInAddress = () => new URLSearchParams(location.hash.slice(1));

async function followLink() {
  const link = linkInAddress();
  if (!link.has("room")) return;
  showTab("room");
  if (!(await wake())) return;
  const linked = readLink(link, builtIn);
  if (!linked) return refuse(`there is no exhibit called ${link.get("room")}`);
  begin(linked);
  if (link.has("full")) kiosk.enter(Number(link.get("idle")));
  else kiosk.leave();
}

function leave() {
  live.isPaused = true;
  floor.hooter.clear();
  race.clear();
  kiosk.leave();
  // Or a reload would bring the room back, over whatever is done next.
  if (linkInAddress().has("room")) history.replaceState(null, "", location.pathname + location.search);
}

async function enter() {
  live.isPaused = false;
  if (!(await wake())) return;
  if (!choice) return put(builtIn[0]);
  const latest = compilersExhibit();
  const isOutdated = choice.exhibit.name === latest.name && JSON.stringify(choice.exhibit.job) !== JSON.stringify(latest.job);
  if (isOutdated) put(latest);
}

onTab((name) => (name === "room" ? enter() : leave()));
addEventListener("drop", (event) => room.hidden || open([...(event.dataTransfer?.files ?? [])]));
addEventListener("hashchange", followLink);
if (!room.hidden) enter(); // the tab was chosen before this module had loaded
followLink();
