import { describe, expect, it } from "vitest";
import { RoutabilityLimits } from "../../dist/congestion/limits.js";
import { estimateCongestion, place } from "../../dist/index.js";
import { largest, sum } from "../../dist/math/lists.js";
import { tangledChip } from "./chip.js";

/** Track pitches: ample, then too wide for the given placement, for a good dense one, and for any. */
const [ROOMY, TIGHT, CONGESTED, HOPELESS] = [0.02, 0.08, 0.13, 0.5];

describe("density limits", () => {
  const limitsFor = (pitch, room) => {
    const design = tangledChip(32, pitch);
    return new RoutabilityLimits(design, design.given, room).next();
  };
  const capacity = (limits, ceiling) =>
    ceiling + sum(limits.map(({ width, height, density }) => width * height * (density - ceiling))) / (32 * 32);

  it("are not set where the wires fit, or where no room can be made", () => {
    expect(limitsFor(ROOMY, { fill: 0.5, ceiling: 1, highest: 1 })).toBeUndefined();
    expect(limitsFor(TIGHT, { fill: 0.99, ceiling: 0.7, highest: 1 })).toBeUndefined();
  });

  it("are lowest at the congested place, and absent far from it", () => {
    const limits = limitsFor(TIGHT, { fill: 0.5, ceiling: 1, highest: 1 });
    const [lowest] = limits.toSorted((a, b) => a.density - b.density);
    expect(lowest.density).toBe(0.5);
    expect(limits.filter(({ x, y }) => x >= 24 && y >= 24)).toEqual([]);
    expect(Math.max(lowest.x, lowest.y)).toBeLessThan(14);
  });

  it("leave room for the cells under the user's ceiling", () => {
    const limits = limitsFor(TIGHT, { fill: 0.6, ceiling: 0.65, highest: 0.65 });
    expect(largest(limits.map(({ density }) => density))).toBeLessThan(0.65);
    expect(capacity(limits, 0.65)).toBeCloseTo(0.609, 3);
  });

  it("pack the other places closer where the rows are too full for the ceiling", () => {
    const limits = limitsFor(TIGHT, { fill: 0.85, ceiling: 0.7, highest: 1 });
    const densityAt = (at) => limits.find(({ x, y }) => x === at && y === at).density;
    expect(densityAt(4)).toBeLessThan(0.7);
    expect(densityAt(28)).toBeGreaterThan(0.9);
    expect(capacity(limits, 0)).toBeGreaterThan(0.85);
  });
});

describe("place", () => {
  async function run(pitch, options = {}) {
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    const design = tangledChip(48, pitch);
    const result = await place(design, { effort: 2, start: "analytic", threads: 1, onWarning, ...options });
    return { ...result, design, warnings };
  }

  it("leaves a design without congestion as it is", async () => {
    const [on, off] = [await run(ROOMY), await run(ROOMY, { routability: false })];
    expect(on.placement).toEqual(off.placement);
    const { peak, overflowArea } = estimateCongestion(on.design, on.placement);
    expect(on.congestion).toEqual({ peak, overflowArea });
    expect(on.warnings).toEqual([]);
  });

  it("lowers the peak of a congested design on every seed", async () => {
    const gains = [];
    const overflow = { on: 0, off: 0 };
    for (const seed of [1, 2, 3, 4, 5, 6, 7, 8]) {
      const [on, off] = [await run(CONGESTED, { seed }), await run(CONGESTED, { seed, routability: false })];
      expect(off.congestion.peak).toBeGreaterThan(1.05);
      expect(off.warnings).toEqual([expect.stringMatching(/likely to overflow.*leave routability on/)]);
      expect(on.legal).toBe(true);
      overflow.on += on.congestion.overflowArea;
      overflow.off += off.congestion.overflowArea;
      gains.push(off.congestion.peak - on.congestion.peak);
    }
    // Only three or four bins overflow, so one seed says little about their number.
    expect(overflow.on).toBeLessThan(0.9 * overflow.off);
    expect(Math.min(...gains)).toBeGreaterThan(0);
    expect(sum(gains) / gains.length).toBeGreaterThan(0.05);
  });

  it("spreads it alike on both backends", async () => {
    expect((await run(CONGESTED, { backend: "ts" })).placement).toEqual((await run(CONGESTED)).placement);
  });

  it("says what to do if spreading is not enough", async () => {
    const { legal, warnings } = await run(HOPELESS);
    expect(legal).toBe(true);
    expect(warnings).toEqual([
      expect.stringMatching(
        /around \([\d.]+, [\d.]+\), wires need \d+% of the \w+ tracks; cells fill 26% .*enlarge the core/,
      ),
    ]);
  });

  it.each([
    [{ start: "random", effort: 1 }, /use the analytic start/],
    [{ timeLimit: 1e-6 }, /without a time limit/],
  ])("blames the floorplan only if the cells were spread: %o", async (options, advice) => {
    expect((await run(HOPELESS, options)).warnings.at(-1)).toMatch(advice);
  });
});
