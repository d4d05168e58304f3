// The compilers' tab and the consoles' tab, at their ordinary work.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { before, it } from "node:test";
import { autocode, onBothForms, root } from "./harness.js";

onBothForms("The workbench", (visit) => {
  const { shows, shoot, enter } = visit;
  let page;
  before(() => void (page = visit.page));

  it("runs an example on every machine, draws its tape and translates it", async () => {
    await page.selectOption("#example", "whirlwind/archimedes.lz");
    await shows("#page:not(.stale)", "n=+.96000000+02");
    await shows("#figures tr:last-child", /Mark I.*\d (m?s|min)$/);
    assert.equal(await page.locator("#figures td:not([colspan])").count(), 20);
    await shows("#translations", "UNICODE PROGRAM");
    await shows("#translations", "φ sqrt");
    await page.waitForFunction(() => document.querySelector("#tape").naturalWidth > 0);
  });

  it("lights matching lines together", async () => {
    await page.locator("#ir div", { hasText: "sqrt(i * o)" }).click();
    assert.match(await page.locator("#backdrop .lit").textContent(), /geometric mean/);
    await shows("#assembly .lit", "sp sqrt");
    await page.keyboard.press("Shift+ArrowUp");
    assert.match(await page.locator("#backdrop .lit").textContent(), /harmonic mean/);
  });

  it("steps by order and by statement, and back", async () => {
    await page.click("#step-order");
    await shows("#next-order", "(1 obeyed");
    for (let i = 0; i < 6; i++) await page.click("#step-statement");
    await shows("#backdrop .lit", "geometric mean");
    await shows("#registers", /AC[01]\.\d{5}/);
    assert.match(await page.textContent("#page"), /^\s*n=\+\.60000000\+01[^n]*$/);
    assert.equal(await page.locator("#assembly .next.lit").count(), 1);
    await shoot("wide");
    await shoot("first-screen", false);
    await page.click("#step-back");
    await shows("#backdrop .lit", "harmonic mean");
  });

  it("gives a tape that the command runs", async () => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    assert.equal(download.suggestedFilename(), "archimedes-whirlwind.tape");
    assert.match(String(execFileSync(autocode, ["run", await download.path()])), /i=\+\.31410320\+01/);
  });

  it("reports errors as they are typed, and types the period's symbols", async () => {
    await enter("whirlwind", "x = 3,\nSP 7,\nSTOP");
    await shows("#diagnostics", "Line 2: no equation is numbered 7");
    assert.equal(await page.textContent("#backdrop .wrong"), "SP 7,");
    await page.fill("#source", "x = 3, y = x");
    await page.locator("#symbols button").first().focus();
    for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await page.keyboard.type(", PRINT y. STOP");
    await page.keyboard.press("Control+Enter");
    await shows("#page", "y=+.90000000+01");
  });

  it("stops an endless loop, and goes on working", async () => {
    await enter("whirlwind", "1 x = -x, SP 1, STOP");
    await page.click("#run");
    await page.keyboard.press("Escape");
    await shows("#status", "Stopped.");
    await page.fill("#source", "x = 2, PRINT x. STOP");
    await page.click("#run");
    await shows("#page", "x=+.20000000+01");
  });

  it("shows markup as text, and carries a program in a link", async () => {
    const source = "caption\n<img src=x onerror=alert(1)>\nread (x)\nprint (x) 1, 1\nend\n";
    await enter("mercury", source);
    await page.locator("#data-drawer summary").click();
    await page.fill("#data", "2.5");
    await page.selectOption("#machine", "mercury");
    await page.click("#link");
    const link = page.url();
    await page.goto("about:blank");
    await page.goto(link);
    await shows("#page", "2.5");
    await shows("#ir", /<img src=x/i);
    assert.equal(await page.inputValue("#source"), source);
    assert.equal(await page.locator("img[src=x]").count(), 0);
  });

  it("follows a link that the first release made", async () => {
    const fragment = readFileSync(path.join(root, "conformance/testdata/release/workbench.link"), "utf8").trim();
    await page.goto("about:blank");
    await page.goto(visit.host.url + fragment);
    await shows("#page", "2.500"); // the root of 2.25 + 4
    assert.equal(await page.inputValue("#dialect"), "mercury");
    assert.equal(await page.inputValue("#machine"), "1103a");
    assert.equal(await page.isChecked("#optimise"), false);
    await page.check("#optimise");
  });

  it("works a console from its two keyboards", async () => {
    const press = async (board, ...keys) => {
      for (const key of keys) await page.locator(board).getByRole("button", { name: key, exact: true }).click();
    };
    await page.click("#consoles-tab");
    for (const [system, shown] of [["stl", "□"], ["col", "001 APPLE"], ["molsf", "0.8341"]]) {
      await page.selectOption("#system", system);
      await shows("#transcript", shown);
      assert.equal(await page.textContent("#problems"), "");
      await page.waitForFunction(() => document.querySelector("#scope").naturalWidth > 0);
      await shoot(system);
    }
    await page.click("#clear");
    await press("#operators", "I", "LOAD");
    await shows("#problems .warning", "LOAD must be followed by");
    await press("#operands", "-", "1", ".", "5", "7");
    await page.click("#undo");
    await press("#operators", "STORE");
    await press("#operands", "I");
    await press("#operators", "+");
    await press("#operands", "I", "I");
    await press("#operators", "DISPLAY");
    await press("#operands", "RETURN");
    await shows("#transcript", /^-4\.5\s*$/);

    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    await page.setInputFiles("#saved", await download.path());
    await shows("#status", "loaded");
    await page.fill("#script", "DISPLAY I\nLIST + LIST XI STORE + +");
    await shows("#problems", "still running");
    await shows("#transcript", /^-1\.5\s*$/);
    await page.setViewportSize({ width: 360, height: 700 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    await page.click("#compilers-tab");
  });

  it("fits a narrow screen", async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await page.selectOption("#example", "unicode/tpk.uni");
    await shows("#figures tr:first-child", /\d m?s$/);
    await shows("#translations", "Translated: Mercury");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    await shoot("narrow");
  });
});
