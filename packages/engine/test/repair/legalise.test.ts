import { describe, expect, test } from "vitest";
import { copyPlacement } from "../../dist/design/design.js";
import { CellKind, UnplaceableError, checkPlacement, legalise, randomPlacement, readDesign } from "../../dist/index.js";
import { Random } from "../../dist/math/random.js";
import {
  PITCH,
  ROW,
  block,
  floorplan,
  gate,
  loosePin,
  pad,
  randomFloorplan,
  randomMixedSize,
} from "../macros/floorplans";
import { randomChip, randomGates, seeds, times } from "../placing/designs";

async function legaliseSoundly(design, start = design.given) {
  const before = copyPlacement(start);
  const result = await legalise(design, start);
  expect(start).toEqual(before);
  expect(checkPlacement(design, result.placement)).toMatchObject({
    faults: [],
    hpwl: result.hpwl,
    legal: result.legal,
  });
  return result;
}

const movable = ({ cells }) => [...cells.kind.keys()].filter((cell) => cells.kind[cell] === CellKind.Movable);

function typedGrid() {
  const cells = times(30, (i) => `${i + 1} T${i % 3 ? 0 : 1}`);
  return readDesign({ name: "typed.txt", data: ["31 1 12 12 1", "0 0 3 P", ...cells, "3 0 1 2"].join("\n") });
}

describe.each([
  ["blocks, fences and tall cells", randomFloorplan],
  ["macros on rows", randomMixedSize],
  ["spaced rows", randomChip],
  ["full rows", (seed) => randomGates(seed, 80)],
  ["typed sites", typedGrid],
])("%s", (_, designFor) => {
  test.each(seeds(3))("seed %i", async (seed) => {
    const design = await designFor(seed);
    const legal = randomPlacement(design, seed);
    expect(await legaliseSoundly(design, legal)).toMatchObject({
      placement: legal,
      moved: { cells: 0, mean: 0, max: 0 },
    });

    const random = new Random(seed);
    const shaken = copyPlacement(legal);
    const reach = [0.5, 3, 40][seed % 3] * design.rows[0].height;
    for (const cell of movable(design).filter(() => random.below(seed) === 0)) {
      shaken.x[cell] += random.below(10) ? reach * (random.fraction() - 0.5) : NaN;
      shaken.y[cell] += reach * (random.fraction() - 0.5);
    }
    const { placement } = await legaliseSoundly(design, shaken);
    expect((await legalise(design, shaken)).placement).toEqual(placement);
  });

  test("with every cell on one spot", async () => {
    const design = await designFor(1);
    const start = copyPlacement(design.given);
    for (const cell of movable(design)) start.x[cell] = start.y[cell] = 1;
    await legaliseSoundly(design, start);
  });
});

test("a cell on top of another moves by the least distance, and the figures say so", async () => {
  const cells = [gate(4, { x: 0, y: 0 }), gate(4, { x: 6, y: 0 }), gate(4, { x: 60, y: 0 }), pad(0, 0)];
  const result = await legaliseSoundly(floorplan({ cells, nets: [[1, 3]] }));
  expect([...result.placement.x]).toEqual([0, 8, 60, 0]);
  expect(result).toMatchObject({ moved: { cells: 1, mean: 2 / 3, max: 2 }, initialHpwl: 6, hpwl: 8, added: 0 });
});

test("a chain of new cells goes between its ends", async () => {
  const cells = [
    gate(2, { x: 60, y: 50 }),
    gate(),
    gate(),
    gate(2, { x: 100, y: 50 }),
    ...times(8, (i) => gate(2, { x: 4 * i, y: 0 })),
  ];
  const nets = [
    [0, 1],
    [1, 2],
    [2, 3],
  ];
  const design = floorplan({ cells, nets });
  design.given.orientation.fill(2, 0, 4);
  expect(await legaliseSoundly(design)).toMatchObject({ hpwl: 40, initialHpwl: null, added: 2, moved: { cells: 0 } });
});

