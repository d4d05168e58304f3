// Opens the workbench in Chromium: from autocode serve, and as the files of make site.
// $FORM may name just one of those, server or site. Screenshots go to the folder that $SCREENSHOTS names, if any.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import path from "node:path";
import { after, before, describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../../../..", import.meta.url));
export const autocode = process.env.AUTOCODE ?? path.join(root, "autocode");
const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(path.delimiter).map((dir) => path.join(dir, "chromium")).find(existsSync);

const hosts = {
  async server() {
    const server = spawn(autocode, ["serve", "--addr", "127.0.0.1:0"]);
    const [line] = await once(server.stdout, "data");
    return { url: String(line).match(/http\S+/)[0], close: () => server.kill() };
  },
  // A plain host, which keeps the site in a folder and knows few types.
  async site() {
    const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
    const server = createServer((request, response) => {
      const file = path.join(root, "site", request.url.replace(/^\/museum\//, "") || "index.html");
      if (!request.url.startsWith("/museum/") || !existsSync(file)) return response.writeHead(404).end();
      response.writeHead(200, { "Content-Type": types[path.extname(file)] ?? "application/octet-stream" }).end(readFileSync(file));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    return { url: `http://127.0.0.1:${server.address().port}/museum/`, close: () => server.close() };
  },
};

const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

// A Visit is one person at the workbench, in a browser of their own.
class Visit {
  trouble = [];

  constructor(form) {
    this.form = form;
  }

  async begin() {
    this.host = await hosts[this.form]();
    this.browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    this.context = await this.browser.newContext({ viewport: { width: 1400, height: 1000 }, hasTouch: true });
    this.context.setDefaultTimeout(60_000);
    this.page = await this.openPage();
  }

  async end() {
    await this.browser?.close();
    this.host?.close();
  }

  async openPage(fragment = "") {
    const page = await this.context.newPage();
    page.on("pageerror", (error) => this.trouble.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.trouble.push(message.text()));
    page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(this.host.url) || this.trouble.push(request.url()));
    await page.goto(this.host.url + fragment);
    return page;
  }

  shows = (selector, text) => this.page.locator(selector, { hasText: text }).first().waitFor();

  shoot = async (title, fullPage = true) => {
    if (process.env.SCREENSHOTS) await this.page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${this.form}-${title}.png`), fullPage });
  };

  enter = async (dialect, source) => {
    await this.page.selectOption("#dialect", dialect);
    await this.page.fill("#data", "", { force: true });
    await this.page.fill("#source", source);
  };

  // Fails if axe-core has a serious or critical finding on the page as it stands.
  isAccessible = async () => {
    await this.page.evaluate(axe);
    const { violations } = await this.page.evaluate(() => axe.run());
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    assert.deepEqual(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`), []);
  };
}

// Declares some tests for each form. The visit has its page once they start.
export function onBothForms(title, declare) {
  for (const form of process.env.FORM ? [process.env.FORM] : Object.keys(hosts)) {
    describe(`${title}, ${form}`, () => {
      const visit = new Visit(form);
      before(() => visit.begin());
      after(() => visit.end());
      declare(visit);
      it("made no errors, and fetched nothing from elsewhere", () => assert.deepEqual(visit.trouble, []));
    });
  }
}
