// Gives cells their segments by recursive bisection. Each cut passes just enough cells across for both sides to hold
// theirs, so crowding is spread in two dimensions at once and a full chip is no harder than an empty one.
import { clamp } from "../math/lists.js";
import type { Targets } from "../problem/arrangement.js";
import { type Bounds, runEndingAfter } from "../problem/runs.js";
import type { RowCells, SegmentAssignment } from "./assignment.js";
import type { Capacity } from "./capacity.js";

/** Regions this many mean cells wide are cut only between lines; in narrower ones whole cells round too coarsely. */
const STRIP_CELLS = 4;

export class Bisection {
  private readonly meanWidth: number;
  /** Per line, how many sites the regions so far (those to the left) took beyond their share. */
  private readonly debt: Float64Array;

  constructor(
    private readonly rowCells: RowCells,
    private readonly targets: Targets,
    private readonly capacity: Capacity,
    /** The cells to assign. They are reordered. */
    private readonly order: Int32Array,
    private readonly assignment: SegmentAssignment,
  ) {
    this.meanWidth = this.loadBelow(0, order.length, targets.x, Infinity) / order.length;
    this.debt = new Float64Array(rowCells.floor.lines);
  }

  run(): void {
    const { columns, lines } = this.rowCells.floor;
    this.place(0, this.order.length, { left: 0, right: columns, bottom: 0, top: lines });
  }

  private lessDebt(capacity: number, { bottom, top }: Bounds): number {
    let debt = 0;
    for (let line = bottom; line < top; line++) debt += this.debt[line];
    return capacity === 0 ? 0 : Math.max(capacity - debt, 0.01 * capacity);
  }

  /** Quickselect by width: brings the cells with the least keys to the front, as near `sites` wide as can be. */
  private takeLeast(from: number, to: number, keys: Float32Array, sites: number, firstPivot: number): number {
    const { order } = this;
    const { width } = this.rowCells;
    for (let pivot = firstPivot; from < to && sites > 0; pivot = keys[order[(from + to) >> 1]]) {
      let below = from;
      let above = to;
      let sitesBelow = 0;
      for (let i = from; i < above;) {
        const cell = order[i];
        if (keys[cell] < pivot) {
          order[i++] = order[below];
          order[below++] = cell;
          sitesBelow += width[cell];
        } else if (keys[cell] > pivot) {
          order[i] = order[--above];
          order[above] = cell;
        } else i++;
      }
      if (sitesBelow > sites) {
        to = below;
        continue;
      }
      sites -= sitesBelow;
      for (from = below; from < above; sites -= width[order[from++]]) if (width[order[from]] > 2 * sites) return from;
    }
    return from;
  }

  private assign(from: number, to: number, region: Bounds, segment: number): void {
    const { floor, width } = this.rowCells;
    let debt = this.debt[region.bottom] - this.capacity.sites(region);
    for (let i = from; i < to; i++) {
      const cell = this.order[i];
      const wanted = this.targets.x[cell] / floor.pitch;
      this.assignment.segment[cell] = segment;
      // The small term keeps cells that are clamped to one edge in their order.
      this.assignment.centre[cell] = clamp(wanted, region.left, region.right) + wanted * 1e-9;
      debt += width[cell];
    }
    this.debt[region.bottom] = Math.max(debt, -this.meanWidth);
  }

  /** The sites of those cells whose keys are below the boundary. */
  private loadBelow(from: number, to: number, keys: Float32Array, boundary: number): number {
    const { order } = this;
    const { width } = this.rowCells;
    let load = 0;
    for (let i = from; i < to; i++) load += width[order[i]] & -Number(keys[order[i]] < boundary);
    return load;
  }

  private cut(from: number, to: number, low: Bounds, high: Bounds, keys: Float32Array, boundary: number): void {
    const load = this.loadBelow(from, to, keys, Infinity);
    const lowLoad = this.loadBelow(from, to, keys, boundary);
    const { low: lowCapacity, high: highCapacity } = this.capacity.ofHalves(low, high, load);
    const lowRoom = this.lessDebt(lowCapacity, low);
    const highRoom = high.left === low.left ? this.lessDebt(highCapacity, high) : highCapacity;
    const share =
      load > lowRoom + highRoom ? (load * lowRoom) / (lowRoom + highRoom) : clamp(lowLoad, load - highRoom, lowRoom);
    const middle = highRoom === 0 ? to : this.takeLeast(from, to, keys, share, boundary);
    this.place(from, middle, low);
    this.place(middle, to, high);
  }

  private cutAtColumn(from: number, to: number, { left, right, bottom, top }: Bounds, column: number): void {
    const low = { left, right: column, bottom, top };
    const high = { left: column, right, bottom, top };
    this.cut(from, to, low, high, this.targets.x, column * this.rowCells.floor.pitch);
  }

  private cutAtLine(from: number, to: number, { left, right, bottom, top }: Bounds, line: number): void {
    const { lineY, linePitch } = this.rowCells.floor;
    const low = { left, right, bottom, top: line };
    const high = { left, right, bottom: line, top };
    this.cut(from, to, low, high, this.targets.y, (lineY[line - 1] + lineY[line] + linePitch) / 2);
  }

  /** Assigns the cells from `order[from]` up to `order[to]` to the region, which has free sites if there are any. */
  private place(from: number, to: number, region: Bounds): void {
    const { floor, segments } = this.rowCells;
    const { left, right, bottom, top } = region;
    if (from === to) {
      for (let line = bottom; line < top; line++) this.debt[line] = 0;
    } else if (top - bottom === 1) {
      const segment = runEndingAfter(segments, bottom, left);
      const next = segment + 1 < segments.first[top] ? segments.items[segment + 1].from : right;
      if (next >= right) this.assign(from, to, region, segment);
      else this.cutAtColumn(from, to, region, (segments.items[segment].to + next + 1) >> 1);
    } else if (
      right - left > STRIP_CELLS * this.meanWidth &&
      (right - left) * floor.pitch > (top - bottom) * floor.linePitch
    ) {
      this.cutAtColumn(from, to, region, (left + right) >> 1);
    } else {
      this.cutAtLine(from, to, region, (bottom + top) >> 1);
    }
  }
}
