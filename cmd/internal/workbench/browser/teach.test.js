// Colours, cards, explanations, marked errors, long lines and the guided first program.

import assert from "node:assert/strict";
import { before, it } from "node:test";
import { onBothForms } from "./harness.js";

onBothForms("Teaching", (visit) => {
  const { shows, shoot, enter } = visit;
  let page;
  before(async () => {
    page = visit.page;
    await shows("#page", /\d/);
  });

  // Returns the middle of the first place where an element has a text.
  const placeOf = (selector, text) => page.locator(selector, { hasText: text }).first().evaluate((element, text) => {
    element.scrollIntoView({ block: "nearest" });
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (!walker.nextNode().data.includes(text));
    const range = new Range();
    const start = walker.currentNode.data.indexOf(text);
    range.setStart(walker.currentNode, start);
    range.setEnd(walker.currentNode, start + text.length);
    const { x, y, width, height } = range.getClientRects()[0];
    return [x + width / 2, y + height / 2];
  }, text);

  const run = async (dialect, source, printed) => {
    await enter(dialect, source);
    await page.selectOption("#machine", "whirlwind");
    await shows("#page:not(.stale)", printed);
  };

  it("colours the source, and keeps the colours while a line is typed in", async () => {
    await enter("whirlwind", "x = 25, # a note\nPRINT x. STOP");
    await shows("#backdrop .keyword", "PRINT");
    await shows("#backdrop .comment", "a note");
    const atOnce = await page.locator("#source").evaluate((source) => {
      source.setRangeText("7", 5, 5);
      source.dispatchEvent(new Event("input"));
      return [".number", ".comment", ".keyword"].map((kind) => document.querySelector(`#backdrop ${kind}`).textContent);
    });
    assert.deepEqual(atOnce, ["275", "# a note", "PRINT"]);
    await page.fill("#source", "x = 275, # a note\n# PRINT x. STOP");
    await shows("#backdrop .comment", "PRINT x. STOP");
    assert.equal(await page.locator("#backdrop .keyword").count(), 0);
  });

  it("keeps the caret in view, and over its letters, as the text grows", async () => {
    await page.fill("#source", "x = 1,\n".repeat(40));
    await page.keyboard.type("\n\n\nSTOP");
    await shows("#backdrop .keyword", "STOP");
    const { hidden, shifted } = await page.locator("#source").evaluate((source) => {
      const row = document.querySelector("#backdrop .lit").getBoundingClientRect();
      return { hidden: row.top >= source.parentElement.getBoundingClientRect().bottom, shifted: source.scrollTop };
    });
    assert.deepEqual({ hidden, shifted }, { hidden: false, shifted: 0 });
  });

  it("marks an error at its column, explains it, and forgets it once mended", async () => {
    await enter("whirlwind", "x = 3,\nx = x², SP 77,\nSTOP");
    await shows("#diagnostics", "no equation is numbered 77");
    await shows("#backdrop .mistake", /^77$/);
    await page.mouse.move(...await placeOf("#backdrop .mistake", "77"));
    await shows("#tip", "no equation is numbered 77");
    await shoot("teach-error", false);
    await visit.isAccessible();
    await page.fill("#source", "77 x = 3,\nx = x², SP 77,\nSTOP");
    await page.locator("#backdrop .mistake").waitFor({ state: "detached" });
  });

  it("shows the dialect's card, whose examples insert and replace nothing", async () => {
    await enter("mercury", "end");
    await shows("#card h2", "Mercury Autocode");
    await enter("whirlwind", "STOP");
    await shows("#card h2", "Laning and Zierler");
    await page.keyboard.press("Home");
    await page.fill("#card input", "six to a line");
    await page.locator("#card .example").first().press("Enter");
    assert.equal(await page.inputValue("#source"), "w = 3, a = w²,\nPRINT w, a.\nSTOP");
    await page.click("#run");
    await shows("#page", "a=+.90000000+01");
    await page.click("#undo-edit");
    assert.equal(await page.inputValue("#source"), "STOP");
    await page.fill("#card input", "");
  });

  it("explains a word, an order and a number to the pointer and to a finger", async () => {
    await run("whirlwind", "x = 25,\nPRINT x. STOP", "x=+.25000000+02");
    await shows("#assembly:not(.stale) [data-from='2']", "sp");
    for (const point of [(x, y) => page.mouse.move(x, y), (x, y) => page.touchscreen.tap(x, y)]) {
      await point(...await placeOf("#backdrop", "PRINT"));
      await shows("#tip", "six to a line");
      await point(...await placeOf("#assembly [data-from='2']", "sp"));
      await shows("#tip .form", /^sp/);
      await point(...await placeOf("#page", "+.25000000+02"));
      await shows("#tip", "0.25 × 10^2, or 25");
    }
    await shoot("teach-number", false);
    await page.keyboard.press("Escape");
    assert.equal(await page.textContent("#tip"), "");
  });

  it("explains them to the keyboard", async () => {
    await page.mouse.move(0, 0);
    await run("whirlwind", "x = 25, y = 3,\nPRINT x, y. STOP", "y=+.30000000+01");
    await page.focus("#source");
    await page.keyboard.press("Control+End");
    await shows("#tip .form", "STOP");
    await page.keyboard.press("Home");
    await shows("#tip .form", "PRINT");
    await page.focus("#assembly");
    await shows("#tip .form", /^[a-z]{2,3}\b/);
    await page.focus("#page");
    await shows("#tip", "or 25");
    await page.keyboard.press("ArrowRight");
    await shows("#tip", /or 3(?!\d)/);
    await page.keyboard.press("ArrowLeft");
    await shows("#tip", "or 25");
    await shoot("teach-keys", false);
  });

  it("guides a first program, and keeps the one that was there", async () => {
    await enter("whirlwind", "q = 1234, PRINT q. STOP");
    await page.click("#begin-guide");
    await shows("#guide", "Step 1 of 5");
    await page.keyboard.type("x = 1,");
    for (const step of [2, 3, 4]) {
      await shows("#guide", `Step ${step} of 5`);
      await page.getByRole("button", { name: "Type it for me" }).click();
      await shows("#guide", `Step ${step} of 5`);
      await page.click("#run");
    }
    await shows("#guide", "Step 5 of 5");
    await shoot("teach-guide", false);
    await visit.isAccessible();
    await page.selectOption("#machine", "mercury");
    await shows("#guide h2", "Done");
    await page.locator("#guide").getByRole("button", { name: "Close" }).click();
    await page.selectOption("#drafts", await page.locator("#drafts option", { hasText: "q = 1234" }).getAttribute("value"));
    assert.equal(await page.inputValue("#source"), "q = 1234, PRINT q. STOP");
  });

  it("cuts off no long line, at either width", async () => {
    const sum = Array.from({ length: 30 }, (_, i) => `${i}x²`).join(" + ");
    await run("whirlwind", `# ${"long".repeat(40)}\tend\nx = 1, y = ${sum},\nPRINT x, y, x, y, x, y. STOP`, "y=+.43500000+03");
    await shows("#translations:not(.stale)", "29");
    for (const width of [1400, 390]) {
      await page.setViewportSize({ width, height: 900 });
      const cutOff = await page.locator("html, .editor, #source, #ir, #assembly, #page, #translations pre").evaluateAll((boxes) => {
        return boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.id || box.className);
      });
      assert.deepEqual(cutOff, []);
      // The caret is true only if the text area wraps as the coloured text does.
      await page.mouse.click(...await placeOf("#backdrop", "PRINT"));
      assert.match(await page.locator("#source").evaluate((s) => s.value.slice(s.selectionStart - 3)), /^(\nPR|PRI)/);
      await shows("#tip", "six to a line");
      await shoot(`teach-long-${width}`, false);
    }
    await page.click("#begin-guide");
    await shows("#guide", "Step 1 of 5");
    await shoot("teach-narrow");
    await visit.isAccessible();
  });

  it("colours and explains assembly, with its machine's card", async () => {
    const buffer = Buffer.from(".machine whirlwind\nstart: ca start ; itself\n si 0\n");
    await page.setInputFiles("#program-file", { name: "mine.asm", mimeType: "text/plain", buffer });
    await shows("#backdrop .keyword", /^ca$/);
    await shows("#backdrop .label", "start");
    await shows("#card h2", "Whirlwind");
    await page.mouse.move(...await placeOf("#backdrop .keyword", "ca"));
    await shows("#tip .form", /^ca/);
  });
});
