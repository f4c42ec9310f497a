import { describe, expect, test, vi } from "vitest";
import { checkPlacement, hpwl, OptionError, place, randomPlacement, UnplaceableError } from "../../dist/index.js";
import { buildDesign, chain, evenRows, mesh, randomChip, randomGates, seeds, times, unitCells } from "./designs";

const ENDLESS = { schedule: "classic", coolingRate: 0.9999999 };

describe("the start", () => {
  test("does not change what the result is compared with", async () => {
    const design = mesh(15);
    const initialHpwl = hpwl(design, randomPlacement(design, 4));
    const stages = { random: ["random", "anneal"], analytic: ["random", "analytic", "legalise", "anneal"] };
    for (const start of ["random", "analytic"]) {
      const result = await place(design, { start, seed: 4, effort: 1 });
      expect(result).toMatchObject({ start, initialHpwl });
      expect(result.stages.map(({ stage }) => stage)).toEqual(stages[start]);
    }
  });

  test.each([{ effort: 1 }, { schedule: "classic", coolingRate: 0.1 }, { effort: 1, padding: 0, density: 1 }])(
    "given as a placement is never made worse, with %j",
    async (options) => {
      const design = randomChip(4);
      const good = await place(design);
      const again = await place(design, { ...options, start: good.placement });
      expect(again).toMatchObject({ start: "given", initialHpwl: good.hpwl, legal: true });
      expect(again.hpwl).toBeLessThanOrEqual(good.hpwl);
    },
  );

  test("given with overlaps is made legal", async () => {
    const design = randomChip(6);
    const start = randomPlacement(design);
    start.x.fill(0);
    start.y.fill(1e6);
    expect((await place(design, { start, effort: 1 })).legal).toBe(true);
  });

  test("from random loads no WebAssembly for the TypeScript backend", async () => {
    const design = mesh(12);
    vi.stubGlobal("WebAssembly", undefined);
    try {
      expect((await place(design, { backend: "ts", start: "random", effort: 1 })).legal).toBe(true);
      await expect(place(design, { start: "random", effort: 1 })).rejects.toThrow();
    } finally {
      vi.unstubAllGlobals();
    }
  });
});

describe("weights", () => {
  test("turn a chain along the cheaper axis", async () => {
    const design = buildDesign({ cells: unitCells(5), nets: chain(5), rows: evenRows(5, 5) });
    const upright = await place(design, { xWeight: 3 });
    const flat = await place(design, { yWeight: 3 });
    expect([upright.hpwl, new Set(upright.placement.x).size]).toEqual([4, 1]);
    expect([flat.hpwl, new Set(flat.placement.y).size]).toEqual([4, 1]);
  });

  test("on area narrow the chip, down to W0", async () => {
    const design = await randomGates(2, 150);
    const widths = [];
    for (const areaWeight of [0, 0.5, 1]) widths.push((await place(design, { areaWeight, effort: 1 })).width);
    expect(widths).toEqual(widths.toSorted((a, b) => b - a));
    expect(widths[0]).toBeGreaterThan(design.narrowestWidth);
    expect(widths[2]).toBe(design.narrowestWidth);
  });

  test("on area are refused where the chip is fixed", () =>
    expect(place(mesh(3), { areaWeight: 0.5 })).rejects.toThrow(OptionError));
});

test("bestOf keeps the best of its seeds", async () => {
  const design = randomChip(3);
  const runs = [];
  for (const seed of [5, 6, 7]) runs.push(await place(design, { seed, effort: 1 }));
  const [{ seed, placement }] = runs.sort((a, b) => a.hpwl - b.hpwl);
  expect(await place(design, { seed: 5, bestOf: 3, effort: 1 })).toMatchObject({ seed, placement });
});

test("flipping is allowed only on request, and a request that cannot be met is a warning", async () => {
  const mirrored = async (flip) => (await place(randomChip(2), { flip, effort: 1 })).placement.orientation.includes(1);
  expect([await mirrored(undefined), await mirrored(true)]).toEqual([false, true]);
  const onWarning = vi.fn();
  await place(await randomGates(1, 5), { flip: true, effort: 1, onWarning });
  expect(onWarning).toHaveBeenCalledWith(expect.stringContaining("no cell is flipped"));
});

test("small designs start no threads", async () => {
  expect((await place(mesh(20), { threads: 8, effort: 1 })).threads).toBe(1);
});

describe("progress", () => {
  test.each([6, 14])("rises to 1 on a mesh of side %i, and watching changes nothing", async (side) => {
    const fractions = [];
    const onProgress = async ({ fraction }) => void fractions.push(fraction);
    const watched = await place(mesh(side), { effort: 7, onProgress, replayBest: true });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeCloseTo(1);
    expect(watched.placement).toEqual((await place(mesh(side), { effort: 7 })).placement);
  });
});

describe("a run that is cut short is legal", () => {
  test.each(["random", "analytic", "legalise", "anneal"])("when aborted in the stage %s", async (when) => {
    const design = randomChip(2, 3000);
    const controller = new AbortController();
    const onProgress = ({ stage }) => void (stage === when && controller.abort());
    const result = await place(design, { signal: controller.signal, onProgress });
    expect(result).toMatchObject({ interrupted: true, legal: true });
    expect(result.steps.length).toBeLessThanOrEqual(1);
  });

  test.each([{ ...ENDLESS, timeLimit: 0.2 }, { timeLimit: 0.5 }, { timeLimit: 1e-6 }, { timeLimit: 0.3, bestOf: 999 }])(
    "with %j",
    async (options) => {
      expect(await place(randomChip(2, 3000), options)).toMatchObject({ interrupted: false, legal: true });
    },
  );
});

describe("packing", () => {
  /** Cuts each row into cells, so that a packing with no site to spare exists. */
  function fullChip(seed, rowCount, sites) {
    const widths = times(rowCount, (row) => {
      const cuts = [];
      for (let left = sites; left > 0; left -= cuts.at(-1))
        cuts.push(Math.min(2 + ((seed * row + left * 5) % 8), left));
      return cuts;
    }).flat();
    const cells = widths.map((width) => ({ width }));
    return buildDesign({ cells, nets: chain(cells.length), rows: evenRows(rowCount, sites) });
  }

  test.each(seeds(8))("succeeds with wide cells and no site to spare, seed %i", async (seed) => {
    const design = fullChip(seed, 3 * seed, 12 + 5 * seed);
    expect(checkPlacement(design, randomPlacement(design, seed)).faults).toEqual([]);
    expect((await place(design, { seed, start: "analytic", effort: 1 })).legal).toBe(true);
  });

  test("says by how much a design is too big", async () => {
    const design = buildDesign({ cells: times(11, () => ({ width: 2 })), nets: [], rows: evenRows(2, 10) });
    await expect(place(design)).rejects.toThrow("too big by 2 (10.0%)");
  });

  test("gives up on cells that have the room but cannot be packed", async () => {
    const design = buildDesign({ cells: times(3, () => ({ width: 3 })), nets: [], rows: evenRows(2, 5) });
    await expect(place(design)).rejects.toThrow(UnplaceableError);
  });
});
