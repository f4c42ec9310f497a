import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const BIN = join(ROOT, "packages/cli/bin/anneal.js");
export const GRID = "tiny-grid.txt";
export const GATES = "multiplier8.bench";
/** Settings under which a run on `mesh.txt` takes hours. */
export const ENDLESS = ["--schedule", "classic", "--cooling-rate", "0.9999999"];

/** The LEF/DEF example, with its libraries. */
export const CHIP = ["lefdef/design.def", "--lef", "lefdef/tech.lef", "lefdef/cells.lef"];
export const TIMING = ["--liberty", "lefdef/cells.lib", "--sdc", "lefdef/design.sdc"];
export const QUICK = ["--effort", "1"];

export const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** A folder with copies of the examples, in which to run the command as a process. */
export function workspace() {
  const cwd = mkdtempSync(join(tmpdir(), "anneal test é "));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const name of [GRID, GATES, "mesh.txt"]) cpSync(join(ROOT, "examples", name), join(cwd, name));
  const spawned = (command, args, input?) => spawnSync(command, args, { cwd, input, encoding: "utf8" });
  const run = (...args) => spawned(process.execPath, [BIN, ...args]);
  return {
    run,
    node: (...args) => spawned(process.execPath, args),
    pipe: (input, ...args) => spawned(process.execPath, [BIN, ...args], input),
    shell: (line) => spawned("bash", ["-c", `anneal() { "${process.execPath}" "${BIN}" "$@"; }; ${line}`]),
    json: (...args) => {
      const { status, stdout, stderr } = run(...args, "--json");
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout);
    },
    start(...args) {
      const child = spawn(process.execPath, [BIN, ...args], { cwd });
      onTestFinished(() => void child.kill("SIGKILL"));
      const output = { stdout: "", stderr: "" };
      child.stdout.on("data", (data) => (output.stdout += data));
      child.stderr.on("data", (data) => (output.stderr += data));
      return { child, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
    },
    addChip: () => cpSync(join(ROOT, "examples/lefdef"), join(cwd, "lefdef"), { recursive: true }),
    path: (name) => join(cwd, name),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    bytes: (name) => readFileSync(join(cwd, name)),
    write: (name, data) => writeFileSync(join(cwd, name), data),
    list: (name = ".") => readdirSync(join(cwd, name)).sort(),
  };
}
