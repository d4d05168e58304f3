// Losing nothing: drafts, Undo, links and files, on the compilers' tab and the consoles'.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { before, it } from "node:test";
import { autocode, onBothForms } from "./harness.js";

const printing = (x) => `x = ${x}, PRINT x. STOP`;
const linkTo = (source) => `#${new URLSearchParams({ source, dialect: "whirlwind" })}`;
const holds = (page, selector, text) => page.waitForFunction(([s, t]) => document.querySelector(s).value === t, [selector, text]);
const drafts = async (page) => (await page.locator("#drafts option").allTextContents()).join("\n");

onBothForms("Keeping work", (visit) => {
  const { shows } = visit;
  let page;
  before(() => void (page = visit.page));

  const pick = (input, name, content) => page.setInputFiles(input, { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  const drop = async (selector, files) => {
    const dataTransfer = await page.evaluateHandle((list) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of list) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]));
    await page.dispatchEvent(selector, "drop", { dataTransfer });
  };
  const saved = async (button) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
    const path = await download.path();
    return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
  };
  const begin = async (source) => {
    await page.click("#clear-program");
    await page.selectOption("#dialect", "whirlwind");
    await page.selectOption("#machine", "whirlwind");
    await page.fill("#source", source);
  };

  it("keeps a draft through a reload and an example", async () => {
    await shows("#page", "=");
    await begin(printing(11));
    await page.reload();
    await shows("#page", "x=+.11000000+02");
    await page.selectOption("#example", "unicode/tpk.uni");
    await page.reload();
    await holds(page, "#example", "unicode/tpk.uni");
    assert.match(await drafts(page), /x = 11/);
    await page.click("#undo-edit");
    await holds(page, "#source", printing(11));
    await holds(page, "#dialect", "whirlwind");
  });

  it("undoes and redoes typing, a symbol key, Clear and Discard", async () => {
    await begin("y = ");
    await page.keyboard.type("xyz");
    await page.locator("#symbols button").nth(2).click();
    const steps = [["Control+z", "y = xyz"], ["Control+z", "y = "], ["Control+Shift+z", "y = xyz"], ["Control+y", "y = xyz²"]];
    for (const [keys, text] of steps) {
      await page.keyboard.press(keys);
      await holds(page, "#source", text);
    }
    for (const [button, isKept] of [["#clear-program", true], ["#discard", false]]) {
      await page.click(button);
      await holds(page, "#source", "");
      assert.equal(/xyz²/.test(await drafts(page)), isKept);
      await page.click("#undo-edit");
      await holds(page, "#source", "y = xyz²");
      assert.match(await drafts(page), /xyz²/);
    }
  });

  it("keeps the work of two tabs that start from one draft", async () => {
    await begin(printing(20));
    const other = await visit.openPage();
    await holds(other, "#source", printing(20));
    await other.fill("#source", printing(21));
    await page.fill("#source", printing(22));
    for (const [tab, x] of [[other, 21], [page, 22]]) {
      await tab.reload();
      await holds(tab, "#source", printing(x));
    }
    await other.fill("#source", "");
    await other.click("#undo-edit");
    await other.close();
    await page.locator("#drafts option", { hasText: "x = 21" }).waitFor({ state: "attached" });
    assert.match(await drafts(page), /x = 22/);
  });

  it("lets no link overwrite newer work", async () => {
    await begin(printing(30));
    await page.goto(visit.host.url + linkTo(printing(31)));
    await holds(page, "#source", printing(31));
    assert.match(await drafts(page), /x = 30/);
    await page.goto(visit.host.url + linkTo(printing(32)));
    await holds(page, "#source", printing(32));
    await page.fill("#source", printing(33));
    await page.goBack();
    await page.waitForFunction(() => location.hash === "");
    await holds(page, "#source", printing(33));

    await page.click("#link");
    await page.fill("#source", printing(34));
    await page.reload();
    await shows("#page", "x=+.34000000+02");

    await page.goto("about:blank");
    await page.goto(visit.host.url + linkTo(printing(35)));
    await shows("#page", "x=+.35000000+02");
    await page.click("#undo-edit");
    await holds(page, "#source", printing(34));
  });

  it("lets an example's data go with its program", async () => {
    await page.selectOption("#example", "unicode/tpk.uni");
    const [source, data] = [await page.inputValue("#source"), await page.inputValue("#data")];
    assert.notEqual(data, "");
    await page.fill("#source", `\n${source}`);
    assert.equal(await page.inputValue("#data"), data);
    await page.fill("#source", printing(1));
    assert.equal(await page.inputValue("#data"), "");
    await page.click("#undo-edit");
    await holds(page, "#data", data);
    await pick("#program-file", "one.lz", printing(1));
    await holds(page, "#data", "");
  });

  it("opens source and data, picked or dropped, in any encoding", async () => {
    await pick("#program-file", "square.txt", Buffer.from("\ufeffx = 3,\r\ny = x², PRINT y. STOP", "utf16le"));
    await shows("#page", "y=+.90000000+01");
    const source = await saved("#save-source");
    assert.deepEqual([source.name, String(source.bytes)], ["square.lz", "x = 3,\ny = x², PRINT y. STOP"]);

    await drop("#source", { "numbers.txt": "2.5\r\n", "echo.mer": "read (x)\nprint (x) 1, 1\nend\n" });
    await shows("#page", "2.5");
    assert.equal(String((await saved("#save-data")).bytes), "2.5\n");
    await pick("#data-file", "more", "7.5");
    await shows("#page", "7.5");
    await page.click("#undo-edit");
    await holds(page, "#data", "2.5\n");

    await pick("#program-file", "bad.tcore", "@C0040: 9");
    await shows("#notice", "bad.tcore was not opened: line 1");
    assert.match(await page.inputValue("#source"), /read \(x\)/);
  });

  it("reads source and data that were typed on tapes, the data first", async () => {
    const punched = (input) => execFileSync(autocode, ["tape", "punch", "--machine", "mercury", "-o", "-", "-"], { input });
    await page.click("#clear-program");
    await pick("#data-file", "numbers.tape", punched("1.5\n2.25\n"));
    await shows("#notice", "numbers.tape is open, as data");
    await pick("#program-file", "sum.tape", punched("read (x)\nread (y)\nz = x + y\nprint (z) 1, 2\nend\n"));
    await shows("#page", "3.75");
  });

  it("loads the assembly, the tape and the core image that it saves", async () => {
    for (const [x, kind] of [[41, "assembly"], [42, "tape"], [43, "core"]]) {
      await begin(printing(x));
      const file = await saved(`#save-${kind}`);
      const printed = `x=+.${x}000000+02`;
      assert.ok(String(execFileSync(autocode, ["run", file.path])).includes(printed));
      await drop("#source", { [file.name]: file.bytes });
      await shows("#notice", `${file.name} is open`);
      await shows("#page:not(.stale)", printed);
      await page.reload();
      await shows("#page:not(.stale)", printed);
      assert.deepEqual((await saved(kind === "assembly" ? "#save-source" : `#save-${kind}`)).bytes, file.bytes);
    }
  });

  it("keeps a console's keys, and loads a large storage", async () => {
    await page.click("#consoles-tab");
    const stores = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((name) => `STORE ${name}`).join(" ");
    const script = `II CTX 800 ID SIN ${stores} LI LOAD 7.25 STORE Q DISPLAY RETURN`;
    await page.fill("#script", script);
    await page.reload();
    await page.click("#consoles-tab");
    await shows("#transcript", "7.25");
    const storage = await saved("#save");
    assert.ok(storage.bytes.length > 128 << 10);
    for (const button of ["#clear", "#demonstrate"]) {
      await page.click(button);
      await page.click("#undo");
      await holds(page, "#script", script);
    }

    await pick("#saved", "cut.json", storage.bytes.subarray(0, 5000));
    await shows("#console-notice", "cut.json was not opened");
    assert.doesNotMatch(await page.textContent("#status"), /loaded/);
    await holds(page, "#script", script);

    await page.selectOption("#system", "stl");
    await drop("#script", { [storage.name]: storage.bytes });
    await shows("#status", "The storage is loaded.");
    await pick("#keys-file", "more.keys", Buffer.from("\ufeffLI LOAD Q + 1 DISPLAY RETURN", "utf16le"));
    await shows("#transcript", "8.25");
    await visit.isAccessible();
    await visit.shoot("keep-console");
    await page.click("#compilers-tab");
  });

  it("puts the printed page straight after the source on a phone", async () => {
    await page.selectOption("#example", "whirlwind/archimedes.lz");
    await shows("#page:not(.stale)", "n=+.96000000+02");
    await shows("#translations:not(.stale)", "UNICODE PROGRAM");
    await visit.isAccessible();
    await visit.shoot("keep-wide", false);
    await page.setViewportSize({ width: 390, height: 1100 });
    const [source, printed] = [await page.locator("#source-panel").boundingBox(), await page.locator("#page-panel").boundingBox()];
    assert.equal(Math.round(printed.y - source.y - source.height), 10); // the gap between panels
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    await visit.shoot("keep-narrow", false);
  });

  it("says when storage is full or barred, and works on", async () => {
    await page.evaluate(() => {
      for (let size = 1 << 23; size >= 1; size >>= 1) {
        try {
          localStorage.setItem(`filler ${size}`, "x".repeat(size));
        } catch {} // a smaller piece may fit
      }
    });
    await page.fill("#source", `${printing(50)}\n# ${"more ".repeat(50)}`);
    await shows("#unkept", "storage is full");
    await page.evaluate(() => localStorage.clear());
    await page.fill("#source", printing(51));
    assert.equal(await page.textContent("#unkept"), "");

    await page.addInitScript(() => {
      const bar = () => {
        throw new DOMException("barred", "SecurityError");
      };
      for (const area of ["localStorage", "sessionStorage"]) Object.defineProperty(window, area, { get: bar });
    });
    await page.reload();
    await shows("#page", "=");
    await page.fill("#source", printing(52));
    await shows("#unkept", "bars this page");
    await page.click("#undo-edit");
    await page.click("#redo-edit");
    await holds(page, "#source", printing(52));
  });
});
