import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
const DIST = join(ROOT, "packages/web/dist");
const SUB_PATH = "/some/sub path/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
const QUIET_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const executablePath =
  process.env.ANNEAL_BROWSER ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

/** A static host that has the built page only under a sub-path. */
async function serve(headers) {
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://host").pathname);
    const name = path.slice(SUB_PATH.length) || "index.html";
    const body = path.startsWith(SUB_PATH) && (await readFile(join(DIST, name)).catch(() => undefined));
    response.writeHead(body ? 200 : 404, { ...headers, "Content-Type": TYPES[extname(name)] ?? "text/plain" });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { server, url: new URL(SUB_PATH, `http://127.0.0.1:${server.address().port}`).href };
}

/**
 * Declares tests that get `open`, for a page with its example ready, and a scratch folder. Any console error or
 * outside request fails the test.
 */
export function describeInBrowser(title, declare) {
  if (!executablePath) {
    const message = `${title}: no Chromium on PATH or in ANNEAL_BROWSER`;
    if (process.env.ANNEAL_REQUIRE_BROWSER === "1") throw new Error(message);
    process.stderr.write(`Skipped the browser tests of ${message}\n`);
  }
  describe.skipIf(!executablePath)(title, () => {
    let browser, plain, isolated, folder;
    const faults = [];
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), "anneal-web-"));
      [plain, isolated] = await Promise.all([serve({}), serve(ISOLATION)]);
      browser = await chromium.launch({ executablePath, args: QUIET_FLAGS });
    });
    afterEach(async () => {
      for (const context of browser.contexts()) await context.close();
      expect(faults.splice(0)).toEqual([]);
    });
    afterAll(async () => {
      await browser?.close();
      for (const { server } of [plain, isolated]) server.close();
      rmSync(folder, { recursive: true });
    });

    async function open(query = "", { isolate = false, ...options } = {}) {
      const { url } = isolate ? isolated : plain;
      const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("request", (request) => request.url().startsWith(url) || faults.push(`requested ${request.url()}`));
      const page = await context.newPage();
      page.setDefaultTimeout(60_000);
      await page.goto(url + query);
      await reach(page, "Ready");
      return page;
    }
    declare({ open, scratch: (name) => join(folder, name) });
  });
}

export function reach(page, status) {
  return page.locator("#status", { hasText: status }).waitFor({ state: "attached" });
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

export function textOf(page, selector) {
  return expect.poll(() => page.textContent(selector), { timeout: 30_000 });
}

export async function runToEnd(page) {
  await page.selectOption("#pace", "Full speed");
  await page.click("#run");
  await page.locator("#downloads:enabled").waitFor();
}

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await file.path());
}

/** Picks files, given as paths or as `{ name: content }`, and waits until they are read or refused. */
export async function pick(page, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open files")]);
  const payload = ([name, content]) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  await chooser.setFiles(Array.isArray(files) ? files : Object.entries(files).map(payload));
  await page.locator("body:not([aria-busy])").waitFor();
}

/** Runs an `anneal ...` line as a shell would, and returns what it prints. */
export function shell(line, cwd = ROOT) {
  const script = `anneal() { "$NODE" "$ANNEAL" "$@"; }; ${line}`;
  const env = { ...process.env, NODE: process.execPath, ANNEAL: join(ROOT, "packages/cli/bin/anneal.js") };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return stdout;
}

/** The placement that the command on the page writes. */
export async function placementByCommand(page, output, cwd) {
  shell(`${await page.textContent("#command")} -o '${output}'`, cwd);
  return readFileSync(output, "utf8");
}
