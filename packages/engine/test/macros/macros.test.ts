import { describe, expect, test } from "vitest";
import { placedRect } from "../../dist/design/design.js";
import { CellKind, UnplaceableError, checkPlacement, place, randomPlacement } from "../../dist/index.js";
import { overlap } from "../../dist/macros/rects.js";
import { chain, seeds, times } from "../placing/designs";
import { PITCH, ROW, block, floorplan, gate, pad, randomFloorplan, randomMixedSize } from "./floorplans";

const QUICK = { effort: 1, threads: 1 };

async function placeLegally(design, options = {}) {
  const warnings = [];
  const result = await place(design, { ...QUICK, ...options, onWarning: (message) => warnings.push(message) });
  expect(checkPlacement(design, result.placement).faults).toEqual([]);
  return { ...result, warnings };
}

describe.each([
  ["blocks", randomFloorplan],
  ["macros on rows", randomMixedSize],
])("%s", (_, designFor) => {
  test.each(seeds(12))("the random placement is legal, seed %i", (seed) => {
    const design = designFor(seed);
    expect(checkPlacement(design, randomPlacement(design, seed)).faults).toEqual([]);
  });

  test.each(seeds(3))("the result is legal and far shorter, seed %i", async (seed) => {
    const { hpwl, initialHpwl, warnings } = await placeLegally(designFor(seed), { seed, flip: seed > 2 });
    expect(hpwl).toBeLessThan(0.5 * initialHpwl);
    expect(warnings).toEqual([]);
  });

  test("both backends give the same placement", async () => {
    const [wasm, ts] = await Promise.all(["wasm", "ts"].map((backend) => place(designFor(6), { ...QUICK, backend })));
    expect(ts.placement).toEqual(wasm.placement);
  });

  test("a start with every macro on one spot is made legal", async () => {
    const design = designFor(5);
    const start = randomPlacement(design);
    design.cells.width.forEach((width, cell) => {
      if (width > 10) start.x[cell] = start.y[cell] = -41;
    });
    await placeLegally(design, { start, schedule: "classic", coolingRate: 0.1, movesFactor: 1 });
  });
});

test("blocks lie on the site grid and out of each other's halos", async () => {
  const cells = [...times(6, () => block(21, 17, { halo: 5 })), pad(60, 60)];
  const design = floorplan({ cells, nets: times(6, (i) => [i, 6]) });
  const { placement } = await placeLegally(design);
  const halos = times(6, (i) => placedRect(design, placement, i, cells[i].block.halo));
  const outlines = times(6, (i) => placedRect(design, placement, i));
  expect(halos.filter((halo, i) => outlines.some((outline, j) => i !== j && overlap(halo, outline)))).toEqual([]);
  expect(times(6, (i) => (placement.x[i] % PITCH) + (placement.y[i] % ROW))).toEqual(times(6, () => 0));
});

test.each([
  [[0], 0, 30],
  [[0, 1], 1, 0],
])("with the orientations %j, a block takes %i", async (orientations, orientation, hpwl) => {
  const design = floorplan({ cells: [block(30, 20, { orientations }), pad(0, 50)], nets: [[[0, 30, 10], 1]] });
  const result = await placeLegally(design);
  expect([result.placement.orientation[0], result.hpwl]).toEqual([orientation, hpwl]);
});

test("a block is laid on its side if it fits no other way", async () => {
  const cells = [block(20, 100, { orientations: [0, 4] }), gate()];
  const { placement } = await placeLegally(floorplan({ rowCount: 4, cells, nets: [[0, 1]] }));
  expect(placement.orientation[0]).toBe(4);
});

test("a placed block stays unless macros may move", async () => {
  const design = floorplan({ cells: [block(20, 20, { x: 91, y: 93 }), pad(0, 0), gate()], nets: [[0, 1]] });
  expect((await placeLegally(design)).hpwl).toBe(91 + 93);
  expect((await placeLegally(design, { moveMacros: true })).hpwl).toBe(0);
});

