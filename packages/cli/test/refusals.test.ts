import { linkSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { ENDLESS, GRID, workspace } from "./anneal.js";

// With `ENDLESS`, a refusal that came only after the run would never come.
const PLACE = ["place", "mesh.txt", ...ENDLESS];

test.each([
  [[...PLACE, "--cooling-rate", "1"], "--cooling-rate must be a number, above 0 and below 1, not 1"],
  [[...PLACE, "--effort", "-3"], "--effort must be a whole number"],
  [[...PLACE, "--seed", "abc"], "not abc"],
  [[...PLACE, "--seed", ""], "--seed must be"],
  [[...PLACE, "--backend", "gpu"], "one of wasm, ts"],
  [[...PLACE, "--stop-window", "5"], "--stop-window has no effect on the classic schedule"],
  [[...PLACE, "--start", "analytical"], "auto, random, analytic or a placement file"],
  [[...PLACE, "--efort", "3"], "Did you mean --effort?"],
  [[...PLACE, "--plot", "a.jpg"], ".svg or .png"],
  [[...PLACE, "-o", "missing/a.pl"], "cannot write missing/a.pl: no such file or directory"],
  [[...PLACE, "-o", "mesh.txt/a.pl"], "cannot write mesh.txt/a.pl"],
  [[...PLACE, "--gif", "."], "it is a folder"],
  [[...PLACE, "-o", "./mesh.txt"], "it is an input"],
  [[...PLACE, "-o", "a", "--log", "./a"], "two outputs"],
  [[...PLACE, "-o", "-", "--json"], "two outputs"],
  [["place", "absent.txt"], "cannot read absent.txt: no such file or directory"],
  [["place", "."], "it is a folder"],
  [["sweep", "mesh.txt", "--values", "0.9999999,1"], "--cooling-rate must be"],
  [["sweep", "mesh.txt", "--setting", "x-weight"], "--values"],
  [["bench", "mesh.txt", ...ENDLESS, "-o", "mesh.txt"], "it is an input"],
  [["bench", "mesh.txt", "--shard", "3/2"], "I from 1 to N"],
  [["mesh.txt"], 'did you mean "anneal place mesh.txt"?'],
  [["place", "mesh.txt", "out.pl"], 'use "-o out.pl"'],
  [["place", "mesh.txt", GRID], 'use "anneal bench"'],
  [["bench", "*.aux"], "no file matches *.aux"],
  [["plac"], "Did you mean place?"],
  [[], "Usage: anneal"],
])("refuses %j", async (args, message) => {
  const w = workspace();
  const before = w.list();
  const { status, stdout, stderr } = await w.start(...args).ended;
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([2, ""]);
  expect(w.list()).toEqual(before);
});

test("bad input names file and line, and leaves the output as it was", () => {
  const w = workspace();
  w.write("bad.txt", "2 1 2 2\n2 0 9\n");
  w.write("out.pl", "precious");
  const { status, stderr } = w.run("place", "bad.txt", "-o", "out.pl");
  expect(stderr).toMatch(/^bad.txt:2: [^\n]+\n$/);
  expect([status, w.read("out.pl")]).toEqual([2, "precious"]);
});

test("no output replaces an input, whatever name it goes by", () => {
  const w = workspace();
  symlinkSync(w.path(GRID), w.path("soft.pl"));
  linkSync(w.path(GRID), w.path("hard.pl"));
  w.run("place", GRID, "--random-only", "-o", "start.pl");
  w.run("convert", GRID, "-o", "shelf.aux");
  const contents = () => w.list().map(w.read);
  const before = contents();
  for (const line of [
    `place ${GRID} -o soft.pl`,
    `place ${GRID} -o hard.pl`,
    `place - -o ${GRID} < ${GRID}`,
    `place ${GRID} --start start.pl -o start.pl`,
    "place shelf.aux -o shelf.pl",
    "convert shelf.aux -o shelf.aux",
  ]) {
    const { status, stderr } = w.shell(`anneal ${line}`);
    expect([status, stderr], line).toEqual([2, expect.stringContaining("it is an input")]);
  }
  expect(contents()).toEqual(before);
});
