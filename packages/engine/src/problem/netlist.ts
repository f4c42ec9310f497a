import { pinX, pinY } from "../design/design.js";
import { sum } from "../math/lists.js";
import { centreHeight } from "./arrangement.js";
import type { Problem } from "./problem.js";

/**
 * The nets that moving a cell can change. Pins are measured from their cell's centre. A net's fixed pins are reduced to
 * the corners of their box, which are pins of the *anchor*: one more cell, numbered `cellCount`, that stays at the
 * floor's origin.
 */
export interface Netlist {
  cellCount: number;
  netCount: number;
  firstPin: Int32Array;
  weight: Float32Array;
  /** The net that each was made from. */
  source: Int32Array;
  pinCell: Int32Array;
  pinX: Float32Array;
  pinY: Float32Array;
}

export function meanNetWeight({ weight, netCount }: Netlist): number {
  return sum(weight) / netCount;
}

/** The weights with each multiplied by the factor for its net of the design. */
export function scaledWeights({ weight, source }: Netlist, factors: Float32Array | undefined): Float32Array {
  return factors ? weight.map((each, net) => each * factors[source[net]]) : weight;
}

/** The height, above the cell's centre, of the line about which it is mirrored. */
export function mirrorAxisY(problem: Problem, cell: number): number {
  return problem.design.cells.height[problem.designCell[cell]] / 2 - centreHeight(problem, cell);
}

/** Collects nets pin by pin, and drops those with all pins on one cell. */
export class NetlistBuilder {
  private readonly netlist: Netlist;
  private pinCount = 0;

  constructor(cellCount: number, maxNets: number, maxPins: number) {
    this.netlist = {
      cellCount,
      netCount: 0,
      firstPin: new Int32Array(maxNets + 1),
      weight: new Float32Array(maxNets),
      source: new Int32Array(maxNets),
      pinCell: new Int32Array(maxPins),
      pinX: new Float32Array(maxPins),
      pinY: new Float32Array(maxPins),
    };
  }

  addPin(cell: number, x: number, y: number): void {
    this.netlist.pinCell[this.pinCount] = cell;
    this.netlist.pinX[this.pinCount] = x;
    this.netlist.pinY[this.pinCount++] = y;
  }

  endNet(weight: number, source: number): void {
    const { firstPin, pinCell, netCount } = this.netlist;
    let pin = firstPin[netCount] + 1;
    while (pin < this.pinCount && pinCell[pin] === pinCell[pin - 1]) pin++;
    if (pin >= this.pinCount || !(weight > 0)) {
      this.pinCount = firstPin[netCount];
    } else {
      this.netlist.weight[netCount] = weight;
      this.netlist.source[netCount] = source;
      firstPin[++this.netlist.netCount] = this.pinCount;
    }
  }

  finish(): Netlist {
    const { netCount, firstPin, weight, pinCell, pinX, pinY } = this.netlist;
    return {
      ...this.netlist,
      firstPin: firstPin.subarray(0, netCount + 1),
      weight: weight.subarray(0, netCount),
      source: this.netlist.source.subarray(0, netCount),
      pinCell: pinCell.subarray(0, this.pinCount),
      pinX: pinX.subarray(0, this.pinCount),
      pinY: pinY.subarray(0, this.pinCount),
    };
  }
}

export function buildNetlist(problem: Problem): Netlist {
  const { design, given, floor, cellCount, designCell } = problem;
  const { cells, nets, pins } = design;
  const movableIndex = new Int32Array(cells.count).fill(cellCount);
  for (let cell = 0; cell < cellCount; cell++) movableIndex[designCell[cell]] = cell;

  const builder = new NetlistBuilder(cellCount, nets.count, nets.firstPin[nets.count]);
  for (let net = 0; net < nets.count; net++) {
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
      const owner = pins.cell[pin];
      const cell = movableIndex[owner];
      if (cell < cellCount) {
        builder.addPin(cell, pins.dx[pin] - cells.width[owner] / 2, pins.dy[pin] - centreHeight(problem, cell));
      } else if (!Number.isNaN(given.x[owner])) {
        const x = pinX(design, given, pin) - floor.originX;
        const y = pinY(design, given, pin) - floor.originY;
        left = Math.min(left, x);
        right = Math.max(right, x);
        bottom = Math.min(bottom, y);
        top = Math.max(top, y);
      }
    }
    if (left <= right) builder.addPin(cellCount, left, bottom);
    if (left < right || bottom < top) builder.addPin(cellCount, right, top);
    builder.endNet(nets.weight[net], net);
  }
  return builder.finish();
}
