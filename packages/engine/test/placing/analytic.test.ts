import { describe, expect, test } from "vitest";
import { Clock } from "../../dist/flow/clock.js";
import { targetsAsPlacement } from "../../dist/problem/arrangement.js";
import { buildNetlist } from "../../dist/problem/netlist.js";
import { buildProblem } from "../../dist/problem/problem.js";
import { hpwl, place } from "../../dist/index.js";
import { buildCeiling } from "../../dist/problem/ceiling.js";
import { placeGlobally } from "../../dist/global/index.js";
import { WorkerPool } from "../../dist/threads/pool.js";
import { buildDesign, evenRows, mesh, meshNets, times, unitCells } from "./designs";

const SIDE = 40;
const meshOn = (rows, blockages) => ({ ...mesh(SIDE, rows), blockages });

describe("the legalised analytic start is near one site per net of a mesh", () => {
  test.each([
    ["at 100% full", meshOn(evenRows(SIDE, SIDE), []), 1.7],
    ["at 50% full", meshOn(evenRows(57, 57), []), 1.7],
    ["at 5% full", meshOn(evenRows(180, 180), []), 1.7],
    ["around a blocked middle", meshOn(evenRows(48, 48), [{ x: 14, y: 14, width: 20, height: 20 }]), 2.2],
    ["across a wall", meshOn(evenRows(44, 44), [{ x: 20, y: 0, width: 4, height: 44 }]), 2],
    ["on a thin chip", meshOn(evenRows(5, 340), []), 6],
    [
      "in 16 disconnected parts",
      buildDesign({
        cells: unitCells(1600),
        nets: times(16, (part) => meshNets(10, 100 * part)).flat(),
        rows: evenRows(42, 42),
      }),
      1.7,
    ],
  ])("%s", async (_, design, mostPerNet) => {
    const { stages, legal } = await place(design, { start: "analytic", effort: 4 });
    expect(legal).toBe(true);
    expect(stages.find(({ stage }) => stage === "legalise").hpwl / design.nets.count).toBeLessThan(mostPerNet);
  });
});

test("a descent whose steps are far too long recovers", async () => {
  const design = mesh(SIDE);
  const problem = buildProblem(design, {});
  const pool = new WorkerPool(1, new Clock());
  const lengthWith = async (stepScale) => {
    const request = { seed: 1, growthScale: 1, deadline: Infinity, stepScale, onProgress: async () => {} };
    const { targets } = await placeGlobally(problem, buildNetlist(problem), buildCeiling(problem), pool, request);
    return hpwl(design, targetsAsPlacement(problem, targets));
  };
  expect(await lengthWith(8)).toBeLessThan(1.5 * (await lengthWith(undefined)));
});

test.each([
  [30, 1],
  [30, 3],
  [30, 4],
  [75, 1],
  [75, 3],
])(
  "with replayBest, the start that is watched on a mesh of side %i, seed %i, is the one that is kept",
  async (side, seed) => {
    const design = mesh(side, evenRows(side + 2, side + 2));
    let watched;
    const onProgress = ({ stage, snapshot }) => void (stage === "analytic" && (watched = snapshot()));
    const { placement } = await place(design, { threads: 1, seed, replayBest: true, onProgress });
    const distances = placement.x.map(
      (x, cell) => Math.abs(x - watched.x[cell]) + Math.abs(placement.y[cell] - watched.y[cell]),
    );
    expect(distances.reduce((total, each) => total + each) / distances.length).toBeLessThan(3);
    expect((await place(design, { threads: 1, seed })).placement).toEqual(placement);
  },
  30_000,
);
