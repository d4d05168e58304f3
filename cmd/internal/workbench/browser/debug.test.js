// Breakpoints, Continue, variables, the code pane and the profile.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { before, it } from "node:test";
import { autocode, onBothForms } from "./harness.js";

const triangles = `# Triangular numbers
n = 0,
1 n = n + 1,
t = t + n,
d = n - 2.5, CP 1,
PRINT t.
STOP`;

const counter = `.machine whirlwind
.org 64
.start go
go: ao n
ao n
si 0
n: +5`;

onBothForms("Debugging", (visit) => {
  const { shows, shoot, enter } = visit;
  let page;
  before(async () => {
    page = visit.page;
    await shows("#page:not(.stale)", /\d/);
  });

  const margin = (line) => page.locator(`#backdrop [data-from="${line}"] .margin`);
  const breakpointsAre = (text) => shows("#breakpoints", `Breakpoints: ${text}.`);
  const putCaret = (line) => page.locator("#source").evaluate((area, line) => {
    const at = area.value.split("\n").slice(0, line - 1).join("\n").length + Number(line > 1);
    area.focus();
    area.setSelectionRange(at, at);
  }, line);

  it("sets and clears breakpoints by mouse, touch and keyboard", async () => {
    await enter("whirlwind", triangles);
    await page.selectOption("#machine", "whirlwind");
    await margin(2).click();
    await margin(5).tap();
    await putCaret(6);
    await page.keyboard.press("F9");
    await breakpointsAre("line 2, line 5, line 6");
    assert.equal(await page.locator(".breakpoint").count(), 3);
    await page.keyboard.press("F9");
    await margin(2).tap();
    await breakpointsAre("line 5");
  });

  it("says when a breakpoint's line has no code", async () => {
    await margin(1).click();
    await breakpointsAre("line 1 (no code there, so no stop), line 5");
    await margin(1).locator(".idle").waitFor();
    await margin(1).click();
  });

  it("keeps a breakpoint with its line, until that is deleted", async () => {
    await putCaret(2);
    await page.keyboard.type("u = 1,\n");
    await breakpointsAre("line 6");
    await margin(2).click();
    await breakpointsAre("line 2, line 6");
    await putCaret(2);
    await page.keyboard.press("Shift+ArrowDown");
    await page.keyboard.press("Delete");
    await breakpointsAre("line 5");
  });

  it("continues to each breakpoint, and marks the variables that have changed", async () => {
    await page.click("#step-continue");
    await shows("#next-order", "Breakpoint at line 5");
    await page.keyboard.press("F8");
    await shows("#variables .changed", /^t3$/);
    await page.click("#step-statement");
    await shows("#variables .changed", /^d-0\.5$/);
    assert.equal(await page.locator("#variables .changed").count(), 1);
    await page.click("#step-back");
    await shows("#variables .changed", /^t3$/);
    await shows("#backdrop .in-hand", "CP 1");
    await shows("#in-hand", "Line 5: d = n - 2.5");
  });

  it("shows the code that is being stepped, with its addresses and words", async () => {
    await shows("#assembly-title", "as stepped");
    const [address, word] = await page.locator("#assembly .next > span").allTextContents();
    await shows("#next-order", `Next: ${address}`);
    assert.match(word, /^[01]\.[0-7]{5}$/);
    assert.equal(await page.getAttribute("#assembly .next", "data-from"), "5");
    await visit.isAccessible();
    await shoot("debug-wide");
    await page.click("#step-continue");
    await page.click("#step-continue");
    await shows("#next-order", "The machine has stopped.");
    await shows("#page", "t=+.60000000+01");
    await page.click("#step-reset");
    assert.doesNotMatch(await page.textContent("#assembly-title"), /stepped/);
    await margin(5).click();
  });

  it("draws the command's profile as bars", async () => {
    await page.check("#profile");
    await shows("#profile-note", "Line 6 takes most");
    const { stderr } = spawnSync(autocode, ["run", "--dialect", "whirlwind", "--profile", "-"], { input: triangles, encoding: "utf8" });
    const orders = (await margin(4).locator(".cost").getAttribute("title")).match(/([\d,]+) orders/)[1].replaceAll(",", "");
    assert.match(stderr, new RegExp(`\\b${orders}\\b.*t = t \\+ n`));
    assert.equal(await margin(1).locator(".cost").count(), 0);
    await margin(4).click();
    await page.click("#step-continue");
    await shows("#next-order", "Breakpoint at line 4");
    await visit.isAccessible();
    await shoot("debug-profile");
    await page.setViewportSize({ width: 390, height: 800 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    await shoot("debug-narrow");
    await page.setViewportSize({ width: 1400, height: 1000 });
    await margin(4).click();
    await page.uncheck("#profile");
    assert.equal(await page.locator(".cost").count(), 0);
  });

  it("passes a halt, and tells what has changed in an array", async () => {
    await enter("mercury", "a -> 200\nx = 1\nhalt\na150 = 2.5\nend\n");
    await page.click("#step-continue");
    await shows("#next-order", "halted at line 3");
    await page.click("#step-continue");
    await shows("#variables summary", "a150 = 2.5");
  });

  it("steps assembly, and shows a word that it has altered", async () => {
    await page.setInputFiles("#program-file", { name: "count.asm", mimeType: "text/plain", buffer: Buffer.from(counter) });
    await shows("#assembly", "go: ao n");
    await margin(6).click();
    await page.click("#step-continue");
    await shows("#next-order", "Breakpoint at line 6");
    await shows("#assembly .altered", "0.00007");
    await shows("#figures", "Whirlwind");
    assert.equal(await page.locator("#figures tr").count(), 1);
  });

  it("stops a bare tape at an address", async () => {
    const tape = spawnSync(autocode, ["asm", "-", "-o", "-"], { input: counter }).stdout;
    await page.setInputFiles("#program-file", { name: "count.tape", mimeType: "application/octet-stream", buffer: tape });
    await shows("#assembly.bare", /ao \d/);
    await page.locator("#assembly .address", { hasText: "0101" }).click();
    await breakpointsAre("address 0101");
    await page.keyboard.press("F8");
    await shows("#next-order", "Breakpoint. Next: 0101");
    await shows("#assembly", "0.00006");
    await page.keyboard.press("F9");
    await shows("#breakpoints", "No breakpoints");
    await page.keyboard.press("Shift+ArrowUp");
    await page.keyboard.press("F9");
    await breakpointsAre("address 0100");
    await visit.isAccessible();
    await shoot("debug-tape", false);
    await page.selectOption("#example", "whirlwind/archimedes.lz");
  });

  it("stops a Continue that would not end", async () => {
    await enter("whirlwind", "1 x = -x, SP 1, STOP");
    await page.evaluate(() => ["step-continue", "stop"].forEach((id) => document.getElementById(id).click()));
    await shows("#status", "Stopped.");
    await page.click("#step-order");
    await shows("#next-order", "(1 obeyed");
  });
});
