import { describe, expect, it } from "vitest";
import { RectSum } from "../../dist/congestion/grid.js";
import { wireDemand } from "../../dist/congestion/demand.js";
import { trackSupply } from "../../dist/congestion/supply.js";
import { createDesign, estimateCongestion } from "../../dist/index.js";
import { sum } from "../../dist/math/lists.js";
import { rowsOf, withTracks } from "./chip.js";

const GRID = { x: 0, y: 0, binWidth: 4, binHeight: 4, columns: 2, rows: 2 };
const PITCH = 0.1;
const PIN_TRACK = 6 * PITCH;

/** Each net is a list of points. */
function wired(side, nets, more = {}) {
  const cells = nets.flat().map(([x, y]) => ({ x, y, fixed: true }));
  let next = 0;
  const pins = nets.map((net) => net.map(() => ({ cell: next++, dx: 0, dy: 0 })));
  return withTracks(createDesign({ cells, nets: pins, rows: rowsOf(side) }), PITCH, more);
}

const rounded = (values) => Array.from(values, (value) => +value.toFixed(6) + 0);
const straightAcross = (count) => Array.from({ length: count }, (_, i) => [0, 80].map((x) => [x, 2 + 4 * (i % 20)]));
const MIDDLE = 10 * 20 + 10;

it("gives each bin its share of a rectangle, and drops what lies off the grid", () => {
  const rects = new RectSum(GRID);
  rects.add(3, 2, 3, 3, 16);
  rects.add(-10, -10, 11, 11, 16);
  expect(rounded(rects.toBins())).toEqual([2 + 1, 4, 1, 2]);
});

describe("wire demand", () => {
  const totals = (design) => Object.values(wireDemand(design, design.given, GRID)).map((bins) => 16 * sum(bins));
  // prettier-ignore
  const corners = [[1, 1], [7, 3], [1, 3], [7, 1]];

  it("is a small net's width and height, and some track for each pin", () => {
    expect(rounded(totals(wired(8, [corners.slice(0, 2)])))).toEqual(rounded([6 + 2 * PIN_TRACK, 2 + 2 * PIN_TRACK]));
  });

  it("adds branches from the fourth pin on", () => {
    const wire = (pins) => sum(totals(wired(8, [corners.slice(0, pins)]))) - 2 * pins * PIN_TRACK;
    expect(wire(3)).toBeCloseTo(8);
    expect(wire(4)).toBeCloseTo(8 + 0.65 * (2 - Math.sqrt(3)) * Math.sqrt(12));
  });

  it("leaves out pins that have no position", () => {
    const design = wired(8, [corners.slice(0, 3)]);
    design.given.x[2] = NaN;
    expect(totals(design)).toEqual(totals(wired(8, [corners.slice(0, 2)])));
  });
});

describe("track supply", () => {
  it("skips the cells' own layer, and loses a track beside power wiring", () => {
    const strap = { x: 1, y: 0, width: 0.9, height: 8, layer: 2 };
    const design = wired(8, straightAcross(1), { obstructions: [strap, { ...strap, layer: 0 }] });
    const { horizontal, vertical } = trackSupply(design, design.given, GRID);
    expect(rounded(horizontal)).toEqual([8, 8, 8, 8]);
    expect(rounded(vertical)).toEqual([6, 8, 6, 8]);
  });

  it("follows a block that obstructs the lower layers", () => {
    const design = withTracks(
      createDesign({ cells: [{ width: 4, height: 8, x: 4, y: 0 }], nets: [], rows: rowsOf(8) }),
      PITCH,
      { blockedLayers: new Map([[0, 2]]) },
    );
    const { horizontal, vertical } = trackSupply(design, design.given, GRID);
    expect(rounded(horizontal)).toEqual([8, 0, 8, 0]);
    expect(rounded(vertical)).toEqual([8, 8, 8, 8]);
  });
});

describe("estimateCongestion", () => {
  const estimate = (design) => estimateCongestion(design, design.given);

  it("sets wires against tracks, a third of them in the other direction", () => {
    const map = estimate(wired(80, straightAcross(480)));
    const use = 480 / (0.8 * (80 / PITCH));
    expect(map).toMatchObject({ columns: 20, rows: 20, overflowArea: 0 });
    expect(map.horizontal[MIDDLE]).toBeCloseTo((2 / 3) * use, 1);
    expect(map.vertical[MIDDLE]).toBeCloseTo(use / 3, 1);
  });

  it("reports overflow where a blockage leaves too few tracks", () => {
    const obstructions = Array.from({ length: 20 }, (_, row) => ({
      x: 32,
      y: 4 * row + 1,
      width: 16,
      height: 2.5,
      layer: 1,
    }));
    const map = estimate(wired(80, straightAcross(480), { obstructions }));
    expect(map.horizontal[MIDDLE]).toBeGreaterThan(1.3);
    expect(map.horizontal[MIDDLE - 5]).toBeLessThan(0.6);
    expect(map.overflowArea).toBeGreaterThanOrEqual(0.1);
    expect(map.overflowArea).toBeLessThanOrEqual(0.2);
  });

  it("stays finite where there are no tracks at all", () => {
    const obstructions = [1, 2].map((layer) => ({ x: 0, y: 0, width: 80, height: 60, layer }));
    const map = estimate(wired(80, straightAcross(100), { obstructions }));
    expect(map.horizontal[MIDDLE]).toBe(0);
    expect(map.peak).toBeGreaterThan(0);
    expect(map.peak).toBeLessThan(1);
  });

  it("gives nothing without tracks in both directions", () => {
    const design = wired(8, straightAcross(1));
    expect(estimate({ ...design, routing: undefined })).toBeUndefined();
    expect(
      estimate({ ...design, routing: { layers: design.routing.layers.slice(0, 1), obstructions: [] } }),
    ).toBeUndefined();
  });
});
