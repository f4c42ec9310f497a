import { describe, expect, test } from "vitest";
import { place } from "../../dist/index.js";
import { buildDesign, evenRows, mesh, unitCells } from "./designs";

const design = mesh(6);
const [cells, nets] = [36, 60];

function expectGeometric(steps, rate, moves) {
  expect(steps.length).toBeGreaterThan(5);
  steps.forEach(({ temperature, accepted, rejected }, i) => {
    expect(temperature / steps[0].temperature).toBeCloseTo(rate ** i, 9);
    expect(accepted + rejected).toBe(moves);
  });
}

describe("classic", () => {
  test.each([
    [{}, [500, 20, 0.95, 5e-6]],
    [{ startFactor: 2, movesFactor: 7, coolingRate: 0.8, stopFactor: 0.01 }, [2, 7, 0.8, 0.01]],
  ])("follows its formulas with %j", async (settings, [startFactor, movesFactor, rate, stopFactor]) => {
    const { steps, initialHpwl, start } = await place(design, { schedule: "classic", ...settings });
    const end = (stopFactor * initialHpwl) / nets;
    expect(start).toBe("random");
    expect(steps[0].temperature).toBe(startFactor * initialHpwl);
    expectGeometric(steps, rate, movesFactor * cells);
    expect(steps.at(-1).temperature).toBeGreaterThan(end);
    expect(steps.at(-1).temperature * rate).toBeLessThanOrEqual(end);
  });

  test("visits states as often as Boltzmann's law says", async () => {
    // Two joined cells on three sites: four placements are 1 long and two are 2 long.
    const pair = buildDesign({ cells: unitCells(2), nets: [[0, 1]], rows: evenRows(1, 3) });
    const settings = { schedule: "classic", startFactor: 1, coolingRate: 0.99999, stopFactor: 0.9 };
    const { steps } = await place(pair, settings);
    const chance = ({ temperature }) => 1 / (1 + 2 * Math.exp(1 / temperature));
    const mean = (valueOf) => steps.reduce((total, step) => total + valueOf(step), 0) / steps.length;
    expect(Math.abs(mean(({ hpwl }) => hpwl - 1) - mean(chance))).toBeLessThan(0.015);
  });
});

describe("deviation", () => {
  test("cools from K deviations until the cost has settled", async () => {
    const { steps } = await place(design, { schedule: "deviation" });
    expectGeometric(steps, 0.95, Math.round(10 * cells ** (4 / 3)));
    expect(new Set(steps.slice(-10).map(({ hpwl }) => hpwl)).size).toBe(1);
    expect(steps.at(-1).temperature).toBeGreaterThan(0.02);
    const cooler = await place(design, { schedule: "deviation", startFactor: 5 });
    expect(steps[0].temperature / cooler.steps[0].temperature).toBeCloseTo(4);
  });

  test("also stops at its temperature threshold", async () => {
    const { finalTemperature } = await place(design, { schedule: "deviation", stopTemperature: 10 });
    expect(finalTemperature).toBeGreaterThanOrEqual(10);
    expect(finalTemperature * 0.95).toBeLessThan(10);
  });
});

describe("dry-run", () => {
  test.each([1, 6])("takes its rate and moves from effort %i, and starts hot", async (effort) => {
    const { steps, finalTemperature } = await place(design, { schedule: "dry-run", effort });
    const moves = Math.round(4 * nets * Math.log10(effort + 1));
    expectGeometric(steps, 1 - 0.1 * Math.exp(-0.2 * effort), moves);
    expect(steps[0].accepted).toBeGreaterThan(0.9 * moves);
    expect(finalTemperature).toBeGreaterThanOrEqual(0.1);
  });
});

describe("adaptive", () => {
  test("ends with a quench, and tries more moves at each effort", async () => {
    const runs = [];
    for (const effort of [1, 3, 6, 7]) runs.push(await place(mesh(12), { effort }));
    runs.forEach(({ steps, moves }, i) => {
      expect(steps.at(-1).temperature).toBe(0);
      expect(moves).toBeGreaterThan(runs[i - 1]?.moves ?? 0);
    });
  });
});
