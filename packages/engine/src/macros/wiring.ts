// The nets of the moving macros, with all their other pins held where they are.
import { ORIENTATIONS, type Placement, pinX, pinY } from "../design/design.js";
import type { AxisWeights } from "../design/wirelength.js";
import type { MacroSpace } from "./space.js";

interface MacroNet {
  weight: number;
  /** The box around the pins that stay. */
  left: number;
  right: number;
  bottom: number;
  top: number;
  /** Each with an (x, y) offset for every orientation. */
  pins: { cell: number; offsets: Float64Array }[];
}

export class MacroWiring {
  private readonly netsOf = new Map<number, MacroNet[]>();

  constructor(
    { design, footprints }: MacroSpace,
    placement: Placement,
    moving: Int32Array,
    private readonly weights: Required<AxisWeights>,
  ) {
    const { nets, pins, cells } = design;
    const isMoving = new Uint8Array(cells.count);
    for (const cell of moving) {
      isMoving[cell] = 1;
      this.netsOf.set(cell, []);
    }
    for (let index = 0; index < nets.count; index++) {
      const [from, to] = [nets.firstPin[index], nets.firstPin[index + 1]];
      let first = from;
      while (first < to && !isMoving[pins.cell[first]]) first++;
      if (first === to) continue;
      const weight = nets.weight[index];
      const net: MacroNet = { weight, left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity, pins: [] };
      for (let pin = from; pin < to; pin++) {
        const cell = pins.cell[pin];
        if (isMoving[cell]) {
          const offsets = new Float64Array(2 * ORIENTATIONS.length);
          const point = { x: pins.dx[pin], y: pins.dy[pin], width: 0, height: 0 };
          const orientations = footprints.sitsOnRows(cell) ? [0, 1, 2, 3] : footprints.orientations(cell);
          for (const orientation of [placement.orientation[cell], ...orientations]) {
            ({ x: offsets[2 * orientation], y: offsets[2 * orientation + 1] } = footprints.oriented(
              cell,
              orientation,
              point,
            ));
          }
          net.pins.push({ cell, offsets });
          if (this.netsOf.get(cell)!.at(-1) !== net) this.netsOf.get(cell)!.push(net);
        } else if (!Number.isNaN(placement.x[cell])) {
          const [x, y] = [pinX(design, placement, pin), pinY(design, placement, pin)];
          net.left = Math.min(net.left, x);
          net.right = Math.max(net.right, x);
          net.bottom = Math.min(net.bottom, y);
          net.top = Math.max(net.top, y);
        }
      }
    }
  }

  /** The weighted length of the nets of one macro, or of two with each net counted once. */
  length(placement: Placement, cell: number, other = -1): number {
    let total = 0;
    for (const net of this.netsOf.get(cell)!) total += this.lengthOf(net, placement, -1);
    for (const net of this.netsOf.get(other) ?? []) total += this.lengthOf(net, placement, cell);
    return total;
  }

  private lengthOf(net: MacroNet, { x, y, orientation }: Placement, counted: number): number {
    let { left, right, bottom, top } = net;
    for (const { cell, offsets } of net.pins) {
      if (cell === counted) return 0;
      const atX = x[cell] + offsets[2 * orientation[cell]];
      const atY = y[cell] + offsets[2 * orientation[cell] + 1];
      if (atX < left) left = atX;
      if (atX > right) right = atX;
      if (atY < bottom) bottom = atY;
      if (atY > top) top = atY;
    }
    return net.weight * (this.weights.xWeight * (right - left) + this.weights.yWeight * (top - bottom));
  }
}
