import { sum } from "../math/lists.js";
import { CellKind, pinX, pinY } from "../design/design.js";
import type { Problem } from "./problem.js";

/**
 * The nets that moving a cell can change. Pins are measured from the centre of the sites that their cell takes.
 * A net's fixed pins are reduced to the corners of their box, which are pins of the *anchor*: one more cell, numbered
 * `cellCount`, that stays at the floor's origin.
 */
export interface Netlist {
  cellCount: number;
  netCount: number;
  firstPin: Int32Array;
  weight: Float32Array;
  pinCell: Int32Array;
  pinX: Float32Array;
  pinY: Float32Array;
}

export function meanNetWeight({ weight, netCount }: Netlist): number {
  return sum(weight) / netCount;
}

/** The x of the line about which a cell is mirrored, measured like its pins. */
export function mirrorAxisX({ design, floor, designCell, lead, width }: Problem, cell: number): number {
  return (lead[cell] - width[cell] / 2) * floor.pitch + design.cells.width[designCell[cell]] / 2;
}

export function mirrorAxisY({ design, floor, designCell }: Problem, cell: number): number {
  return (design.cells.height[designCell[cell]] - floor.linePitch) / 2;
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

  endNet(weight: number): void {
    const { firstPin, pinCell, netCount } = this.netlist;
    let pin = firstPin[netCount] + 1;
    while (pin < this.pinCount && pinCell[pin] === pinCell[pin - 1]) pin++;
    if (pin >= this.pinCount || !(weight > 0)) {
      this.pinCount = firstPin[netCount];
    } else {
      this.netlist.weight[netCount] = weight;
      firstPin[++this.netlist.netCount] = this.pinCount;
    }
  }

  finish(): Netlist {
    const { netCount, firstPin, weight, pinCell, pinX, pinY } = this.netlist;
    return {
      ...this.netlist,
      firstPin: firstPin.subarray(0, netCount + 1),
      weight: weight.subarray(0, netCount),
      pinCell: pinCell.subarray(0, this.pinCount),
      pinX: pinX.subarray(0, this.pinCount),
      pinY: pinY.subarray(0, this.pinCount),
    };
  }
}

export function buildNetlist(problem: Problem): Netlist {
  const { design, floor, cellCount, designCell, lead, width } = problem;
  const { cells, nets, pins, given } = design;
  const movableIndex = new Int32Array(cells.count);
  for (let cell = 0; cell < cellCount; cell++) movableIndex[designCell[cell]] = cell;

  const builder = new NetlistBuilder(cellCount, nets.count, nets.firstPin[nets.count]);
  for (let net = 0; net < nets.count; net++) {
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
      if (cells.kind[pins.cell[pin]] === CellKind.Movable) {
        const cell = movableIndex[pins.cell[pin]];
        const x = pins.dx[pin] + (lead[cell] - width[cell] / 2) * floor.pitch;
        builder.addPin(cell, x, pins.dy[pin] - floor.linePitch / 2);
      } else if (!Number.isNaN(given.x[pins.cell[pin]])) {
        const x = pinX(design, given, pin) - floor.originX;
        const y = pinY(design, given, pin) - floor.originY;
        [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
      }
    }
    if (left <= right) builder.addPin(cellCount, left, bottom);
    if (left < right || bottom < top) builder.addPin(cellCount, right, top);
    builder.endNet(nets.weight[net]);
  }
  return builder.finish();
}
