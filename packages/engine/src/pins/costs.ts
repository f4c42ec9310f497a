// What it costs in wire to have an I/O pin at a point, with everything else where it is.
import { type Design, type Placement, pinX, pinY } from "../design/design.js";
import type { AxisWeights } from "../design/wirelength.js";

/** The box around the rest of a net, by its centre and half its sides. */
interface Pull {
  x: number;
  y: number;
  halfWidth: number;
  halfHeight: number;
  weight: number;
}

/** Among equally good slots, a pin takes the one nearest to the middle of its net. */
const CENTRING = 1 / 1024;

export class PinCosts {
  /** The usual cost of a unit of length. */
  readonly unit: number;
  private readonly pulls: Pull[][];
  private readonly xWeight: number;
  private readonly yWeight: number;

  /** Pins are then known by their index in `moving`. */
  constructor(design: Design, placement: Placement, moving: Int32Array, { xWeight = 1, yWeight = 1 }: AxisWeights) {
    const { nets, pins, cells } = design;
    [this.xWeight, this.yWeight] = [xWeight, yWeight];
    this.pulls = Array.from(moving, () => []);
    const indexOf = new Int32Array(cells.count).fill(-1);
    moving.forEach((cell, index) => (indexOf[cell] = index));
    let [totalWeight, netCount] = [0, 0];
    for (let net = 0; net < nets.count; net++) {
      let members: Set<number> | undefined;
      for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++)
        if (indexOf[pins.cell[pin]] >= 0) (members ??= new Set()).add(pins.cell[pin]);
      const pull = members && pullOf(design, placement, net, members);
      if (!pull) continue;
      for (const cell of members!) this.pulls[indexOf[cell]].push(pull);
      totalWeight += pull.weight;
      netCount++;
    }
    this.unit = ((totalWeight / netCount || 1) * (xWeight + yWeight)) / 2;
    // A pin without a net stays near where it is, if that is in no other's way.
    moving.forEach((cell, index) => {
      const [x, y] = [placement.x[cell], placement.y[cell]];
      if (this.pulls[index].length === 0 && Number.isFinite(x + y))
        this.pulls[index].push({ x, y, halfWidth: Infinity, halfHeight: Infinity, weight: this.unit });
    });
  }

  at(pin: number, x: number, y: number): number {
    let cost = 0;
    for (const pull of this.pulls[pin]) {
      const dx = Math.abs(x - pull.x);
      const dy = Math.abs(y - pull.y);
      const beyond = this.xWeight * Math.max(dx - pull.halfWidth, 0) + this.yWeight * Math.max(dy - pull.halfHeight, 0);
      cost += pull.weight * (beyond + CENTRING * (dx + dy));
    }
    return cost;
  }
}

/** A net of nothing but moving pins draws them to the first of them. */
function pullOf(design: Design, placement: Placement, net: number, members: Set<number>): Pull | undefined {
  const { nets, pins, pinSlots } = design;
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
    const [x, y] = [pinX(design, placement, pin), pinY(design, placement, pin)];
    if (members.has(pins.cell[pin]) || Number.isNaN(x + y)) continue;
    [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
  }
  if (left > right) {
    if (members.size < 2) return undefined;
    const [first] = members;
    const [points, index] = Number.isNaN(placement.x[first])
      ? [pinSlots!, net % pinSlots!.x.length]
      : [placement, first];
    left = right = points.x[index];
    bottom = top = points.y[index];
  }
  const [halfWidth, halfHeight] = [(right - left) / 2, (top - bottom) / 2];
  return { x: left + halfWidth, y: bottom + halfHeight, halfWidth, halfHeight, weight: nets.weight[net] };
}
