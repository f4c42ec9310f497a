import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { BROWSER_PATH, IS_FIREFOX, launch } from "./launch.js";
import { ROOT } from "./shell.js";
import { Visitor } from "./visitor.js";

const DIST = join(ROOT, "packages/web/dist");
const SUB_PATH = "/some/sub path/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

/** A static host that has the built page only under a sub-path. */
async function serve(headers) {
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://host").pathname);
    const name = path.slice(SUB_PATH.length) || "index.html";
    const body = path.startsWith(SUB_PATH) && (await readFile(join(DIST, name)).catch(() => undefined));
    response.writeHead(body ? 200 : 404, {
      ...headers,
      "Content-Type": TYPES[extname(name)] ?? "text/plain",
      "Cache-Control": "max-age=3600",
    });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { server, url: new URL(SUB_PATH, `http://127.0.0.1:${server.address().port}`).href };
}

/**
 * Declares tests that get `open`, for a visitor at the page with its example ready, and a scratch folder. They share
 * one tab, which is far quicker than a new one each. Any console error or outside request fails the test.
 */
export function describeInBrowser(title, declare) {
  const name = IS_FIREFOX ? "Firefox" : "Chromium";
  if (!BROWSER_PATH) {
    const message = `${title}: no ${name} on PATH or in ANNEAL_BROWSER`;
    if (process.env.ANNEAL_REQUIRE_BROWSER === "1") throw new Error(message);
    process.stderr.write(`Skipped the browser tests of ${message}\n`);
  }
  describe.skipIf(!BROWSER_PATH)(`${title} in ${name}`, () => {
    let browser, page, visitor, plain, isolated, folder;
    const faults = [];
    const scratch = (name) => join(folder, name);
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), "anneal-web-"));
      mkdirSync(scratch("downloads"));
      [plain, isolated, browser] = await Promise.all([serve({}), serve(ISOLATION), launch(scratch("downloads"))]);
      [page] = await browser.pages();
      visitor = new Visitor(page, folder);
      const isOurs = (url) => [plain, isolated].some((host) => url.startsWith(host.url)) || /^(blob|data):/.test(url);
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("request", (request) => isOurs(request.url()) || faults.push(`requested ${request.url()}`));
    });
    afterEach(() => {
      // Firefox also logs the errors that the page has caught and shown.
      const shown = visitor?.errorsSeen.splice(0) ?? [];
      expect(faults.splice(0).filter((fault) => !shown.some((pattern) => pattern.test(fault)))).toEqual([]);
    });
    afterAll(async () => {
      await browser?.close();
      for (const host of [plain, isolated]) host?.server.close();
      rmSync(folder, { recursive: true });
    });

    async function open(query = "", { isolate = false, width = 1200, height = 720 } = {}) {
      if (page.viewport()?.width !== width) await page.setViewport({ width, height });
      await page.goto((isolate ? isolated : plain).url + query);
      await visitor.reach("Ready");
      return visitor;
    }
    declare({ open, scratch });
  });
}
