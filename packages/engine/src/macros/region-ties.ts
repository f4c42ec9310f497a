// While macros and cells are spread together, nets that exist only for the purpose keep members near their regions.
import { type DensityLimit, NONE } from "../design/design.js";
import { boxAround } from "../design/geometry.js";
import { type Netlist, NetlistBuilder, meanNetWeight } from "../problem/netlist.js";
import type { Problem } from "../problem/problem.js";

/** The netlist with a net from each member to the corners of its region, which pulls only while it is outside. */
export function tiedToRegions({ design, designCell, floor }: Problem, netlist: Netlist): Netlist {
  const { regions = [], cells } = design;
  const { cellCount, netCount, firstPin, pinCell, pinX, pinY, weight, source } = netlist;
  if (regions.length === 0 || !cells.region) return netlist;
  const builder = new NetlistBuilder(cellCount, netCount + cellCount, pinCell.length + 3 * cellCount);
  // Each tie is stronger than all the other nets of its cell together.
  const strength = new Float64Array(cellCount + 1).fill(meanNetWeight(netlist) || 1);
  for (let net = 0; net < netCount; net++) {
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      builder.addPin(pinCell[pin], pinX[pin], pinY[pin]);
      strength[pinCell[pin]] += weight[net];
    }
    builder.endNet(weight[net], source[net]);
  }
  const boxes = regions.map(({ rects }) => boxAround(rects));
  designCell.forEach((index, cell) => {
    if (cells.region![index] === NONE) return;
    const { x, y, width, height } = boxes[cells.region![index]];
    builder.addPin(cell, 0, 0);
    builder.addPin(cellCount, x - floor.originX, y - floor.originY);
    builder.addPin(cellCount, x + width - floor.originX, y + height - floor.originY);
    builder.endNet(strength[cell], 0);
  });
  return builder.finish();
}

/** Limits that leave each fence no more room than its row cells need, unless a macro has to go there too. */
export function fenceLimits({ design }: Problem, macros: Int32Array): DensityLimit[] {
  return (design.regions ?? []).flatMap(({ rects, isFence }, index) =>
    isFence && !macros.some((cell) => design.cells.region?.[cell] === index)
      ? rects.map((rect) => ({ ...rect, density: 0 }))
      : [],
  );
}
