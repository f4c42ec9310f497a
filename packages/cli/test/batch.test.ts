import { parse } from "csv-parse/sync";
import { extractText } from "unpdf";
import { describe, expect, test } from "vitest";
import { GATES, GRID, jsonLines, workspace } from "./anneal.js";

const csvRows = (text) => parse(text, { columns: true });
/** The run time is the only column that differs from run to run. */
const untimed = (text) =>
  csvRows(text).map((row) => Object.entries(row).filter(([heading]) => !/time \(s\)/.test(heading)));

describe("anneal bench", () => {
  test("makes every kind of table from a folder, with the placements beside it, past a bad file", async () => {
    const w = workspace();
    w.write("bad.bench", "<html>Not found</html>");
    const tables = ["md", "csv", "jsonl", "pdf"].flatMap((extension) => ["-o", `out/table.${extension}`]);
    const { status, stdout, stderr } = w.run("bench", ".", "--effort", "1", ...tables);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^bad.bench:1: /)]);
    expect(stdout).toMatch(/Circuit +Chip width +Chip height +Initial HPWL +Final HPWL +Improvement.* +Run time/);
    expect(w.read("out/table.md")).toContain("| multiplier8");
    const { text } = await extractText(new Uint8Array(w.bytes("out/table.pdf")), { mergePages: true });
    expect(text).toMatch(
      /^Placement results\sSchedule: adaptive, Seed: 1, Effort: 1[^]*bad.bench failed[^]*Method\s• ?HPWL/,
    );

    const [bad, ...runs] = jsonLines(w.read("out/table.jsonl"));
    expect(bad).toMatchObject({ file: "bad.bench", error: stderr.trim(), settings: { effort: 1 } });
    expect(runs.map((run) => run.placement)).toEqual(["mesh.txt", GATES, GRID].map((file) => `out/${file}.pl`));
    const [failed, ...rows] = csvRows(w.read("out/table.csv"));
    expect(failed).toMatchObject({ Circuit: "bad.bench", "Final HPWL": "", Status: "failed", Schedule: "adaptive" });
    expect(rows.map((row) => Number(row["Final HPWL"]))).toEqual(
      runs.map((run) => w.json("check", run.file, run.placement).hpwl),
    );
  });

  test("gives what anneal place gives, however many jobs run", () => {
    const w = workspace();
    const { hpwl } = w.json("place", GATES, "--effort", "1", "--seed", "2");
    for (const jobs of ["1", "2"]) {
      const runs = jsonLines(w.run("bench", GATES, "--effort", "1", "--seeds", "2", "--jobs", jobs, "--json").stdout);
      expect(runs[1]).toMatchObject({ seed: 2, hpwl });
    }
  });

  test("keeps apart designs of one name from two folders", () => {
    const w = workspace();
    w.shell(`mkdir a b; cp ${GRID} a/x.txt; cp mesh.txt b/x.txt`);
    const { stdout } = w.run("bench", "a", "b", "--effort", "1", "--placements", "out");
    expect(stdout).toMatch(/a\/x.txt[^]*b\/x.txt/);
    expect(w.list("out")).toEqual(["a_x.txt.pl", "b_x.txt.pl"]);
  });

  test("compares the backends", () => {
    const { comparison } = workspace().json("bench", GATES, "--effort", "1", "--compare-backends");
    expect(comparison.identical).toBe(true);
    expect(Math.min(comparison.wasmMovesPerSecond, comparison.tsMovesPerSecond)).toBeGreaterThan(0);
  });
});

describe("anneal sweep", () => {
  test("tries five cooling rates on the classic schedule unless told otherwise", () => {
    const w = workspace();
    const runs = jsonLines(w.run("sweep", GRID, "--seeds", "2", "--json", "-o", "a.csv", "--plot", "a.svg").stdout);
    const rates = [0.75, 0.8, 0.85, 0.9, 0.95];
    expect(runs.map(({ value, seed }) => [value, seed])).toEqual(
      rates.flatMap((rate) => [
        [rate, 1],
        [rate, 2],
      ]),
    );
    expect(runs[1].hpwl).toBe(
      w.json("place", GRID, "--schedule", "classic", "--cooling-rate", "0.75", "--seed", "2").hpwl,
    );
    const rows = csvRows(w.read("a.csv"));
    expect(rows.map((row) => Number(row["Cooling rate"]))).toEqual(rates);
    expect(rows[0]).toMatchObject({ Design: "tiny-grid", Schedule: "classic", Status: "done" });
    expect(w.read("a.svg")).toContain("Design: tiny-grid, Schedule: classic");
  });

  test("varies another setting of a design on standard input", () => {
    const w = workspace();
    const flags = ["--setting", "area-weight", "--values", "0,1", "--seeds", "1", "--effort", "1", "--json"];
    const [loose, tight] = jsonLines(w.pipe(w.read(GATES), "sweep", "-", ...flags).stdout);
    expect(tight).toMatchObject({ setting: "areaWeight", value: 1, schedule: "adaptive" });
    expect(tight.width).toBeLessThan(loose.width);
  });
});

describe.each([
  ["bench", [GRID, GATES, "--effort", "1", "--seeds", "2", "--jobs", "1"]],
  ["sweep", [GRID, "--values", "0.5,0.7", "--seeds", "2", "--jobs", "1"]],
])("anneal %s --merge", (command, args) => {
  test("makes the table of one run from its shards, and notices a missing one", () => {
    const w = workspace();
    for (const i of [1, 2, 3]) w.write(`${i}.jsonl`, w.run(command, ...args, "--shard", `${i}/3`, "--json").stdout);
    const merged = untimed(w.run(command, "--merge", "3.jsonl", "1.jsonl", "2.jsonl", "--format", "csv").stdout);
    expect(merged.length).toBeGreaterThan(1);
    expect(merged).toEqual(untimed(w.run(command, ...args, "--format", "csv").stdout));
    const { stdout, stderr } = w.run(command, "--merge", "1.jsonl", "2.jsonl", "--format", "csv");
    expect(csvRows(stdout).at(-1).Status).toBe("1 of 4 runs missing");
    expect(stderr).toContain("1 of 4 runs missing");
  });

  test("refuses a line that was cut short", () => {
    const w = workspace();
    const [first, second] = w.run(command, ...args, "--json").stdout.split("\n");
    const { status, stderr } = w.pipe(`${first}\n${second.slice(0, 40)}`, command, "--merge", "-");
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^stdin:2: expected a whole JSON line/)]);
  });
});
