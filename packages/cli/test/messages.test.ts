import { expect, test } from "vitest";
import { CHIP, GATES, GRID, jsonLines, QUICK, workspace } from "./anneal.js";

test("names swapped arguments, and a library without its flag", () => {
  const w = workspace();
  w.addChip();
  w.run("place", GRID, "--random-only", "-o", "a.pl");
  expect(w.run("check", "a.pl", GRID).stderr).toContain(`did you mean "anneal check ${GRID} a.pl"?`);
  expect(w.run("place", CHIP[0], CHIP[2]).stderr).toContain('did you mean "--lef lefdef/tech.lef"?');
  expect(w.run("place", CHIP[0]).stderr).toContain("with --lef");
  w.run("place", ...CHIP, "--random-only", "-o", "placed.def");
  expect(w.run("check", "placed.def", ...CHIP).stderr).toContain("are they swapped?");
});

test("warns of each flag that has no effect, and of a misleading name", () => {
  const unused = ["--nets", "--gif-delay", "50", "--wire-cap", "1", "--density", "0.9"];
  const { status, stderr } = workspace().run("place", GRID, "--random-only", ...unused, "-o", "a.def");
  expect(status).toBe(0);
  expect(stderr.trim().split("\n")).toEqual([
    "warning: --nets has no effect without --layout or --gif",
    "warning: --wire-cap has no effect without --liberty",
    "warning: --gif-delay has no effect without --gif",
    "warning: --density has no effect with --random-only",
    expect.stringMatching(/^warning: a.def will hold a .pl placement/),
  ]);
});

test("warns once of colouring by type where there are no types, and counts one net as one", () => {
  const w = workspace();
  w.write("pair.txt", "2 1 1 3\n2 0 1\n");
  const gif = ["--gif", "a.gif", "--gif-frames", "2"];
  for (const pictures of [gif, [...gif, "--layout", "a.svg"]]) {
    const { stdout, stderr } = w.run("place", "pair.txt", "--colour-by", "type", ...pictures);
    expect(stderr).toMatch(/^warning: --colour-by type [^\n]*no site types\n$/);
    expect(stdout).toContain("pair: 2 cells, 1 net\n");
  }
});

test("a bench gives a warning about a flag once", () => {
  const flags = ["--schedule", "classic", "--cooling-rate", "0.01", "--seeds", "2", "--jobs", "1"];
  const { stderr } = workspace().run("bench", GRID, GATES, ...flags, ...QUICK);
  expect(stderr).toMatch(/^warning: [^\n]*effort[^\n]*\n$/);
});

test("expands the wildcards that a shell has left", () => {
  const w = workspace();
  w.addChip();
  const { stdout } = w.run("bench", "t*.txt", "m?sh.txt", ...QUICK, "--jobs", "1", "--json");
  expect(jsonLines(stdout).map(({ file }) => file)).toEqual([GRID, "mesh.txt"]);
  expect(w.json("place", "--lef", "lefdef/*.lef", CHIP[0], "--random-only").legal).toBe(true);
});

test("a long run in a log prints its progress now and then", () => {
  const w = workspace();
  // Every look at the clock takes a second.
  w.write("slow.cjs", "let now = 0; performance.now = () => (now += 1000);");
  const run = (flag) => w.shell(`NODE_OPTIONS="-r ./slow.cjs" anneal place ${GRID} --schedule classic ${flag}`).stderr;
  const lines = run("").trim().split("\n");
  expect(lines.length).toBeGreaterThan(3);
  expect(lines.length).toBeLessThan(100);
  for (const line of lines) expect(line).toMatch(/^\d+% after \d+ (s|min), \w+, HPWL \d+/);
  expect(run("--quiet")).toBe("");
});

test("an old Node gets a clear message", () => {
  const w = workspace();
  w.write("old.cjs", 'Object.defineProperty(process.versions, "node", { value: "18.20.0" });');
  const { status, stderr } = w.shell('NODE_OPTIONS="-r ./old.cjs" anneal --version');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: this is Node 18.20.0; Anneal needs Node 20/)]);
});

test("another release of Node reads none of the stored bytecode, on which it could crash", () => {
  const w = workspace();
  const watch =
    'const fs = require("fs"), read = fs.readFileSync; fs.readFileSync = (...a) => (console.error(a[0]), read(...a));';
  w.write("watch.cjs", `Object.defineProperty(process, "version", { value: "v20.0.0" }); ${watch}`);
  const { status, stderr } = w.shell('NODE_OPTIONS="-r ./watch.cjs" anneal --version');
  expect([status, stderr]).toEqual([0, expect.stringContaining("main.js")]);
  expect(stderr).not.toContain(".bytecode");
});
