// The machine room's devices, each alone on a bench and driven by a clock that the test holds.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { before, beforeEach, it } from "node:test";
import { autocode, onBothForms, root } from "./harness.js";

const example = (name) => path.join(root, "docs/examples", name);

// Runs in the page, and gives it the global `bench`.
async function buildBench() {
  const modules = ["room/scope", "room/reader", "room/printer", "room/hooter", "room/race", "engine", "names"];
  const parts = Object.assign({}, ...(await Promise.all(modules.map((name) => import(`./${name}.js`)))));
  const engine = new parts.Engine();
  const ask = (method, question) => engine.ask(method, question, new AbortController().signal);
  const table = document.createElement("main");
  table.id = "bench";
  table.className = "panel";
  for (const other of document.querySelectorAll("main")) other.hidden = true;
  document.body.append(table);
  window.bench = {
    ...parts,
    shots: [],
    mount(device) {
      table.replaceChildren(device.element);
      this.device = device;
      return device;
    },
    mountScope() {
      this.shots = [];
      return this.mount(new parts.Scope({ low: -1023, high: 1023 }, (x, y) => this.shots.push([x, y])));
    },
    // From 0 to 255, at a place given as shares of the canvas.
    opacity(across, down) {
      const canvas = table.querySelector("canvas");
      return canvas.getContext("2d").getImageData(across * canvas.width, down * canvas.height, 1, 1).data[3];
    },
    // The square of coordinates takes seven tenths of the tube.
    place: (x, y) => [0.5 + (0.7 * x) / 2046, 0.5 - (0.7 * y) / 2046],
    light(x, y) {
      return this.opacity(...this.place(x, y));
    },
    load(source) {
      this.run = { kind: "assembly", source, history: [], from: { orders: 0 } };
      this.time = 0;
      this.marks = [];
      this.mountScope();
    },
    // Runs the assembly up to a time, with any shots that have been fired.
    async runUntil(until) {
      while (this.time < until) {
        const actions = this.shots.splice(0).map((shot) => ({ shot, at: this.run.from }));
        const slice = await ask("live", { ...this.run, actions, until });
        if (slice.ending) throw new Error(slice.ending.message);
        this.run.history.push(...actions);
        this.run.from = { orders: slice.orders };
        this.time = slice.time;
        this.device.feed(slice.strokes);
        for (let i = 0; i < slice.strokes.length; i += 5) this.marks.push(slice.strokes.slice(i, i + 5));
      }
      this.device.show(until);
    },
  };
}

