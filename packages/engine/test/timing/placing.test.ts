import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyseTiming, place, readDesign, readTiming } from "../../dist/index.js";
import { TimingWeights } from "../../dist/timing/weights.js";
import { timed } from "./circuit.js";

test("a net weighs what its length costs the critical path, averaged over the rounds", async () => {
  const netlist = "input a; SLOW u A=a Y=b; SLOW v A=b Y=y @10,0; output y @20,0; BUF w A=a Y=z; output z @0,20";
  const { design, timing, worstSlack } = await timed(netlist, 3, { wireCap: 0.1 });
  expect(worstSlack).toBeCloseTo(3 - 7, 9);
  const weights = new TimingWeights(design, timing, 3.5);
  // The scale is 3.5 x 40 of wire / 7 of delay. A unit of b delays u by 0.1, and v by as much through its slew.
  const byNet = (factors) => Object.fromEntries(design.nets.names.map((name, net) => [name, factors[net]]));
  const near = (a, b, y, z) => ({ a, b: expect.closeTo(b, 5), y: expect.closeTo(y, 5), z });
  expect(byNet(weights.update(design.given))).toEqual(near(1, 1 + 20 * 0.2, 1 + 20 * 0.1, 1));
  const huddled = { ...design.given, x: design.given.x.map(() => 0), y: design.given.y.map(() => 0) };
  expect(byNet(weights.update(huddled))).toEqual(near(1, 3, 2, 1));
});

const example = (name) => ({
  name,
  data: readFileSync(new URL(`../../../../examples/lefdef/${name}`, import.meta.url)),
});
const design = await readDesign(["design.def", "tech.lef", "cells.lef"].map(example));
const warnings = [];
const timing = await readTiming(design, {
  liberty: example("cells.lib"),
  sdc: example("design.sdc"),
  wireRes: 1,
  wireCap: 1,
  onWarning: (message) => warnings.push(message),
});
const QUICK = { effort: 1, threads: 1 };

test("a timing weight makes the example faster, and a weight of 0 changes nothing", async () => {
  const plain = await place(design, QUICK);
  const fast = await place(design, { ...QUICK, timing, timingWeight: 4 });
  const [before, after] = await Promise.all([plain, fast].map((run) => analyseTiming(design, run.placement, timing)));
  expect([warnings, fast.legal]).toEqual([[], true]);
  expect(after.worstSlack).toBeGreaterThan(before.worstSlack + 0.05);
  expect(after.tns).toBeGreaterThan(before.tns);
  expect(fast.hpwl).toBeLessThan(1.25 * plain.hpwl);
  expect((await place(design, { ...QUICK, timing })).hpwl).toBeLessThan(1.15 * plain.hpwl);
  expect((await place(design, { ...QUICK, timing, timingWeight: 0 })).placement).toEqual(plain.placement);
});

test("both backends give the same timing-driven placement", async () => {
  const { placement } = await place(design, { ...QUICK, timing });
  expect((await place(design, { ...QUICK, timing, backend: "ts" })).placement).toEqual(placement);
});
