import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "./anneal.js";

/** Gives the rows of the tables by name. */
function benchmark(w, ...args) {
  const settings = ["--markdown", "--effort", "1", "--threads", "1"];
  const { status, stdout, stderr } = w.node(join(ROOT, "benchmarks/run.js"), ...args, ...settings);
  expect(status, stderr).toBe(0);
  const rows = { stderr };
  for (const table of stdout.match(/(^\|.*\n)+/gm)) {
    const [headings, , ...lines] = table.split("\n").map((line) => line.replaceAll("\\", "").split(/ *\| */));
    for (const line of lines) rows[line[1]] = Object.fromEntries(line.map((cell, i) => [headings[i], cell]));
  }
  return rows;
}

test("needs no files, and no placement of a generated design beats its optimum", () => {
  const rows = benchmark(workspace(), "optimum-6", "taps-150-90-24");
  expect(Number(rows["optimum-6"]["/ optimum"])).toBeGreaterThanOrEqual(1);
  expect(Number(rows["optimum-6"]["/ optimum"])).toBeLessThan(1.25);
  expect(rows["taps-150-90-24"]).toMatchObject({ Legal: "yes", "/ planted": expect.stringMatching(/^0\.\d+$/) });
});

test("compares what a folder holds with the reference figures and with a peer", () => {
  const w = workspace();
  mkdirSync(w.path("circuits/grid"), { recursive: true });
  // Stands in for cm138a, whose references are 40 and 34.
  w.write("circuits/grid/cm138a.txt", "2 1 1 2\n2 0 1\n");
  const overlappingPeer = "test -f {aux} && printf 'UCLA pl 1.0\\no0 0 0\\no1 0 0\\n' > {out}";
  const rows = benchmark(w, w.path("circuits"), "grid", "--peer", overlappingPeer, "--x-weight", "17");
  expect(rows.cm138a).toMatchObject({ HPWL: "17", "/ Coloquinte": "0.425", "Peer HPWL": "0", "Peer legal": "NO" });
  expect(rows["geometric mean"]["/ course"]).toBe("0.500");
  expect(rows.stderr).toContain("skipped apex4: no grid/apex4.txt; see https://");
});
