// Legalisation by recursive bisection. Each cut passes just enough cells across for both sides to hold theirs, so
// crowding is spread in two dimensions at once and a full chip is no harder than an empty one.
import { type Arrangement, type Targets, nearestSites } from "../problem/arrangement.js";
import type { Placement } from "../design/design.js";
import { segmentAt } from "../problem/floor.js";
import type { Problem } from "../problem/problem.js";
import { clamp, sequence, sum } from "../math/lists.js";
import { type SegmentAssignment, arrange } from "./assignment.js";

/** Regions this many mean cells wide are cut only between lines; in narrower ones whole cells round too coarsely. */
const STRIP_CELLS = 4;

interface Region {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

class Bisection {
  readonly assignment: SegmentAssignment;
  private readonly order: Int32Array;
  private readonly meanWidth: number;
  /** Per line, how many sites the regions so far (those to the left) took beyond their share. */
  private readonly debt: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly targets: Targets,
  ) {
    const { cellCount, floor, width } = problem;
    this.assignment = { segment: new Int32Array(cellCount), centre: new Float64Array(cellCount) };
    this.order = sequence(cellCount);
    this.meanWidth = sum(width) / cellCount;
    this.debt = new Float64Array(floor.lines);
  }

  private capacity({ left, right, bottom, top }: Region): number {
    const { floor } = this.problem;
    let sites = 0;
    for (let line = bottom; line < top; line++) {
      for (
        let i = segmentAt(floor, line, left);
        i < floor.firstSegment[line + 1] && floor.segments[i].from < right;
        i++
      ) {
        sites += Math.max(Math.min(floor.segments[i].to, right) - Math.max(floor.segments[i].from, left), 0);
      }
    }
    return sites;
  }

  private room(region: Region, paysDebt: boolean): number {
    const capacity = this.capacity(region);
    if (!paysDebt || capacity === 0) return capacity;
    let debt = 0;
    for (let line = region.bottom; line < region.top; line++) debt += this.debt[line];
    return Math.max(capacity - debt, 0.01 * capacity);
  }

  /** Quickselect by width: brings the cells with the least keys to the front, as near `sites` wide as can be. */
  private takeLeast(from: number, to: number, keys: Float32Array, sites: number, firstPivot: number): number {
    const { order } = this;
    const { width } = this.problem;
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

  private seat(from: number, to: number, region: Region, segment: number): void {
    const { floor, width } = this.problem;
    let debt = this.debt[region.bottom] - this.capacity(region);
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

  private cut(from: number, to: number, low: Region, high: Region, keys: Float32Array, boundary: number): void {
    const { width } = this.problem;
    let load = 0;
    let lowLoad = 0;
    for (let i = from; i < to; i++) {
      const cell = this.order[i];
      load += width[cell];
      if (keys[cell] < boundary) lowLoad += width[cell];
    }
    const lowRoom = this.room(low, true);
    const highRoom = this.room(high, high.left === low.left);
    const share =
      load > lowRoom + highRoom ? (load * lowRoom) / (lowRoom + highRoom) : clamp(lowLoad, load - highRoom, lowRoom);
    const middle = this.takeLeast(from, to, keys, share, boundary);
    this.place(from, middle, low);
    this.place(middle, to, high);
  }

  private cutAtColumn(from: number, to: number, region: Region, column: number): void {
    const { left, right, bottom, top } = region;
    const boundary = column * this.problem.floor.pitch;
    this.cut(
      from,
      to,
      { left, right: column, bottom, top },
      { left: column, right, bottom, top },
      this.targets.x,
      boundary,
    );
  }

  /** Seats the cells from `order[from]` up to `order[to]` in the region. */
  place(from: number, to: number, region: Region): void {
    const { floor } = this.problem;
    const { left, right, bottom, top } = region;
    if (from === to) {
      this.debt.fill(0, bottom, top);
    } else if (top - bottom === 1) {
      let segment = segmentAt(floor, bottom, left);
      const last = floor.firstSegment[top] - 1;
      if (floor.segments[segment].to <= left && segment < last) segment++;
      const next = segment < last ? floor.segments[segment + 1].from : right;
      if (next >= right) this.seat(from, to, region, segment);
      else this.cutAtColumn(from, to, region, (floor.segments[segment].to + next + 1) >> 1);
    } else if (
      right - left > STRIP_CELLS * this.meanWidth &&
      (right - left) * floor.pitch > (top - bottom) * floor.linePitch
    ) {
      this.cutAtColumn(from, to, region, (left + right) >> 1);
    } else {
      const line = (bottom + top) >> 1;
      const boundary = (floor.lineY[line - 1] + floor.lineY[line] + floor.linePitch) / 2;
      this.cut(
        from,
        to,
        { left, right, bottom, top: line },
        { left, right, bottom: line, top },
        this.targets.y,
        boundary,
      );
    }
  }
}

export function legalise(problem: Problem, targets: Targets): Arrangement {
  const { cellCount, floor } = problem;
  const bisection = new Bisection(problem, targets);
  bisection.place(0, cellCount, { left: 0, right: floor.columns, bottom: 0, top: floor.lines });
  return arrange(problem, bisection.assignment);
}

/** A legal arrangement near the placement; the placement itself if that is legal. */
export function legaliseGiven(problem: Problem, placement: Placement, isLegal: boolean): Arrangement {
  const { floor, width, lead } = problem;
  const { column, line, mirrored } = nearestSites(problem, placement);
  const centre = Float64Array.from(column, (left, cell) => left + width[cell] / 2);
  if (isLegal && lead.every((sites) => sites === 0)) {
    const segment = line.map((index, cell) => segmentAt(floor, index, column[cell]));
    return { ...arrange(problem, { segment, centre }), mirrored };
  }
  const x = Float32Array.from(centre, (at) => at * floor.pitch);
  const y = Float32Array.from(problem.designCell, (cell) => placement.y[cell] - floor.originY + floor.linePitch / 2);
  return { ...legalise(problem, { x, y }), mirrored };
}
