import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { SETTINGS } from "@anneal/engine";
import { describe, expect, test } from "vitest";
import { ENDLESS, GATES, GRID, QUICK, ROOT, workspace } from "./anneal.js";

describe("anneal place", () => {
  test("prints the figures and writes nothing unasked", () => {
    const w = workspace();
    const before = w.list();
    const { status, stdout, stderr } = w.run("place", GATES, ...QUICK);
    expect([status, stderr]).toEqual([0, ""]);
    for (const label of ["Initial HPWL", "Final HPWL", "Improvement", "Chip", "Final temperature", "Run time"]) {
      expect(stdout).toMatch(new RegExp(`^${label} .*\\d`, "m"));
    }
    expect(w.list()).toEqual(before);
  });

  test("keeps the JSON contract, and check agrees with each file", () => {
    const w = workspace();
    const result = w.json(
      "place",
      GATES,
      ...QUICK,
      "-o",
      "a.pl",
      "--coordinates",
      "a.txt",
      "--log",
      "a.tsv",
      "--x-weight",
      "2",
    );
    expect(result).toMatchObject({ legal: true, cells: 368, seed: 1, backend: "wasm" });
    for (const name of "hpwl nets initialHpwl width height area moves annealSeconds seconds threads".split(" ")) {
      expect(result[name], name).toBeGreaterThan(0);
    }
    expect(result.settings).toMatchObject({ schedule: "adaptive", effort: 1, xWeight: 2, yWeight: 1 });
    expect(result).not.toHaveProperty("placement");
    for (const file of ["a.pl", "a.txt"]) {
      expect(w.json("check", GATES, file, "--x-weight", "2")).toMatchObject({ legal: true, hpwl: result.hpwl });
    }
    expect(w.read("a.tsv").split("\n").length).toBeGreaterThan(3);
  });

  test("gives the same file for a seed on both backends, and another for another seed", () => {
    const w = workspace();
    const placed = (...flags) => w.run("place", GATES, "--effort", "1", "-o", "-", ...flags).stdout;
    const first = placed();
    expect(first).toMatch(/^UCLA pl 1.0/);
    expect(first).not.toContain("HPWL");
    expect(placed("--backend", "ts")).toBe(first);
    expect(placed("--seed", "2")).not.toBe(first);
  });

  test("reads gzip from standard input and writes gzip by name", () => {
    const w = workspace();
    w.run("place", GRID, ...QUICK, "-o", "plain.pl");
    expect(w.pipe(gzipSync(w.read(GRID)), "place", "-", ...QUICK, "-o", "piped.pl.gz").status).toBe(0);
    expect(gunzipSync(w.bytes("piped.pl.gz")).toString()).toBe(w.read("plain.pl"));
  });

  test("--random-only reports the placement that a run calls initial", () => {
    const w = workspace();
    const { initialHpwl } = w.json("place", GATES, "--seed", "7", "--effort", "1");
    expect(w.json("place", GATES, "--seed", "7", "--random-only")).toMatchObject({ legal: true, hpwl: initialHpwl });
  });

  test("--start refines a file", () => {
    const w = workspace();
    const first = w.json("place", GATES, "--effort", "1", "-o", "first.pl");
    const second = w.json("place", GATES, "--start", "first.pl", "--effort", "3");
    expect(second).toMatchObject({ start: "given", initialHpwl: first.hpwl });
    expect(second.hpwl).toBeLessThanOrEqual(first.hpwl);
  });

  test("--gate-widths and --max-width shape the chip", () => {
    const w = workspace();
    w.write("odd.bench", "INPUT(a)\nOUTPUT(b)\nb = MAGIC(a)\n");
    expect(w.run("place", "odd.bench").stderr).toMatch(/^odd.bench:3: .*MAGIC/);
    w.write("widths.txt", "MAGIC 7\n");
    expect(w.json("place", "odd.bench", "--random-only", "--gate-widths", "widths.txt").width).toBeGreaterThanOrEqual(
      7,
    );
    expect(w.json("place", GATES, "--effort", "1", "--max-width", "36").width).toBeLessThanOrEqual(36);
  });

  test("--time-limit ends a run that would not end, with a legal placement", () => {
    expect(workspace().json("place", "mesh.txt", ...ENDLESS, "--time-limit", "0.3").legal).toBe(true);
  });

  test("shows both grids, and keeps them out of the JSON", () => {
    const { stdout, stderr } = workspace().run("place", GRID, ...QUICK, "--show-grid", "--json");
    expect(JSON.parse(stdout).legal).toBe(true);
    expect(stderr).toMatch(/Initial placement \(row 0 first[^]*Final placement/);
    expect(stderr.match(/--/g)).toHaveLength(2 * (5 * 6 - 24));
  });

  test("--grid-log has the grid of every step", () => {
    const w = workspace();
    const logs = ["--grid-log", "grids.txt", "--grid-style", "occupancy", "--log", "steps.tsv"];
    const { stdout } = w.run("place", GRID, "--schedule", "classic", "--cooling-rate", "0.1", ...logs, "--quiet");
    const steps = w.read("steps.tsv").trim().split("\n").length - 1;
    expect(w.read("grids.txt").match(/^([01]{6}\n){5}HPWL/gm)).toHaveLength(steps + 2);
    expect(stdout).toBe("");
  });

  test("pictures do not change the result, and the report's command reproduces it", () => {
    const w = workspace();
    const settings = ["--seed", "3", ...QUICK];
    const pictures = ["--gif", "a.gif", "--layout", "a.png", "--nets", "--plot", "a.svg", "--report", "a.html"];
    expect(w.run("place", GATES, ...settings, ...pictures, "--gif-frames", "3", "-o", "a.pl").status).toBe(0);
    expect(w.read("a.gif")).toMatch(/^GIF89a/);
    expect(w.read("a.png")).toMatch(/^.PNG/);
    expect(w.read("a.svg")).toContain("</svg>");
    const [command] = /anneal place [^<]+/.exec(w.read("a.html"));
    expect(w.shell(`${command} -o -`).stdout).toBe(w.read("a.pl"));
  });

  test("--help lists every setting, and explains every schedule", () => {
    const { status, stdout } = workspace().run("place", "--help");
    expect(status).toBe(0);
    const text = stdout.replace(/\s+/g, " ");
    for (const meaning of Object.values(SETTINGS.schedule.meanings)) expect(text).toContain(meaning);
    const manual = readFileSync(join(ROOT, "docs/commands.md"), "utf8");
    for (const [name, { schedules }] of Object.entries(SETTINGS)) {
      const flag = `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
      expect(stdout).toContain(`${flag} `);
      if (!schedules) expect(manual).toContain(flag);
    }
  });
});

describe("anneal check", () => {
  test("exits 1 and names the cells that overlap", () => {
    const w = workspace();
    w.write("pair.txt", "2 1 1 2\n2 0 1\n");
    const { status, stdout } = w.pipe("UCLA pl 1.0\n0 1 0 : N\n1 1 0 : N\n", "check", "pair.txt", "-", "--json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ legal: false, hpwl: 0, cells: 2, nets: 1, faultCount: 1 });
    expect(JSON.parse(stdout).faults[0]).toContain("overlaps");
  });

  test("draws a layout, as --random-only does", () => {
    const w = workspace();
    const { hpwl } = w.json("place", GRID, "--random-only", "-o", "a.pl", "--layout", "a.svg");
    expect(w.read("a.svg")).toContain(`HPWL ${hpwl}<`);
    expect(w.run("check", GRID, "a.pl", "--layout", "-").stdout).toBe(w.read("a.svg"));
  });
});

describe("anneal convert", () => {
  test("writes Bookshelf on which a placement scores the same, also with a part compressed", () => {
    const w = workspace();
    const { hpwl } = w.json("place", GATES, "--effort", "1", "-o", "a.pl");
    expect(w.run("convert", GATES, "-o", "shelf/m.aux", "--placement", "a.pl").status).toBe(0);
    w.shell("gzip shelf/m.nets");
    expect(w.json("check", "shelf/m.aux", "shelf/m.pl")).toMatchObject({ legal: true, hpwl });
  });
});

test("convert --portable writes a name map, through which check reads another placer's result", () => {
  const w = workspace();
  const { hpwl } = w.json("place", GATES, "--random-only", "-o", "a.pl");
  w.run("convert", GATES, "-o", "shelf/m.aux", "--placement", "a.pl", "--portable");
  expect(w.read("shelf/m.pl")).not.toContain("@out");
  expect(w.json("check", GATES, "shelf/m.pl", "--names", "shelf/m.names")).toMatchObject({ legal: true, hpwl });
});

test.each(["legalise", "legalize"])(
  "anneal %s parts overlapping cells, adds new ones, and says how far they moved",
  (command) => {
    const w = workspace();
    w.write("chain.txt", "3 2 1 6\n2 0 1\n2 1 2\n");
    w.write("rough.pl", "UCLA pl 1.0\n0 2 0 : N\n1 2 0 : N\n");
    const result = w.json(command, "chain.txt", "rough.pl", "-o", "legal.pl");
    expect(result).toMatchObject({ legal: true, cells: 3, nets: 2, added: 1, initialHpwl: null, moved: { max: 1 } });
    const again = w.run(command, "chain.txt", "legal.pl", "-o", "-");
    expect([again.stdout, again.stderr]).toEqual([w.read("legal.pl"), expect.stringMatching(/^Cells moved +0$/m)]);
    expect(w.run(command, "chain.txt", "legal.pl", "-q")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  },
);