test("a cell keeps its mirroring, and is turned over with its row", async () => {
  const design = floorplan({
    cells: [gate(2, { x: 0, y: 9 }), gate(2, { x: 20, y: 10 }), gate(2, { x: 41, y: 0 })],
    nets: [],
  });
  design.given.orientation.set([1, 0, 1]);
  expect([...(await legaliseSoundly(design)).placement.orientation]).toEqual([3, 2, 1]);
});

test("cells under a soft blockage or a soft halo stay", async () => {
  const soft = block(20, 20, { x: 40, y: 0, halo: 10 });
  soft.block.isHaloSoft = true;
  const design = floorplan({
    cells: [gate(2, { x: 0, y: 0 }), gate(2, { x: 34, y: 0 }), soft, gate(2, { x: 101, y: 50 })],
    nets: [],
  });
  design.densityLimits = [{ x: 0, y: 0, width: 20, height: 20, density: 0 }];
  expect((await legaliseSoundly(design)).moved).toMatchObject({ cells: 1, max: 1 });
});

test("of two blocks that overlap the smaller moves, and the cells make way for it", async () => {
  const cells = [
    block(40, 40, { x: 1, y: 3 }),
    block(20, 20, { x: 38, y: 10 }),
    gate(2, { x: 60, y: 10 }),
    gate(2, { x: 100, y: 10 }),
  ];
  expect([...(await legaliseSoundly(floorplan({ cells, nets: [] }))).placement.x]).toEqual([1, 42, 62, 100]);
});

test("a pin that lies on another gets a slot, and one without a position is left so", async () => {
  const design = floorplan({
    cells: [gate(2, { x: 0, y: 40 }), ...times(3, loosePin)],
    nets: [[0, 2]],
    slotSpacing: 4,
  });
  const start = copyPlacement(design.given);
  start.x.set([0, 0], 1);
  start.y.set([40, 40], 1);
  const { placement, hpwl } = await legaliseSoundly(design, start);
  expect([placement.y[1], hpwl, placement.x[3]]).toEqual([40, 4, NaN]);
});

test.each([
  [9, 0],
  [9, 50],
])(
  "a new cell of %i sites among taps every %i, with 1 site in 50 free, moves few others",
  async (sites, tapSpacing) => {
    const random = new Random(sites);
    const cells = [];
    for (let line = 0; line < 40; line++) {
      for (let run = 0; run < 200; run += 50) {
        if (tapSpacing) cells.push(gate(1, { kind: CellKind.Fixed, x: run * PITCH, y: line * ROW }));
        for (let at = run + (tapSpacing ? 1 : 0), end = run + 49, width; at < end; at += width) {
          width = end - at < 10 ? end - at : 2 + random.below(7);
          cells.push(gate(width, { x: at * PITCH, y: line * ROW }));
        }
      }
    }
    const design = floorplan({
      rowCount: 40,
      sites: 200,
      cells: [...cells, gate(sites), pad(200, 200)],
      nets: [[cells.length, cells.length + 1]],
    });
    const { moved, hpwl } = await legaliseSoundly(design);
    expect(moved.cells).toBeLessThanOrEqual(36);
    expect(hpwl).toBeLessThanOrEqual(8 * ROW);
  },
);

test("a design that is too big is refused, and one that was never placed gets a warning", async () => {
  const designOf = (count) => floorplan({ rowCount: 1, cells: times(count, () => gate()), nets: [] });
  await expect(legalise(designOf(31))).rejects.toBeInstanceOf(UnplaceableError);
  const warnings = [];
  expect((await legalise(designOf(30), undefined, { onWarning: (message) => warnings.push(message) })).legal).toBe(
    true,
  );
  expect(warnings).toEqual([expect.stringContaining("30 of the 30 movable cells have no position")]);
});
