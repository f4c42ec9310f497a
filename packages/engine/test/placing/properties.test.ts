import { describe, expect, test } from "vitest";
import { checkPlacement, hpwl, place } from "../../dist/index.js";
import { buildDesign, constrainedChip, evenRows, randomChip, randomGrid, seeds, times, unitCells } from "./designs";

const QUICK_CLASSIC = { schedule: "classic", coolingRate: 0.6 };
const variedOptions = (seed) => ({
  seed,
  flip: seed % 3 > 0,
  xWeight: 1 + (seed % 2),
  yWeight: seed % 7 ? 1 : 3,
  ...(seed % 4 ? { effort: 1 } : QUICK_CLASSIC),
});

async function expectSoundSteps(design, options) {
  let steps = 0;
  const onProgress = ({ stage, hpwl: incremental, snapshot }) => {
    if (stage !== "anneal") return;
    const { faults, hpwl: recomputed } = checkPlacement(design, snapshot(), options);
    expect(faults).toEqual([]);
    expect(incremental).toBe(recomputed);
    steps++;
  };
  const result = await place(design, { ...options, onProgress });
  expect(steps).toBeGreaterThan(3);
  expect(result).toMatchObject({ legal: true, hpwl: hpwl(design, result.placement, options) });
  expect(result.hpwl).toBeLessThan(result.initialHpwl);
}

describe("after every step the state is legal and the running cost is the recomputed one", () => {
  test.each(seeds(8))("equal cells, seed %i", (seed) =>
    expectSoundSteps(randomGrid(seed, 12 * seed, 4 + seed, 12), variedOptions(seed)),
  );
  test.each(seeds(20))("a chip with everything, seed %i", (seed) =>
    expectSoundSteps(randomChip(seed), variedOptions(seed)),
  );
  test.each(seeds(3))("a chip cut into tiles, seed %i", (seed) =>
    expectSoundSteps(randomChip(seed, 3000), variedOptions(seed)),
  );
  test.each(seeds(8))("fences, site types and tall cells, seed %i", (seed) =>
    expectSoundSteps(constrainedChip(seed, seed === 1 ? 3000 : 150), {
      ...variedOptions(seed),
      density: seed % 2 ? 0.8 : 1,
    }),
  );
  test.each(seeds(4))("nets over much of the chip, seed %i", (seed) => {
    const nets = times(12, (net) => times(20 + 15 * net, (pin) => (pin * (net + seed)) % 300));
    const design = buildDesign({ cells: unitCells(300), nets, rows: evenRows(20, 20) });
    return expectSoundSteps(design, { ...variedOptions(seed), backend: seed % 2 ? "ts" : "wasm" });
  });
  test("a chip that is cut into tiles partway", () =>
    expectSoundSteps(randomChip(5, 3000), { start: "random", effort: 4, flip: true }));
});

describe("a seed gives one placement", () => {
  test.each(seeds(12))("on both backends, seed %i", async (seed) => {
    const design = seed % 3 ? randomChip(seed) : randomGrid(seed, 40, 7, 7);
    const wasm = await place(design, variedOptions(seed));
    const twin = await place(design, { ...variedOptions(seed), backend: "ts" });
    expect(twin).toMatchObject({ backend: "ts", placement: wasm.placement, moves: wasm.moves });
  });

  test.each(seeds(4))("under a density and site rules, on either backend and any threads, seed %i", async (seed) => {
    const design = constrainedChip(seed, seed === 1 ? 3000 : 150);
    const options = { ...variedOptions(seed), density: 0.75 };
    const { placement } = await place(design, { ...options, threads: 1 });
    expect((await place(design, { ...options, threads: 3, backend: "ts" })).placement).toEqual(placement);
  });

  test("on any number of threads, with either backend", async () => {
    // Large enough for several levels of clusters, which have work for different numbers of threads.
    const design = randomChip(7, 13_000);
    const options = { effort: 1, flip: true };
    const alone = await place(design, { ...options, threads: 1 });
    expect(alone.threads).toBe(1);
    for (const more of [{ threads: 2 }, { threads: 3 }, { threads: 8 }, { threads: 2, backend: "ts" }]) {
      expect(await place(design, { ...options, ...more })).toMatchObject({ ...more, placement: alone.placement });
    }
  });

  test("and another seed another", async () => {
    const run = async (seed) => (await place(randomChip(3), { seed, effort: 1 })).placement;
    expect(await run(1)).not.toEqual(await run(2));
  });
});

/** Tries every way to put the cells on the sites of equal rows. */
function optimum(design) {
  const placement = structuredClone(design.given);
  const { width, count } = design.cells;
  const overlaps = (a, b) =>
    placement.y[a] === placement.y[b] &&
    placement.x[a] < placement.x[b] + width[b] &&
    placement.x[b] < placement.x[a] + width[a];
  const best = (cell) => {
    if (cell === count) return hpwl(design, placement);
    let least = Infinity;
    for (const { y, sites } of design.rows) {
      for (let x = 0; x + width[cell] <= sites; x++) {
        [placement.x[cell], placement.y[cell]] = [x, y];
        if (!times(cell, (other) => overlaps(cell, other)).includes(true)) least = Math.min(least, best(cell + 1));
      }
    }
    return least;
  };
  return best(0);
}

describe("a tiny design reaches its brute-force optimum", () => {
  test.each(seeds(6))("equal cells, seed %i", async (seed) => {
    const design = randomGrid(seed, 7, 2, 4);
    expect((await place(design, { seed })).hpwl).toBe(optimum(design));
  });

  test.each(seeds(6))("unequal cells, seed %i", async (seed) => {
    const cells = times(6, (i) => ({ width: 1 + ((i + seed) % 3) }));
    const nets = times(8, (i) => [i % 6, (i * seed + 1) % 6, (i * i + seed) % 6]);
    const design = buildDesign({ cells, nets, rows: evenRows(2, 7) });
    expect((await place(design, { seed })).hpwl).toBe(optimum(design));
  });
});
