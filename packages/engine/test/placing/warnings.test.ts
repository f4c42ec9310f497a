import { describe, expect, test } from "vitest";
import { place, randomPlacement } from "../../dist/index.js";
import { buildDesign, evenRows, mesh, meshNets, randomChip, times } from "./designs";

async function warningsOf(design, options) {
  const warnings = [];
  await place(design, { ...options, onWarning: (message) => warnings.push(message) });
  return warnings;
}

describe("a warning", () => {
  test.each([
    [{ effort: 1, time_limit: 3 }, "no option time_limit, and ignores it; did you mean timeLimit?"],
    [{ schedule: "classic", coolingRate: 0.3, effort: 2 }, "effort has no effect on the classic schedule"],
    [{ effort: 1, coolingRate: 0.8 }, "use the classic schedule"],
    [{ effort: 1, moveMacros: true }, "the design has no blocks"],
    [{ timeLimit: 1e-9 }, "the time limit is too short"],
  ])("comes for %j", async (options, expected) => {
    expect(await warningsOf(mesh(12), options)).toEqual([expect.stringContaining(expected)]);
  });

  test("does not come for settings that all work", async () => {
    expect(await warningsOf(mesh(12), { effort: 1, timeLimit: 1000 })).toEqual([]);
    expect(await warningsOf(mesh(4), { schedule: "dry-run", coolingRate: 0.3, effort: 2 })).toEqual([]);
  });

  test("names the first fault of an illegal start", async () => {
    const start = randomPlacement(mesh(4));
    start.x[3] += 0.5;
    expect((await warningsOf(mesh(4), { start, effort: 1 }))[0]).toMatch(/^the start is not legal.*c3/);
  });

  test("says why legalising multiplied the wirelength", async () => {
    // Only the rows far to the right are long enough for the wide cells.
    const rows = [...times(10, (i) => evenRows(20, 3, { x: 4 * i })).flat(), ...evenRows(20, 30, { x: 200 })];
    const cells = [...times(144, (i) => ({ width: i % 3 ? 1 : 5 })), { kind: 2, x: 0, y: 10 }];
    const design = buildDesign({ cells, nets: [...meshNets(12), ...times(144, (i) => [i, 144])], rows });
    expect(await warningsOf(design, { effort: 1 })).toEqual([
      expect.stringMatching(/^legalising made .* up to 5 sites wide/),
    ]);
  });
});

describe("going on from a placement", () => {
  test.each(["random", "analytic", "legalise", "anneal"])(
    "interrupted in the stage %s ends as well as one run",
    async (when) => {
      const design = randomChip(2, 1500);
      const controller = new AbortController();
      const onProgress = ({ stage }) => void (stage === when && controller.abort());
      const { placement } = await place(design, { effort: 3, signal: controller.signal, onProgress });
      const resumed = await place(design, { effort: 3, start: placement });
      expect(resumed.hpwl).toBeLessThan(1.02 * (await place(design, { effort: 3 })).hpwl);
    },
  );

  test("replaces a poor one, and says so", async () => {
    const start = randomPlacement(mesh(20));
    expect(await warningsOf(mesh(20), { start, effort: 2 })).toEqual([
      "the start was poor, so the design was placed afresh",
    ]);
  });

  test("lists the stages of a fresh start in their order", async () => {
    const { stages } = await place(mesh(20), { start: randomPlacement(mesh(20)), effort: 2 });
    expect(stages.map(({ stage }) => stage)).toEqual(["analytic", "legalise", "anneal"]);
  });

  test("says when a textbook schedule finds nothing better", async () => {
    const { placement: start } = await place(mesh(11), { effort: 3 });
    const warnings = await warningsOf(mesh(11), { start, schedule: "classic", coolingRate: 0.1 });
    expect(warnings).toEqual([expect.stringContaining("nothing shorter than the start")]);
  });

  test("only refines a good one", async () => {
    const design = randomChip(2, 400);
    const good = await place(design, { seed: 9 });
    const { stages } = await place(design, { start: good.placement, effort: 3 });
    expect(stages.map(({ stage }) => stage)).toEqual(["legalise", "anneal"]);
  });
});
