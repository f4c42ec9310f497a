import { CellKind, type Design, type Placement, pinX, pinY } from "./design.js";

export interface AxisWeights {
  xWeight?: number;
  yWeight?: number;
}

/** One net's weighted half perimeter, in the design's coordinates. */
export function netLength(design: Design, placement: Placement, net: number, xWeight = 1, yWeight = 1): number {
  const from = design.nets.firstPin[net];
  const to = design.nets.firstPin[net + 1];
  if (to - from < 2) return 0;
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  for (let pin = from; pin < to; pin++) {
    const x = pinX(design, placement, pin);
    const y = pinY(design, placement, pin);
    // An I/O pin that has no position does not count.
    if (Number.isNaN(x) && design.cells.kind[design.pins.cell[pin]] === CellKind.Terminal) continue;
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  if (left > right) return 0;
  return design.nets.weight[net] * (xWeight * (right - left) + yWeight * (top - bottom));
}

/** Total half-perimeter wirelength, computed from scratch, in the reported unit (microns for DEF). */
export function hpwl(design: Design, placement: Placement, { xWeight, yWeight }: AxisWeights = {}): number {
  let total = 0;
  for (let net = 0; net < design.nets.count; net++) total += netLength(design, placement, net, xWeight, yWeight);
  return total / design.unitsPerLength;
}
