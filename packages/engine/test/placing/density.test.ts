import { describe, expect, test, vi } from "vitest";
import { checkPlacement, place } from "../../dist/index.js";
import { evenRows, mesh, seeds, tappedChip } from "./designs";

const roomyMesh = (more) => ({ ...mesh(30, evenRows(56, 56)), ...more });
const countIn = ({ x }, left, right) => x.filter((at) => at >= left && at < right).length;

describe("a density", () => {
  test("is kept to, and each higher one gives shorter wires", async () => {
    let longer = Infinity;
    for (const density of [0.35, 0.5, 0.7, 1]) {
      const result = await place(roomyMesh(), { density, effort: 3 });
      expect(result.density.mean).toBeLessThan(density + 0.02);
      expect(result.density.peak).toBeLessThan(density + 0.2);
      expect(result.hpwl).toBeLessThan(longer);
      longer = result.hpwl;
    }
  });

  test("leaves cells their widths, so that they can touch", async () => {
    const { x, y } = (await place(roomyMesh(), { density: 0.5, effort: 3 })).placement;
    const touching = x.filter(
      (at, cell) => cell % 30 > 0 && Math.abs(at - x[cell - 1]) + Math.abs(y[cell] - y[cell - 1]) === 1,
    );
    expect(touching.length).toBeGreaterThan(300);
  });

  test("that the rows cannot meet spreads the cells evenly, with a warning", async () => {
    const design = mesh(30, evenRows(36, 36));
    const onWarning = vi.fn();
    const tooLow = await place(design, { density: 0.3, effort: 3, onWarning });
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining("no room for a density of 0.3"));
    expect(tooLow.density.mean).toBeLessThan(0.73);
    expect(tooLow.hpwl).toBeLessThan(1.1 * (await place(design, { density: 0.72, effort: 3 })).hpwl);
  });

  test("can differ from place to place", async () => {
    const densityLimits = [{ x: 0, y: 0, width: 28, height: 56, density: 0.1 }];
    const { placement } = await place(roomyMesh({ densityLimits }), { density: 0.5, effort: 3 });
    expect(countIn(placement, 0, 28)).toBeLessThan(0.12 * 28 * 56);
    expect(countIn(placement, 28, 56)).toBeLessThan(0.52 * 28 * 56);
  });

  test.each([
    [20, 0],
    [50, 900 - 6 * 56],
  ])("of 0 over %i columns is used last", async (width, needed) => {
    const densityLimits = [{ x: 0, y: 0, width, height: 56, density: 0 }];
    const inside = countIn((await place(roomyMesh({ densityLimits }), { effort: 3 })).placement, 0, width);
    expect(inside).toBeGreaterThanOrEqual(needed);
    expect(inside).toBeLessThanOrEqual(1.15 * needed);
  });
});

describe("a start that is packed solid", () => {
  const packed = async () => (await place(roomyMesh(), { effort: 3 })).placement;

  test("is spread to a density", async () => {
    const result = await place(roomyMesh(), { start: await packed(), density: 0.4, effort: 3 });
    expect(result.density.mean).toBeLessThan(0.42);
  });

  test("is given its padding", async () => {
    const { x, y } = (await place(roomyMesh(), { start: await packed(), padding: 1, effort: 3 })).placement;
    const order = [...x.keys()].sort((a, b) => y[a] - y[b] || x[a] - x[b]);
    const gaps = order.slice(1).flatMap((cell, i) => (y[cell] === y[order[i]] ? [x[cell] - x[order[i]] - 1] : []));
    expect(Math.min(...gaps)).toBe(2);
  });
});

test.each(seeds(8))("between tap cells, the result beats a planted layout, seed %i", async (seed) => {
  const shape = { rowCount: 24, sites: 150, tapPitch: 24 + ((seed * 13) % 37), fill: [0.98, 0.6, 0.9, 0.75][seed % 4] };
  const { design, planted } = tappedChip(seed, shape);
  const reference = checkPlacement(design, planted);
  expect(reference.faults).toEqual([]);
  const onWarning = vi.fn();
  const result = await place(design, { seed, effort: 4, onWarning });
  expect(result.legal).toBe(true);
  expect(result.hpwl).toBeLessThan(reference.hpwl);
  expect(onWarning).not.toHaveBeenCalled();
});
