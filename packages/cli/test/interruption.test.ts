import { once } from "node:events";
import { existsSync, lstatSync, mkdirSync, symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { ENDLESS, GATES, GRID, jsonLines, QUICK, ROOT, workspace } from "./anneal.js";

/** The design has an undriven signal, and the warning shows that the process is ready for a signal. */
async function interrupt(w, signal, ...args) {
  w.write("loose.bench", `${w.read(GATES)}spare = NOT(undriven)\n`);
  const { child, ended } = w.start(...args);
  await once(child.stderr, "data");
  await setTimeout(100);
  child.kill(signal);
  return ended;
}

test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
  "%s writes a legal placement that --start continues from",
  async (signal) => {
    const w = workspace();
    const { status, stdout } = await interrupt(w, signal, "place", "loose.bench", ...ENDLESS, "-o", "a.pl", "--json");
    const stopped = JSON.parse(stdout);
    expect([status, stopped.interrupted, stopped.legal]).toEqual([130, true, true]);
    expect(w.json("place", "loose.bench", "--start", "a.pl", "--effort", "1").initialHpwl).toBe(stopped.hpwl);
  },
);

test("an interrupted run keeps the earlier output, says so, and gives a command that goes on", async () => {
  const w = workspace();
  w.write("a.pl", "precious");
  const { stdout, stderr } = await interrupt(w, "SIGINT", "place", "loose.bench", ...ENDLESS, "-o", "a.pl");
  expect(stdout).toMatch(/^Interrupted +yes/m);
  expect(stderr).toContain("The earlier a.pl is kept as a.previous.pl");
  expect(w.read("a.previous.pl")).toBe("precious");
  const [advice] = /anneal place .*/.exec(stderr);
  expect(advice).toContain("--start a.pl");
  expect(w.shell(`${advice} --cooling-rate 0.1`).status).toBe(0);
  expect(w.json("check", "loose.bench", "a.resumed.pl").legal).toBe(true);
});

test("a placement that cannot be renamed into place is kept under another name", async () => {
  const w = workspace();
  w.write("loose.bench", `${w.read(GATES)}spare = NOT(undriven)\n`);
  const { child, ended } = w.start("place", "loose.bench", ...ENDLESS, "-o", "a.def");
  // The warning about the name comes once the output has been found writable.
  for (let said = ""; !said.includes("a.def");) said += await once(child.stderr, "data");
  mkdirSync(w.path("a.def"));
  child.kill("SIGTERM");
  const [, kept] = /cannot write a.def: .*; it is kept as (.*)/.exec((await ended).stderr);
  expect(w.json("check", "loose.bench", kept).legal).toBe(true);
});

test("an interrupted run without -o saves its placement under a new name", async () => {
  const w = workspace();
  w.write("loose.interrupted.pl", "precious");
  const { status, stderr } = await interrupt(w, "SIGINT", "place", "loose.bench", ...ENDLESS);
  expect([status, w.read("loose.interrupted.pl")]).toEqual([130, "precious"]);
  expect(stderr).toContain("--start loose.interrupted2.pl");
  expect(w.json("check", "loose.bench", "loose.interrupted2.pl").legal).toBe(true);
});

test("an interrupted sweep keeps the runs that finished, and marks the others in every table", async () => {
  const w = workspace();
  const flags = ["--values", "0.5,0.9999997,0.9999998,0.9999999", "--seeds", "1", "--jobs", "2", "--json"];
  const { child, ended } = w.start("sweep", "mesh.txt", ...flags, "-o", "a.csv", "-o", "a.md", "--plot", "a.svg");
  await once(child.stdout, "data");
  child.kill("SIGINT");
  const { status, stdout } = await ended;
  expect(status).toBe(130);
  expect(jsonLines(stdout).map((run) => run.error ?? run.interrupted)).toEqual([false, true, true, "not run"]);
  for (const table of ["a.csv", "a.md"])
    expect(w.read(table)).toMatch(/0.9999998.*1 interrupted.*\n.*0.9999999.*1 not run/);
  expect(w.read("a.svg")).toContain("2 interrupted, 1 not run");
});

test("a closed pipe ends quietly, with the files written", async () => {
  const w = workspace();
  const { child, ended } = w.start("place", GRID, ...QUICK, "--show-grid", "-o", "a.pl");
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
  expect(w.json("check", GRID, "a.pl").legal).toBe(true);
});

test("a closed pipe stops a sweep that has nowhere else to write", async () => {
  const { child, ended } = workspace().start("sweep", "mesh.txt", "--values", "0.5,0.9999999", "--json");
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});

test.skipIf(!existsSync("/dev/full"))("a full disk is a clear error, and the other outputs are written", () => {
  const w = workspace();
  const { status, stderr } = w.run("place", GRID, ...QUICK, "-o", "/dev/full", "--coordinates", "a.txt");
  expect([status, stderr]).toEqual([2, "error: cannot write /dev/full: no space left on device\n"]);
  expect(w.json("check", GRID, "a.txt").legal).toBe(true);
  expect(w.shell(`anneal place ${GRID} --effort 1 > /dev/full`)).toMatchObject({
    status: 2,
    stderr: "error: cannot write to standard output: no space left on device\n",
  });
});

test("a write that fails halfway leaves the old file and no other", () => {
  const w = workspace();
  w.write("a.pl", "precious");
  const before = w.list();
  const { status, stderr } = w.shell(`ulimit -f 1; anneal place ${GATES} --effort 1 -o a.pl`);
  expect([status, stderr]).toEqual([2, "error: cannot write a.pl: file too large\n"]);
  expect([w.read("a.pl"), w.list()]).toEqual(["precious", before]);
});

test("an output that is a link stays one", () => {
  const w = workspace();
  w.write("target.pl", "old");
  symlinkSync(w.path("target.pl"), w.path("link.pl"));
  w.run("place", GRID, ...QUICK, "-o", "link.pl");
  expect(lstatSync(w.path("link.pl")).isSymbolicLink()).toBe(true);
  expect(w.read("target.pl")).toMatch(/^UCLA/);
});

const DYING_THREADS = 'if (!require("node:worker_threads").isMainThread) process.exit(9);';

test("a helper thread that dies ends the placement with a clear error", () => {
  const w = workspace();
  w.write("die.cjs", DYING_THREADS);
  w.write("large.txt", w.node(`${ROOT}/examples/generate.js`, "mesh", "160").stdout);
  const { status, stderr } = w.shell('NODE_OPTIONS="-r ./die.cjs" anneal place large.txt --threads 2 -o a.pl');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: .*thread.*\n$/)]);
});

test("a worker that dies is a clear error for each of its runs", () => {
  const w = workspace();
  w.write("die.cjs", DYING_THREADS);
  const { status, stderr } = w.shell(`NODE_OPTIONS="-r ./die.cjs" anneal bench ${GRID} ${GATES} mesh.txt --jobs 2`);
  expect(status).toBe(1);
  expect(stderr.match(/a worker thread died/g)).toHaveLength(3);
});