test("placed blocks that overlap get a warning", async () => {
  const cells = [block(30, 30, { x: 0, y: 0 }), block(20, 20, { x: 10, y: 10 }), gate()];
  const warnings = [];
  const { legal } = await place(floorplan({ cells, nets: [] }), { onWarning: (message) => warnings.push(message) });
  expect([legal, warnings]).toEqual([false, [expect.stringContaining("placed block c1 stays where it is not legal")]]);
});

test("a random start says that it leaves the macros at random", async () => {
  const { warnings } = await placeLegally(randomMixedSize(1), { start: "random" });
  expect(warnings).toEqual([expect.stringContaining("macros stay at random positions")]);
});

test("blocks that fill the die exactly are packed", async () => {
  const cells = [block(60, 70), block(60, 50), block(35, 120), block(25, 61), block(25, 59)];
  const { warnings } = await placeLegally(floorplan({ cells, nets: chain(5) }));
  expect(warnings).toContainEqual(expect.stringContaining("tight fit"));
});

test("blocks leave the rows to the cells where the die has other room", async () => {
  const cells = [...times(40, () => gate()), block(50, 50), block(50, 50)];
  const design = floorplan({ rowCount: 4, sites: 25, margin: 60, cells, nets: chain(42) });
  await placeLegally(design);
});

test("a block goes with the fenced cells that it is wired to", async () => {
  const regions = [{ name: "f", isFence: true, rects: [{ x: 340, y: 340, width: 60, height: 60 }] }];
  const cells = [block(30, 30), ...times(20, () => gate(2, { region: 0 })), pad(0, 0)];
  const nets = [...times(20, (i) => [0, i + 1]), [0, 21]];
  const { placement } = await placeLegally(floorplan({ rowCount: 40, sites: 200, regions, cells, nets }));
  expect(Math.min(placement.x[0], placement.y[0])).toBeGreaterThanOrEqual(300);
});

test("a channel is kept open between large blocks where there are wires to route and room to spare", async () => {
  const cells = [block(100, 400), block(100, 400), gate()];
  const nets = [
    [
      [0, 50, 400],
      [1, 50, 0],
    ],
  ];
  const design = floorplan({ rowCount: 150, sites: 60, cells, nets });
  expect((await placeLegally(design)).hpwl).toBe(0);
  const routing = { layers: [], obstructions: [] };
  expect((await placeLegally({ ...design, routing })).hpwl).toBe(3 * ROW);
});

test("no cell is left in a sliver between macros", async () => {
  // Each block has just one place in its region, which leaves a channel of three sites.
  const regions = [0, 46].map((x) => ({ name: `r${x}`, isFence: false, rects: [{ x, y: 0, width: 40, height: 60 }] }));
  const cells = [block(40, 60, { region: 0 }), block(40, 60, { region: 1 }), gate(), pad(43, 0)];
  const { placement } = await placeLegally(floorplan({ regions, cells, nets: [[2, 3]] }));
  expect(placement.y[2] >= 60 || placement.x[2] >= 86).toBe(true);
});

test.each([
  [[block(130, 20)], /macro c0 is 130 x 20, and no area that large in the die \(120 x 120\)/],
  [[block(90, 90), gate(1, { kind: CellKind.Fixed, x: 60, y: 60 })], /macro c0 is 90 x 90.* free of fixed cells/],
  [times(5, () => block(60, 60)), /the macros cover 125.0% of the die/],
  [times(2, () => block(70, 70)), /no way was found to fit the 2 macros/],
  [
    [block(120, 110), ...times(40, () => gate())],
    /with the macros placed, the cells need 80 sites and the rows have 60/,
  ],
])("macros that cannot fit are refused, case %#", async (cells, message) => {
  const run = place(floorplan({ cells, nets: [] }));
  await expect(run).rejects.toThrow(message);
  await expect(run).rejects.toBeInstanceOf(UnplaceableError);
});
