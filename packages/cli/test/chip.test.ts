import { expect, test } from "vitest";
import { CHIP, QUICK, TIMING, workspace } from "./anneal.js";

test("place and check agree on timing and congestion, and draw them", () => {
  const w = workspace();
  w.addChip();
  const pictures = ["--layout", "a.svg", "--congestion", "--report", "a.html"];
  const placed = w.json("place", ...CHIP, ...TIMING, ...QUICK, "-o", "a.def", ...pictures);
  const { hpwl, worstSlack, tns, criticalPath, congestion } = placed;
  expect(criticalPath.at(-1).arrival).toBeGreaterThan(0);
  expect(congestion.peak).toBeGreaterThan(0);
  expect(w.json("check", ...CHIP, "a.def", ...TIMING)).toMatchObject({ hpwl, worstSlack, tns, congestion });
  expect(w.run("check", ...CHIP, "a.def", ...TIMING).stdout).toMatch(/^Worst slack .*\nTNS .*\nCritical path .* to /m);
  expect(w.read("a.svg")).toMatch(/Over 100%[^]*Critical path/);
  for (const part of ["Slack of the endpoints", "Congestion", criticalPath[0].name, "--sdc lefdef/design.sdc"]) {
    expect(w.read("a.html")).toContain(part);
  }
});

test("a sweep with a library has the slack in its table", () => {
  const w = workspace();
  w.addChip();
  const flags = ["--setting", "timing-weight", "--values", "1", "--seeds", "1", "--json", "-o", "a.csv"];
  const { worstSlack } = JSON.parse(w.run("sweep", ...CHIP, ...TIMING, ...QUICK, ...flags).stdout);
  const [headings, row] = w
    .read("a.csv")
    .split("\n")
    .map((line) => line.split(","));
  expect(Number(row[headings.indexOf("Mean worst slack")])).toBeCloseTo(worstSlack);
});
