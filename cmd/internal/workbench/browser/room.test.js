// The Machine room: live runs, the panel, files, links and the idle restart. devices.test.js tries each device alone.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { it } from "node:test";
import { onBothForms, root } from "./harness.js";

const tapes = path.join(root, "../shared/corpus/whirlwind-archive/tapes");
const withTapes = { skip: !existsSync(tapes) && "the museum's tapes are not at hand" };
const tape = (name) => [name, readFileSync(path.join(tapes, name))];
const example = (name) => readFileSync(path.join(root, "docs/examples", name), "utf8");

// Prints a 1 if Mercury's hand switches are at 1, and so on; again for each press of continue.
const echo = ".machine mercury\nagain: 610 h\n630 h\n990 0\n590 again\nh: =0\n";

onBothForms("the machine room", (visit) => {
  const state = (text) => visit.shows(".placard-state", text);
  const control = (name) => visit.page.locator(`[data-control="${name}"]`);
  const seconds = async () => {
    const [, amount, unit] = (await visit.page.textContent(".placard-clock")).match(/^([\d.]+) (\S+)/) ?? [, 0, "s"];
    return amount * { µs: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600 }[unit];
  };
  const reaches = async (time) => {
    while ((await seconds()) < time) await visit.page.evaluate(() => new Promise(requestAnimationFrame));
  };
  const printed = (text) => visit.page.waitForFunction((text) => document.querySelector(".floor .printer pre").textContent === text, text);
  const picture = () => visit.page.getAttribute(".tube canvas", "aria-label");
  const scopeShows = (pattern) => visit.page.getByRole("img", { name: pattern }).waitFor();

  async function drop(...files) {
    const dataTransfer = await visit.page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, files.map(([name, content]) => [name, [...Buffer.from(content)]]));
    await visit.page.dispatchEvent("#room", "drop", { dataTransfer });
  }

  // Whirlwind's picture, 2048 units across, takes 0.7 of the glass.
  async function touch(x, y) {
    const glass = visit.page.locator(".tube-glass");
    const { width } = await glass.boundingBox();
    const scale = (0.7 * width) / 2048;
    await glass.tap({ position: { x: width / 2 + x * scale, y: width / 2 - y * scale } });
  }

  async function photograph(title) {
    await visit.shoot(title);
    await visit.page.setViewportSize({ width: 390, height: 844 });
    assert.equal(await visit.page.evaluate(() => document.documentElement.scrollWidth), 390);
    await visit.shoot(`${title}-phone`);
    await visit.page.setViewportSize({ width: 1400, height: 1000 });
  }

  async function follow(fragment) {
    await visit.page.close();
    visit.page = await visit.openPage(fragment);
  }

  it("loads its first exhibit and runs it, no faster than the machine did", async () => {
    const began = Date.now();
    await visit.page.click("#room-tab");
    await scopeShows(/shows .* \d+ lines/);
    await reaches(2);
    assert.ok((await seconds()) <= (Date.now() - began) / 1000);
    await visit.shows(".placard-advice", "cube");
    await visit.shows(".reader-count", /^[1-9][\d,]* of [\d,]+ frames read/);
    await visit.shows(".board-note", "layout of this panel is ours");
    await photograph("room");
  });

  it("rests while another tab is chosen", async () => {
    await visit.page.click("#consoles-tab");
    const before = await visit.page.textContent(".placard-clock");
    for (let frame = 0; frame < 20; frame++) await visit.page.evaluate(() => new Promise(requestAnimationFrame));
    assert.equal(await visit.page.textContent(".placard-clock"), before);
    await visit.page.click("#room-tab");
    await reaches((await seconds()) + 0.2);
  });

  it("takes a touch for the light gun", async () => {
    await visit.page.selectOption("#room-exhibit", "assembly/lamps.asm");
    await scopeShows(/shows 26 dots/);
    const before = await picture();
    await touch(0, 0);
    await visit.page.waitForFunction((before) => document.querySelector(".tube canvas").ariaLabel !== before, before);
    await visit.isAccessible();
  });

  it("prints an example's page, faster if asked, and has each machine's main rows first", async () => {
    await visit.page.selectOption("#room-speed", "1000");
    await visit.page.selectOption("#room-exhibit", "mercury/bessel.mer");
    await state("Stopped");
    await printed(example("mercury/bessel.page"));
    assert.equal(await control("a").locator(".board-lamp").count(), 40);
    assert.equal(await control("b1").count(), 0);
    await visit.page.click(".board summary");
    await control("b1").waitFor();
    await photograph("room-mercury");
    await visit.page.selectOption("#room-machine", "1103a");
    await control("jump1").waitFor();
    await state("Stopped");
    await photograph("room-1103a");
    await visit.isAccessible();
  });

  it("races a program, and runs the one on the compilers' tab as it now stands", async () => {
    await visit.page.click("#room-race");
    await visit.page.getByRole("button", { name: "Skip to the finish" }).click();
    await visit.shows(".race-verdict", "wins");
    await photograph("room-race");
    await visit.page.click("#room-race");
    await visit.page.selectOption("#room-exhibit", "compilers");
    await visit.page.click("#compilers-tab");
    await visit.enter("mercury", "a = 6\nb = 7a\nprint (b) 2, 0\nend\n");
    await visit.page.click("#room-tab");
    await visit.shows(".floor .printer pre", /^\s*42\s*$/);
  });

  it("obeys switches and buttons by keyboard, and keeps the switches for the next start", async () => {
    await drop(["echo.asm", echo]);
    await visit.shows(".placard-title", "echo.asm");
    await control("hand").waitFor();
    await state("Stopped");
    await control("hand").locator("button").first().focus();
    for (const key of ["End", "ArrowLeft", "Space"]) await visit.page.keyboard.press(key);
    await visit.page.getByRole("button", { name: "continue" }).press("Enter");
    await printed("2");
    await control("hand").locator("input").fill("1");
    await control("hand").locator("input").press("Enter");
    await visit.page.click("#room-again");
    await printed("1");
    assert.equal(await control("c").locator(".board-value").textContent(), "3");
    assert.equal(await control("c").locator(".on").count(), 2);
  });

  it("follows a dropped script, and says what is wrong with a file or a setting", async () => {
    await drop(["two.script", "when stopped set hand 2\npress continue\n"]);
    await printed("12");
    await drop(["torn.tape", Buffer.from([0, 0, 1, 2, 3, 0xff, 0])]);
    await visit.shows(".placard-notes", "torn.tape");
    await visit.page.fill("#room-switches", "hand=<b>");
    await visit.page.press("#room-switches", "Enter");
    await state('Cannot run: hand takes a decimal number from 0 to 1023, not "<b>"');
    await visit.page.fill("#room-switches", "hand=7");
    await visit.page.press("#room-switches", "Enter");
    await printed("72");
  });

  it("copies a link that carries a program, its switches and its script", async () => {
    await visit.context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await visit.page.click("#room-link");
    await visit.shows("#status", "copied");
    await follow(new URL(await visit.page.evaluate(() => navigator.clipboard.readText())).hash);
    await state("Stopped");
    await printed("72");
    await visit.page.getByRole("button", { name: "Back to the workbench" }).click();
    assert.ok(await visit.page.isVisible("#room-tab"));
  });

  it("bounces the museum's ball", withTapes, async () => {
    await visit.page.selectOption("#room-speed", "1");
    await visit.page.setInputFiles("#room-picker", path.join(tapes, "bouncing-ball.7ch"));
    await visit.shows(".placard-advice", "ball bounces");
    await scopeShows(/shows \d\d+ dots/);
    await reaches(3);
    await visit.shoot("room-ball");
  });

  it("deals blackjack, under its patch too", withTapes, async () => {
    async function play() {
      await state("Running");
      for (const [x, y] of [[640, 960], [192, 896], [-640, 0]]) {
        await reaches((await seconds()) + 1.5);
        await touch(x, y);
      }
      await reaches((await seconds()) + 1.5);
      assert.equal(await visit.page.textContent(".placard-state"), "Running");
    }
    await drop(tape("blackjack.7ch"));
    await visit.shows(".placard-advice", "Blackjack");
    await state("Running");
    await reaches(1.5);
    const empty = await picture();
    await play();
    assert.notEqual(await picture(), empty);
    await visit.shoot("room-blackjack");
    await drop(tape("blackjack-patch.7ch"));
    await visit.page.getByRole("button", { name: "as a patch over blackjack.7ch" }).click();
    await visit.shows(".placard-title", "blackjack.7ch + blackjack-patch.7ch");
    await scopeShows(/shows/);
    await drop(tape("bouncing-ball.7ch"));
    await visit.shows(".placard-advice", "ball bounces");
    await drop(tape("blackjack-patch.7ch"), tape("blackjack.7ch"));
    await visit.shows(".placard-title", "blackjack.7ch + blackjack-patch.7ch");
  });

  it("draws a group of lamps as a raster, if the record asks for dots", async () => {
    const bright = await visit.page.evaluate(async () => {
      const { Board } = await import("./room/board.js");
      const board = new Board(() => {});
      const controls = ["first", "second"].map((name) => ({ name, kind: "lamps", digits: 3, group: "tube", main: true, dots: true }));
      board.reset({ name: "toy", radix: 10, controls });
      board.show({ first: "100", second: "011" });
      const canvas = board.element.querySelector("canvas");
      const green = (x, y) => canvas.getContext("2d").getImageData(((x + 0.5) * canvas.width) / 3, ((y + 0.5) * canvas.height) / 2, 1, 1).data[1];
      return [0, 1].map((y) => [0, 1, 2].map((x) => Number(green(x, y) > 200)).join(""));
    });
    assert.deepEqual(bright, ["100", "011"]);
  });

  it("shows the Mark I's store on eight tubes, with the lowest digit on the left", async () => {
    const program = ".machine mark1\n.org 64\n+6\nstart: /Z 97\n/G\n/P again\nagain: +start-1\n.start start\n";
    const showsDots = (line, places) => visit.page.waitForFunction(([line, places]) => {
      const canvas = document.querySelector('canvas[aria-label^="tube 1,"]');
      const green = (x) => canvas.getContext("2d").getImageData(((x + 0.5) * canvas.width) / 40, ((line + 0.5) * canvas.height) / 32, 1, 1).data[1];
      const bright = [...Array(40).keys()].filter((x) => green(x) > 200 && (line === 0 || x >= 20));
      return bright.join() === places;
    }, [line, places]);
    await follow("#room=whirlwind/orbit.lz");
    await control("continue").or(control("restart")).first().waitFor();
    await drop(["switches.asm", program]);
    await state("stop");
    assert.equal(await visit.page.locator(".board-raster").count(), 8);
    await showsDots(0, "1,2");
    await showsDots(1, "24,31"); // line 97 is in the right column, and the switches are at T/@/

    await control("hand").locator("button").first().click();
    await control("continue").locator("button").click();
    await showsDots(1, "20,24,31");
    await photograph("mark1");
  });

  it("says so if a link names no exhibit, and drops the link on leaving", async () => {
    await follow("#room=nothing");
    await state("there is no exhibit called nothing");
    await visit.page.click("#compilers-tab");
    assert.equal(new URL(visit.page.url()).hash, "");
  });

  // This is last, since the clock stays installed.
  it("fills the window from a link, and starts again when left idle", async () => {
    await visit.context.clock.install();
    await follow("#room=whirlwind/orbit.lz&machine=1103a&switches=jump2%3Don&speed=2&full=1&idle=600");
    const jump = control("jump2").locator("button");
    await control("jump2").locator('[aria-pressed="true"]').waitFor();
    assert.equal(await visit.page.inputValue("#room-speed"), "2");
    assert.ok(await visit.page.isHidden("#room-tab"));
    await jump.click();
    await visit.page.clock.fastForward(400_000);
    await visit.page.selectOption("#room-exhibit", "assembly/cube.asm");
    await visit.page.click(".placard");
    await visit.page.clock.fastForward(400_000);
    await scopeShows(/shows/);
    await photograph("room-full");
    await visit.page.clock.fastForward(201_000);
    await visit.shows(".placard-title", "comet");
    await control("jump2").locator('[aria-pressed="true"]').waitFor();
  });
});
