import { expect, test } from "vitest";
import { checkPlacement, randomPlacement } from "../../dist/index.js";
import { ROW, floorplan, gate } from "../macros/floorplans";
import { seeds, times } from "../placing/designs";

const tallGate = () => gate(4, { height: 2 * ROW });

test.each([
  ["fill the rows completely", { rowCount: 6, sites: 16, cells: times(12, tallGate) }],
  [
    "leave a region to its members",
    {
      rowCount: 6,
      sites: 16,
      regions: [{ name: "r", isFence: false, rects: [{ x: 0, y: 0, width: 16, height: 2 * ROW }] }],
      cells: [...times(9, tallGate), ...times(8, () => gate(2, { region: 0 }))],
    },
  ],
])("tall cells can %s", (_, parts) => {
  const design = floorplan({ ...parts, nets: [] });
  for (const seed of seeds(10)) expect(checkPlacement(design, randomPlacement(design, seed)).faults).toEqual([]);
});
