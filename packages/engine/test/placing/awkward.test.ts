import { describe, expect, test } from "vitest";
import { CellKind, checkPlacement, place } from "../../dist/index.js";
import { buildDesign, chain, evenRows, mesh, meshNets, times, unitCells } from "./designs";

const grid = (count, nets, rowCount, sites) =>
  buildDesign({ cells: unitCells(count), nets, rows: evenRows(rowCount, sites) });
const fixedAt = (x, y) => ({ kind: CellKind.Fixed, x, y });
const FAR = 2 ** 40;
const WIDE = 2 ** 30;

const DESIGNS = {
  "no cells": () => grid(0, [], 3, 3),
  "no cells and no rows": () => grid(0, [], 0, 0),
  "one cell": () => grid(1, [[0], [0, 0]], 3, 3),
  "one cell on one site": () => grid(1, [[0, 0]], 1, 1),
  "two cells on two sites": () => grid(2, [[0, 1]], 1, 2),
  "no nets": () => grid(5, [], 3, 3),
  "zero cost": () => grid(3, [[0], [], [1, 1]], 2, 2),
  "nets of weight 0": () => buildDesign({ cells: unitCells(3), nets: chain(3), weights: [0, 0], rows: evenRows(2, 2) }),
  "one row": () => grid(30, chain(30), 1, 40),
  "one column": () => grid(30, chain(30), 40, 1),
  "a full grid": () => mesh(6),
  "one wide cell to a row": () =>
    buildDesign({ cells: times(4, (i) => ({ width: 4 + (i % 2) })), nets: chain(4), rows: evenRows(4, 5) }),
  "3 cells on a 10,000 x 10,000 grid": () => grid(3, chain(3), 10_000, 10_000),
  "a net of 100,000 pins on few cells": () => grid(20, [times(100_000, (i) => i % 20)], 5, 5),
  "a cell on thousands of nets": () =>
    grid(
      40,
      times(3000, (i) => [0, 1 + (i % 39)]),
      7,
      7,
    ),
  "everything fixed": () =>
    buildDesign({ cells: [fixedAt(0, 0), fixedAt(2, 1)], nets: [[0, 1]], rows: evenRows(2, 3) }),
  "fixed cells outside the core": () =>
    buildDesign({
      cells: [fixedAt(-FAR, 5), ...unitCells(9), fixedAt(50, FAR)],
      nets: chain(11),
      rows: evenRows(4, 4),
    }),
  "coordinates beyond 32 bits": () =>
    buildDesign({
      cells: times(16, () => ({ width: WIDE, height: WIDE })),
      nets: meshNets(4),
      weights: meshNets(4).map(() => 1000),
      rows: evenRows(5, 5, { x: FAR, pitch: WIDE, height: WIDE }),
    }),
};

const SCHEDULES = [
  { schedule: "adaptive", effort: 1 },
  { schedule: "classic", coolingRate: 0.3 },
  { schedule: "deviation", coolingRate: 0.3 },
  { schedule: "dry-run", coolingRate: 0.3, samples: 100, effort: 1 },
];

describe.each(Object.keys(DESIGNS))("%s", (name) => {
  test.each(SCHEDULES)("ends legal and alike on $schedule, from either start, on either backend", async (schedule) => {
    const design = DESIGNS[name]();
    for (const start of ["random", "analytic"]) {
      const wasm = await place(design, { ...schedule, start });
      expect(checkPlacement(design, wasm.placement)).toMatchObject({ faults: [], hpwl: wasm.hpwl });
      expect(wasm.hpwl).toBeLessThanOrEqual(wasm.initialHpwl);
      expect((await place(design, { ...schedule, start, backend: "ts" })).placement).toEqual(wasm.placement);
    }
  });
});

test.each([
  ["one row", 29],
  ["one column", 29],
  ["3 cells on a 10,000 x 10,000 grid", 2],
  ["coordinates beyond 32 bits", 24 * 1000 * WIDE],
])("%s reaches its optimum", async (name, optimum) => {
  expect((await place(DESIGNS[name]())).hpwl).toBe(optimum);
});

test("one net over 100,000 cells is placed", async () => {
  const design = grid(100_000, [times(100_000, (i) => i)], 320, 320);
  expect((await place(design, { effort: 1 })).legal).toBe(true);
});
