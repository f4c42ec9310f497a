import { CellKind, type Design, netLength, type Placement } from "@anneal/engine";
import type { CellFacts, Point } from "./messages.js";

/** The cell under the point, or else the nearest within `reach`, so that pads without a size can be picked. */
export function cellAt({ cells }: Design, { x, y }: Placement, point: Point, reach: number): number | undefined {
  let nearest: number | undefined;
  let nearestDistance = reach;
  for (let cell = 0; cell < cells.count; cell++) {
    const dx = Math.max(x[cell] - point.x, point.x - x[cell] - cells.width[cell], 0);
    const dy = Math.max(y[cell] - point.y, point.y - y[cell] - cells.height[cell], 0);
    const distance = Math.max(dx, dy);
    if (distance <= nearestDistance) {
      nearest = cell;
      nearestDistance = distance;
    }
  }
  return nearest;
}

/** The cell of exactly this name, or else the first whose name contains it in any letter case. */
export function cellNamed({ cells }: Design, name: string): number | undefined {
  const part = name.toLowerCase();
  const exact = cells.names.indexOf(name);
  const cell = exact >= 0 ? exact : cells.names.findIndex((other) => other.toLowerCase().includes(part));
  return cell >= 0 ? cell : undefined;
}

export function netsOf({ nets, pins }: Design, cell: number): number[] {
  const found: number[] = [];
  let net = 0;
  for (let pin = pins.cell.indexOf(cell); pin >= 0; pin = pins.cell.indexOf(cell, nets.firstPin[net + 1])) {
    while (nets.firstPin[net + 1] <= pin) net++;
    found.push(net);
  }
  return found;
}

export function describeCell(design: Design, placement: Placement, cell: number, nets: number[]): CellFacts {
  const { cells, unitsPerLength } = design;
  return {
    name: cells.names[cell],
    fixed: cells.kind[cell] !== CellKind.Movable,
    x: placement.x[cell] / unitsPerLength,
    y: placement.y[cell] / unitsPerLength,
    nets: nets.length,
    hpwl: nets.reduce((total, net) => total + netLength(design, placement, net), 0) / unitsPerLength,
  };
}
