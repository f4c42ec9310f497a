import { describe, expect, test } from "vitest";
import { chooseBins } from "../../dist/global/bins.js";
import { Coarsener } from "../../dist/global/coarsen.js";
import { orderSearchFor } from "../../dist/global/orders.js";
import { sum } from "../../dist/math/lists.js";
import { Random } from "../../dist/math/random.js";
import { NetlistBuilder } from "../../dist/problem/netlist.js";
import { times } from "./designs";

/** Each net is its weight and its pins; a pin is a cell, or a cell and an x. */
function levelOf(cellCount, nets, macroCount = 0) {
  const builder = new NetlistBuilder(cellCount, nets.length, sum(nets.map((net) => net.length)));
  nets.forEach(([weight, ...pins], net) => {
    for (const pin of pins) builder.addPin(pin[0] ?? pin, pin[1] ?? 0, 0);
    builder.endNet(weight, net);
  });
  const sizes = new Float32Array(2 * cellCount).fill(1);
  return { netlist: builder.finish(), area: new Float32Array(cellCount).fill(1), sizes, macroCount };
}

function netsOf({ netlist: { netCount, firstPin, pinCell, pinX, weight } }) {
  return times(netCount, (net) => [
    weight[net],
    ...times(firstPin[net + 1] - firstPin[net], (i) => [pinCell[firstPin[net] + i], pinX[firstPin[net] + i]]),
  ]);
}

const coarsen = async (level, seed = 1) => (await Coarsener.forLevel(level)).coarsen(level, new Random(seed));

describe("coarsening", () => {
  test.each([1, 2, 3])(
    "joins tied cells, merges like nets and keeps the offsets of macros and fixed pins, seed %i",
    async (seed) => {
      const [MACRO, ANCHOR] = [4, 5];
      const nets = [
        [50, 0, 1],
        [50, 2, 3],
        [1, 0, 2],
        [2, 3, 1, 0],
        [1, [1, 0.25], [MACRO, 3]],
        [1, 2, [ANCHOR, 7], [ANCHOR, 9]],
      ];
      const { level, clusterOf } = await coarsen(levelOf(5, nets, 1), seed);
      expect([...clusterOf]).toEqual([0, 0, 1, 1, 2]);
      expect([...level.area]).toEqual([2, 2, 1]);
      expect(netsOf(level)).toEqual([
        [3, [0, 0], [1, 0]],
        [1, [0, 0], [2, 3]],
        [1, [1, 0], [3, 7], [3, 9]],
      ]);
    },
  );

  test("keeps the area, and the weight that each cluster has to the others", async () => {
    const random = new Random(7);
    const nets = times(5000, () => [1 + random.below(3), ...times(2 + random.below(4), () => random.below(3000))]);
    const { level, clusterOf } = await coarsen(levelOf(3000, nets));
    const [expected, found] = [times(level.area.length, () => 0), times(level.area.length, () => 0)];
    for (const [weight, ...cells] of nets) {
      const clusters = new Set(cells.map((cell) => clusterOf[cell]));
      if (clusters.size > 1) for (const cluster of clusters) expected[cluster] += weight;
    }
    for (const [weight, ...pins] of netsOf(level)) for (const [cluster] of pins) found[cluster] += weight;
    expect(found).toEqual(expected);
    expect([sum(level.area), Math.max(...level.area)]).toEqual([3000, 6]);
  });
});

test("bins are made narrower rather than let a cell span many rows of them", () => {
  const region = { width: 170, height: 100 };
  expect(chooseBins(region, 17_000, 1, 1).columns).toBe(128);
  expect(chooseBins(region, 17_000, 1, 2.5).columns).toBe(256);
});

describe("the search for a global order", () => {
  const levels = [12_000, 2000, 600].map((cells) => ({
    area: { length: cells },
    netlist: { pinCell: { length: 4 * cells } },
  }));
  const search = (request, packing = "solid") =>
    orderSearchFor(levels, { packing }, { deadline: Infinity, growthScale: 1, ...request });

  test("compares several on a middle level, and two at the end", () => {
    expect(search({})).toMatchObject({ openings: { length: 5 }, depth: 1, finalists: 2 });
  });

  test("takes only one to the end while weights change", () => {
    expect(search({ reweigh: () => undefined }).finalists).toBe(1);
  });

  test.each([[{ deadline: 5 }], [{ growthScale: 2 }], [{ from: {} }], [{}, "sparse"]])(
    "tries one with %o %s",
    (...given) => {
      expect(search(...given).openings).toHaveLength(1);
    },
  );
});
