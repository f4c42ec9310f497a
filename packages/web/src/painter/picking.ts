import { CellKind, type Design, netLength, type Placement } from "@anneal/engine";
import { cellParts } from "@anneal/engine/render";
import type { CellFacts, Point } from "./messages.js";

/** The cell under the point, or else the nearest within `reach`, so that pads without a size can be picked. */
export function cellAt(design: Design, placement: Placement, point: Point, reach: number): number | undefined {
  let nearest: number | undefined;
  let nearestDistance = reach;
  for (let cell = 0; cell < design.cells.count; cell++) {
    for (const { x, y, width, height } of cellParts(design, placement, cell)) {
      const distance = Math.max(x - point.x, point.x - x - width, y - point.y, point.y - y - height, 0);
      if (distance <= nearestDistance) [nearest, nearestDistance] = [cell, distance];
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
    master: cells.masters?.[cell],
    fixed: cells.kind[cell] !== CellKind.Movable,
    x: placement.x[cell] / unitsPerLength,
    y: placement.y[cell] / unitsPerLength,
    nets: nets.length,
    hpwl: nets.reduce((total, net) => total + netLength(design, placement, net), 0) / unitsPerLength,
  };
}
