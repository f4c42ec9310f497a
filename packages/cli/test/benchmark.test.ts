import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "./anneal.js";

const TOOLS = join(ROOT, "../shared/tools");

/** Two designs whose HPWL can only be 1, against targets of 2 and 8. Gives the table's rows by name. */
function benchmark(w, ...args) {
  mkdirSync(w.path("designs"));
  for (const name of ["a", "b"]) w.write(`designs/${name}.txt`, "2 1 1 2\n2 0 1\n");
  w.write("designs/targets.tsv", "design\tset\tbest_known\ttextbook\na.txt\tpairs\t2\t-\nb.txt\tpairs\t8\t1\n");
  const { status, stdout, stderr } = w.node(join(ROOT, "benchmarks/run.js"), w.path("designs"), "--markdown", ...args);
  expect(status, stderr).toBe(0);
  const lines = stdout.split("\n").filter((line) => line.startsWith("|"));
  const [headings, , ...rows] = lines.map((line) => line.replaceAll("\\", "").split(/ *\| */));
  return Object.fromEntries(rows.map((row) => [row[1], Object.fromEntries(row.map((cell, i) => [headings[i], cell]))]));
}

test("gives ratios to the targets and their geometric mean, under the settings passed on", () => {
  const table = benchmark(workspace(), "pairs", "--x-weight", "2", "--effort", "1");
  expect(table.a).toMatchObject({ HPWL: "2", "/ best_known": "1.000", "/ textbook": "" });
  expect(table["geometric mean"]).toMatchObject({ "/ best_known": "0.500", "/ textbook": "2.000" });
  expect(table.worst["/ best_known"]).toBe("1.000");
});

test.skipIf(!existsSync(TOOLS))("has the independent checker judge us and a peer", () => {
  const w = workspace();
  symlinkSync(TOOLS, w.path("tools"));
  const overlappingPeer = "test -f {aux} && printf 'UCLA pl 1.0\\n0 0 0\\n1 0 0\\n' > {pl}";
  const table = benchmark(w, "a", "--check", "--peer", overlappingPeer, "--effort", "1");
  expect(table.a).toMatchObject({ Confirmed: "yes", "Peer HPWL": "0", "Peer legal": "NO" });
});
