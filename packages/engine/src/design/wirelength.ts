import { CellKind, type Design, type Placement, pinX, pinY } from "./design.js";

export interface AxisWeights {
  xWeight?: number;
  yWeight?: number;
}

/** The weighted half perimeters of a range of nets, in the design's coordinates. It runs after every stage. */
function lengthOfNets(
  design: Design,
  placement: Placement,
  from: number,
  to: number,
  xWeight: number,
  yWeight: number,
): number {
  const { firstPin, weight } = design.nets;
  const { cell: pinCell, dx, dy } = design.pins;
  const { x: cellX, y: cellY, orientation } = placement;
  let total = 0;
  for (let net = from; net < to; net++) {
    const end = firstPin[net + 1];
    if (end - firstPin[net] < 2) continue;
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let pin = firstPin[net]; pin < end; pin++) {
      const cell = pinCell[pin];
      const x = orientation[cell] === 0 ? cellX[cell] + dx[pin] : pinX(design, placement, pin);
      const y = orientation[cell] === 0 ? cellY[cell] + dy[pin] : pinY(design, placement, pin);
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
      // An I/O pin that has no position does not count.
      if (Number.isNaN(x + y) && design.cells.kind[cell] !== CellKind.Terminal) return NaN;
    }
    if (left <= right) total += weight[net] * (xWeight * (right - left) + yWeight * (top - bottom));
  }
  return total;
}

/** One net's weighted half perimeter, in the design's coordinates. */
export function netLength(design: Design, placement: Placement, net: number, xWeight = 1, yWeight = 1): number {
  return lengthOfNets(design, placement, net, net + 1, xWeight, yWeight);
}

/** Total half-perimeter wirelength, computed from scratch, in the reported unit (microns for DEF). */
export function hpwl(design: Design, placement: Placement, { xWeight = 1, yWeight = 1 }: AxisWeights = {}): number {
  return lengthOfNets(design, placement, 0, design.nets.count, xWeight, yWeight) / design.unitsPerLength;
}