onBothForms("The devices", (visit) => {
  let page;
  before(async () => {
    page = visit.page;
    await page.waitForFunction(() => document.querySelector("#machine").options.length > 0);
    await page.evaluate(buildBench);
  });
  beforeEach(() => page.emulateMedia({ reducedMotion: "no-preference" }));

  async function inspect(title) {
    await visit.isAccessible();
    await visit.shoot(`device-${title}`);
    await page.setViewportSize({ width: 390, height: 800 });
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 390));
    await visit.shoot(`device-${title}-phone`);
    await page.setViewportSize({ width: 1400, height: 1000 });
  }

  async function onGlass(x, y) {
    const box = await page.locator("#bench .tube-glass").boundingBox();
    const [across, down] = await page.evaluate(([x, y]) => bench.place(x, y), [x, y]);
    return [box.x + across * box.width, box.y + down * box.height];
  }

  it("lights a point and a line when they are due, and fades them in the machine's time", async () => {
    const seen = await page.evaluate(() => {
      const scope = bench.mountScope();
      scope.feed([1e6, 500, 800, 500, 800, 1e6, -900, 0, -100, 0]);
      return [0.9e6, 1e6, 1.15e6, 2e6, 2e6, 5e6].map((time) => {
        scope.show(time);
        return { point: bench.light(500, 800), line: bench.light(-500, 0), mirror: bench.light(500, -800) };
      });
    });
    const [early, fresh, fading, late, paused, gone] = seen;
    assert.deepEqual(early, { point: 0, line: 0, mirror: 0 });
    assert.deepEqual(fresh, { point: 255, line: 255, mirror: 0 });
    assert.ok(fading.line > 0 && fading.line < 128 && fading.point < 255);
    assert.ok(late.point > 0 && late.point < fading.point && late.line === 0);
    assert.deepEqual(paused, late);
    assert.deepEqual(gone, early);
  });

  it("does not flicker when a picture is redrawn only five times a second", async () => {
    const levels = await page.evaluate(() => {
      const scope = bench.mountScope();
      for (let time = 0; time <= 2e6; time += 200_000) scope.feed([time, -500, 0, 500, 0]);
      scope.show(200_000);
      return Array.from({ length: 40 }, (_, frame) => {
        scope.show(200_000 + frame * 16_667);
        return bench.light(0, 0);
      });
    });
    assert.deepEqual([...new Set(levels)], [255]);
  });

  it("leaves no ghost of a dot that has left a display, and offers it to no gun", async () => {
    const ghost = await page.evaluate(() => {
      const scope = bench.mountScope();
      for (let time = 0; time <= 500_000; time += 50_000) scope.feed([time, 300, 300, 300, 300]);
      scope.show(1.5e6);
      return bench.light(300, 300);
    });
    assert.equal(ghost, 0);
    await page.touchscreen.tap(...(await onGlass(400, 300)));
    const [[x]] = await page.evaluate(() => bench.shots);
    assert.ok(Math.abs(x - 400) < 10);
  });

  it("shows the cube, and leaves no trail if motion is to be reduced", async () => {
    await page.evaluate((source) => bench.load(source), readFileSync(example("assembly/cube.asm"), "utf8"));
    await page.evaluate(() => bench.runUntil(2e6));
    const latest = await page.evaluate(() => bench.marks.filter(([time]) => time <= 2e6).slice(-12).map(([, x, y]) => bench.light(x, y)));
    assert.deepEqual(latest.map((light) => light > 200), Array(12).fill(true));
    await inspect("cube");

    await page.emulateMedia({ reducedMotion: "reduce" });
    const [old, recent, dot] = await page.evaluate(() => {
      const scope = bench.mountScope();
      scope.feed([0, 0, 900, 0, 900, 0.8e6, -500, 500, 500, 500, 0.92e6, -500, 0, 500, 0]);
      scope.show(1e6);
      return [bench.light(0, 500), bench.light(0, 0), bench.light(0, 900)];
    });
    assert.deepEqual([old, recent, dot], [0, 255, 255]);
  });

  it("lets the lamps be put out by mouse, finger and keyboard", async () => {
    await page.evaluate((source) => bench.load(source), readFileSync(example("assembly/lamps.asm"), "utf8"));
    const wait = () => page.evaluate(() => bench.runUntil(bench.time + 1e6));
    const fired = async (x, y) => {
      assert.deepEqual(await page.evaluate(() => bench.shots), [[x, y]]);
      await wait();
    };
    await wait();
    // The 25 lamps have a dot each, and so has "dEAL".
    await page.locator('#bench canvas[aria-label^="The scope shows 26 dots and"]').waitFor();
    await inspect("lamps");

    // These are the shots of lamps.script. A finger misses by more than twice what the gun itself allows.
    await page.mouse.click(...(await onGlass(-280 + 50, 560)));
    await fired(-280, 560);
    await page.touchscreen.tap(...(await onGlass(280 + 80, 560 - 80)));
    await fired(280, 560);
    await page.locator("#bench .tube-glass").focus();
    for (const [keys, x, y] of [["Left Left Down Down Down Down", -280, -560], ["Left Up Up", -560, 0], ["Right Right Right Down Down", 280, -560]]) {
      for (const key of keys.split(" ")) await page.keyboard.press(`Arrow${key}`);
      await visit.shows("#bench [role=status]", `A dot at ${x}, ${y}`);
      await page.keyboard.press("Enter");
      await fired(x, y);
    }
    const frame = await page.evaluate(() => bench.marks.slice(-200));
    assert.ok(!frame.some(([, x1, y1, x2, y2]) => x1 !== x2 && y1 !== y2), "a diamond is left");
    assert.ok(frame.some(([, , y]) => y > 700), "nothing says that it is done");
  });

  it("moves the tape's own holes past the head", async () => {
    for (const [gauge, frames, columns] of [
      [{ holes: 5, sprocket: 2, width: 687 }, [0b00001, 0b10100, 0b11111], ["o.o...", "..oo.o", "oooooo"]],
      [{ holes: 7, sprocket: 3, width: 875 }, [0b1000000, 0b0001100, 0], ["...o...o", "..ooo...", "...o...."]],
    ]) {
      const seen = await page.evaluate(([gauge, frames]) => {
        const reader = bench.mount(new bench.Reader(gauge));
        reader.load(Uint8Array.from([...frames, ...Array.from({ length: 128 }, (_, i) => i)]));
        reader.feed([{ time: 0, position: 0 }, { time: 30_000, position: 3 }]);
        const margin = (gauge.width - 100 * gauge.holes) / 2;
        return frames.map((_, i) => {
          reader.show(10_000 * (i + 1));
          const rows = Array.from({ length: gauge.holes + 1 }, (_, row) => bench.opacity(0.5, (margin + 100 * row) / gauge.width));
          return rows.map((opacity) => (opacity === 0 ? "o" : ".")).join("");
        });
      }, [gauge, frames]);
      assert.deepEqual(seen, columns);
      await visit.shows("#bench .reader-count", "3 of 131 frames read");
    }
    await inspect("reader");
  });

  it("types each character at its time, as text, and tells a screen reader of few", async () => {
    const { pages, news } = await page.evaluate(() => {
      const printer = bench.mount(new bench.Printer());
      printer.feed([..."<b>\n2\n3\n"].map((text, i) => ({ time: (i + 1) * 100_000, text })));
      const pages = [99_999, 100_000, 350_000, 400_000, 600_000, Infinity].map((time) => {
        printer.show(time);
        return printer.element.querySelector("pre").textContent;
      });
      return { pages, news: printer.element.querySelector("[role=status]").textContent };
    });
    assert.deepEqual(pages, ["", "<", "<b>", "<b>\n", "<b>\n2\n", "<b>\n2\n3\n"]);
    assert.equal(news, "Printed: <b>");
    await inspect("printer");
  });

  it("rolls the paper on, unless someone is reading back", async () => {
    const [hidden, top] = await page.evaluate(() => {
      const printer = bench.mount(new bench.Printer());
      const roll = printer.element.querySelector("pre");
      printer.feed([0, 1, 2].map((time) => ({ time, text: "line\n".repeat(100) })));
      printer.show(0);
      roll.style.height = "80px";
      printer.show(1);
      const hidden = roll.scrollHeight - roll.scrollTop - roll.clientHeight;
      roll.scrollTop = 50;
      printer.show(2);
      return [hidden, roll.scrollTop];
    });
    assert.ok(hidden <= 1);
    assert.equal(top, 50);
  });

  it("is silent until asked, and then sounds at the rate of the pulses", async () => {
    await page.evaluate(() => {
      // The hooter's whole graph is rendered into a buffer, in place of a loudspeaker.
      window.AudioContext = class extends OfflineAudioContext {
        constructor() {
          super(1, 2 * 48_000, 48_000);
          bench.audio = this;
        }
        close = () => (bench.audio = undefined);
      };
      const hooter = bench.mount(new bench.Hooter());
      hooter.feed(Array.from({ length: 300 }, (_, i) => i * 2000));
      hooter.show(199_000, 1);
    });
    assert.equal(await page.evaluate(() => bench.audio), undefined);
    await page.click("#bench .hooter[aria-pressed=false]");
    const gaps = await page.evaluate(async () => {
      for (let time = 200_000; time < 700_000; time += 16_667) bench.device.show(time, 1);
      const samples = (await bench.audio.startRendering()).getChannelData(0);
      const kicks = [...samples.keys()].filter((i) => samples[i] - samples[i - 1] > 0.1);
      return kicks.slice(1).map((kick, i) => kick - kicks[i]);
    });
    // 500 cycles a second are 96 samples each. The first 100 pulses came before the button was pressed.
    assert.deepEqual(gaps.slice(0, 150), Array(150).fill(96));
    await page.click("#bench .hooter[aria-pressed=true]");
    assert.equal(await page.evaluate(() => bench.audio), undefined);
  });

  async function startRace(source) {
    await page.evaluate((source) => void bench.mount(new bench.Race(() => ({ source, data: "", dialect: "mercury" }))), source);
    await page.selectOption("#bench select", "1");
    await page.click("#bench .go");
  }

  it("races every machine on one clock, and places them by their times", async (t) => {
    const file = example("mercury/bessel.mer");
    await startRace(readFileSync(file, "utf8"));
    const names = await page.evaluate(() => Object.keys(bench.machines));
    const folder = mkdtempSync(path.join(tmpdir(), "race-"));
    t.after(() => rmSync(folder, { recursive: true }));
    const stats = path.join(folder, "stats.json");
    const times = names.map((name) => {
      execFileSync(autocode, ["run", file, "--machine", name, "--stats-json", stats]);
      return JSON.parse(readFileSync(stats)).elapsed_us;
    });
    const moment = await page.waitForFunction(() => {
      const shares = [...document.querySelectorAll("#bench progress")].map(({ value }) => value);
      return shares[0] > 0 && shares;
    });
    const reached = (await moment.jsonValue()).map((share, i) => share * times[i]);
    const clock = Math.max(...reached);
    for (const [i, time] of reached.entries()) assert.ok(Math.abs(time - Math.min(clock, times[i])) < 1);

    await page.selectOption("#bench select", "100");
    await visit.shows("#bench .race-verdict", "wins");
    const lanes = page.locator("#bench .race-lane");
    for (const [i, time] of times.entries()) {
      const place = 1 + times.filter((other) => other < time).length;
      assert.equal(parseInt(await lanes.nth(i).locator(".race-place").textContent()), place);
      const [unit, microseconds] = time < 120e6 ? ["s", 1e6] : ["min", 60e6];
      assert.ok((await lanes.nth(i).textContent()).includes(`Finished in ${(time / microseconds).toPrecision(3)} ${unit}`));
      assert.match(await lanes.nth(i).locator("pre").textContent(), /1 +0\.76519/); // J0(1)
    }
    await inspect("race");
  });

  it("says why a machine is out of the race, and lets the others finish", async () => {
    await startRace("a = 1000000000000000000000000000000\nprint (a) 0, 2\nend\n");
    await visit.shows("#bench .race-verdict", "wins");
    assert.match(await page.locator("#bench .race-out").textContent(), /Whirlwind.*Cannot start: line 1 .*outside the range/);
    assert.equal(await page.locator("#bench .race-out .race-place").textContent(), "");
    await inspect("race-refused");

    await startRace("a = 0\nb = 1/a\nprint (b) 1, 1\nend\n");
    await visit.shows("#bench .race-verdict", "No machine finished");
    await visit.shows("#bench .race-out", /Out after .*line 2/);
  });

  it("skips to the finish of a long race", async () => {
    await startRace("i = 1(1)400\nprint (i) 3, 0\nnewline\nrepeat\nend\n");
    await page.getByRole("button", { name: "Skip to the finish" }).last().click();
    assert.equal(await page.locator("#bench .race-lane:not(.race-home)").count(), 0);
    await visit.shows("#bench .race-lane pre", "400");
  });
});
