// Usage: node scripts/check-package/run.js [--git]
// Installs the package into an empty folder, from its tarball or from the last commit, and uses it as a user would.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { build, createServer, preview } from "vite";

/** Enough cells for a run to use its second thread. */
const MESH_SIDE = "160";
const MAX_INSTALLED_KILOBYTES = 7000;
const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

const repository = fileURLToPath(new URL("../..", import.meta.url));
const folder = realpathSync(mkdtempSync(join(tmpdir(), "anneal-package-")));
const anneal = join(folder, "node_modules", ".bin", "anneal");

function run(command, args, cwd = folder) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function install() {
  const pack = () => run("npm", ["pack", "--silent", "--pack-destination", folder], repository).trim();
  const source = process.argv.includes("--git") ? `git+${pathToFileURL(repository)}` : `./${pack()}`;
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run("npm", ["install", "--no-audit", "--no-fund", source]);
  const kilobytes = parseInt(run("du", ["-sk", "node_modules"]));
  assert.ok(kilobytes < MAX_INSTALLED_KILOBYTES, `the installed package takes ${kilobytes} kB`);
  const readme = readFileSync(join(folder, "node_modules/anneal/README.md"), "utf8");
  for (const [, target] of readme.matchAll(/\]\((?!https?:)([^)#]+)/g)) {
    assert.ok(existsSync(join(folder, "node_modules/anneal", target)), `the README links to ${target}`);
  }
  cpSync(new URL("./app", import.meta.url), folder, { recursive: true });
  mkdirSync(join(folder, "public"));
  const mesh = run(process.execPath, ["node_modules/anneal/examples/generate.js", "mesh", MESH_SIDE]);
  writeFileSync(join(folder, "public", "mesh.txt"), mesh);
}

function checkCommands() {
  const result = JSON.parse(run(anneal, ["place", "public/mesh.txt", "--effort", "1", "--threads", "2", "--json"]));
  assert.deepEqual([result.legal, result.threads], [true, 2]);
  const example = "node_modules/anneal/examples/tiny-grid.txt";
  run(anneal, ["place", example, "--gif", "run.gif", "--layout", "layout.png"]);
  run(anneal, ["bench", example, "--seeds", "2", "--jobs", "2", "-o", "table.pdf"]);
  for (const [file, start] of Object.entries({ "run.gif": "GIF89a", "layout.png": "\x89PNG", "table.pdf": "%PDF" })) {
    assert.ok(readFileSync(join(folder, file), "latin1").startsWith(start), file);
  }
  return result.hpwl;
}

async function checkWebCommand() {
  const server = spawn(anneal, ["web", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    const [address] = /http:\S+/.exec(line);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
    assert.equal((await fetch(new URL(script, address))).status, 200);
  } finally {
    server.kill();
  }
}

async function checkNodeImport(expected) {
  const { placeMesh } = await import(pathToFileURL(join(folder, "place-mesh.js")));
  assert.deepEqual(await placeMesh(readFileSync(join(folder, "public", "mesh.txt"), "utf8")), expected);
  const compiler = [join(repository, "node_modules/typescript/bin/tsc"), "--noEmit", "--strict", "--checkJs"];
  for (const module of ["nodenext", "preserve"])
    run(process.execPath, [...compiler, "--module", module, "place-mesh.js"]);
}

async function checkViteApp(expected) {
  const executablePath = run("sh", ["-c", "command -v chromium"]).trim();
  const args = ["--no-sandbox", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await puppeteer.launch({ executablePath, args });
  const local = { host: "127.0.0.1", headers: ISOLATION };
  const config = { root: folder, configFile: false, logLevel: "warn", server: local, preview: local };
  const serveBuild = () => build(config).then(() => preview(config));
  const serveSource = async () => (await createServer(config)).listen();
  try {
    for (const serve of [serveBuild, serveSource]) {
      const server = await serve();
      const page = await browser.newPage();
      const visit = () => page.goto(server.resolvedUrls.local[0]).then(() => page.evaluate("window.figures"));
      assert.deepEqual(await visit().finally(() => server.close()), expected);
    }
  } finally {
    await browser.close();
  }
}

try {
  install();
  const expected = { hpwl: checkCommands(), threads: 2, drawn: ["PNG", "PDF"] };
  await checkWebCommand();
  await checkNodeImport(expected);
  await checkViteApp(expected);
  console.log("The installed package works: commands, web page, Node import, types and a vite app.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
