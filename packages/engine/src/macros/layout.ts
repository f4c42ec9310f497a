// Macros on legal spots, and the search for the free spot nearest to a wanted one.
import { MIRROR_X, type Placement, type Rect, copyPlacement } from "../design/design.js";
import { TOLERANCE, shifted } from "../design/geometry.js";
import { clamp, firstWhere } from "../math/lists.js";
import type { Axis } from "./grid.js";
import { RectIndex, grown } from "./rects.js";
import { type MacroSpace, type Obstacle, Rule, type Spot } from "./space.js";

type Snap = Pick<Axis, "down" | "up">;
const OFF_GRID: Snap = { down: (at) => at, up: (at) => at };

/** The corner may not lie strictly inside. */
interface Barred {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export function spotOf({ x, y, orientation }: Placement, cell: number): Spot {
  return { x: x[cell], y: y[cell], orientation: orientation[cell] };
}

export function moveTo(placement: Placement, cell: number, { x, y, orientation }: Spot): void {
  placement.x[cell] = x;
  placement.y[cell] = y;
  placement.orientation[cell] = orientation;
}

/** The nearest x to each side that no stretch covers. The stretches are sorted by their left ends. */
function freeBeside(x: number, stretches: Barred[]): number[] {
  let [left, right] = [-Infinity, -Infinity];
  for (const next of stretches) {
    if (next.left >= right - TOLERANCE) {
      if (next.left >= x - TOLERANCE) break;
      left = next.left;
    }
    right = Math.max(right, next.right);
  }
  return right > x + TOLERANCE ? [left, right] : [x];
}

export class MacroLayout {
  readonly placement: Placement;
  private readonly covered: RectIndex<Obstacle>;
  private readonly coveredBy = new Map<number, Obstacle[]>();

  /** It starts with all the macros of the placement but the `absent` ones. */
  constructor(
    readonly space: MacroSpace,
    placement: Placement,
    absent: ArrayLike<number>,
    readonly rule: number,
    private readonly sparesRows = false,
  ) {
    this.placement = copyPlacement(placement);
    this.covered = new RectIndex(space.box, 4 * space.macros.length);
    const isAbsent = new Set(Array.from(absent));
    for (const cell of space.macros) if (!isAbsent.has(cell)) this.put(cell, spotOf(placement, cell));
  }

  put(cell: number, spot: Spot): void {
    const { parts, body, keepOut } = this.space.footprints.of(cell, spot.orientation);
    const obstacle = ({ x, y, width, height }: Rect, repelsHalos: boolean): Obstacle => {
      return { x: spot.x + x, y: spot.y + y, width, height, repelsHalos };
    };
    const obstacles = (this.rule === Rule.Legal ? parts : [body]).map((part) => obstacle(part, true));
    if (this.rule !== Rule.Legal && keepOut.width + keepOut.height > body.width + body.height)
      obstacles.push(obstacle(keepOut, false));
    for (const each of obstacles) this.covered.add(each);
    this.coveredBy.set(cell, obstacles);
    moveTo(this.placement, cell, spot);
  }

  lift(cell: number): void {
    for (const obstacle of this.coveredBy.get(cell) ?? []) this.covered.remove(obstacle);
    this.coveredBy.delete(cell);
  }

  /** What bars the cell's corner within `reach` of the spot. */
  private barredAround(cell: number, spot: Spot, reach: number, xs: Snap, ys: Snap): Barred[] {
    const { space, rule } = this;
    const { parts, keepOut } = space.footprints.of(cell, spot.orientation);
    const sitsOnRows = space.footprints.sitsOnRows(cell);
    const window = grown(shifted(keepOut, spot), reach + space.grid.y.step);
    const barred: Barred[] = [];
    for (const obstacle of [...space.obstacles.overlapping(window), ...this.covered.overlapping(window)]) {
      if (obstacle.appliesTo?.(cell, rule) === false || (obstacle.isScarce && !this.sparesRows)) continue;
      // A macro that reaches into a row takes all of the row's height.
      const bottom = sitsOnRows ? space.grid.y.down(obstacle.y) : obstacle.y;
      for (const part of obstacle.repelsHalos && rule !== Rule.Legal ? [keepOut] : parts) {
        barred.push({
          left: xs.down(obstacle.x - part.x - part.width),
          right: xs.up(obstacle.x + obstacle.width - part.x),
          bottom: ys.down(bottom - part.y - part.height),
          top: ys.up(obstacle.y + obstacle.height - part.y),
        });
      }
    }
    return barred;
  }

  /** Whether the cell may lie there. A block need not be on the grid. */
  fits(cell: number, spot: Spot): boolean {
    const { footprints, grid, box } = this.space;
    const { x, y } = spot;
    const isOnGrid = Math.abs(grid.x.nearest(x) - x) + Math.abs(grid.y.nearest(y) - y) < TOLERANCE;
    const isNearDie = Math.abs(clamp(x, box.x, box.x + box.width) - x + clamp(y, box.y, box.y + box.height) - y) === 0;
    if (!isNearDie || (footprints.sitsOnRows(cell) && !isOnGrid)) return false;
    return !this.barredAround(cell, spot, 0, OFF_GRID, OFF_GRID).some(
      ({ left, right, bottom, top }) =>
        x > left + TOLERANCE && x < right - TOLERANCE && y > bottom + TOLERANCE && y < top - TOLERANCE,
    );
  }

  /** The orientation that the cell takes at this height if it is asked for this one. */
  orientationAt(cell: number, y: number, wanted: number): number {
    const { footprints, grid, design } = this.space;
    if (!footprints.sitsOnRows(cell)) return wanted;
    const row = grid.rows[firstWhere(grid.rows.length - 1, (i) => grid.rows[i].y >= y - TOLERANCE)];
    const base = row?.orientation ?? (footprints.flips ? (row?.siteOrientation ?? 0) : 0);
    return footprints.flips && design.cells.mirrorable[cell] ? (base & ~MIRROR_X) | (wanted & MIRROR_X) : base;
  }

  /** The nearest free spot within `reach`, where a step in y counts `yCost` times as much as one in x. */
  private nearestWithin(cell: number, wanted: Spot, reach: number, yCost: number): Spot | undefined {
    const { footprints, grid, box } = this.space;
    const [xs, ys] = this.rule === Rule.Legal && !footprints.sitsOnRows(cell) ? [OFF_GRID, OFF_GRID] : [grid.x, grid.y];
    const barred = this.barredAround(cell, wanted, reach / Math.min(yCost, 1), xs, ys).sort((a, b) => a.left - b.left);
    const heights = [...new Set([wanted.y, ...barred.flatMap(({ bottom, top }) => [bottom, top])])];
    let best: Spot | undefined;
    for (const y of heights.sort((a, b) => Math.abs(a - wanted.y) - Math.abs(b - wanted.y))) {
      const rise = yCost * Math.abs(y - wanted.y);
      if (rise >= reach) break;
      if (y < box.y - TOLERANCE || y > box.y + box.height) continue;
      const crossing = barred.filter(({ bottom, top }) => y > bottom + TOLERANCE && y < top - TOLERANCE);
      for (const x of freeBeside(wanted.x, crossing)) {
        if (rise + Math.abs(x - wanted.x) >= reach || x < box.x - TOLERANCE || x > box.x + box.width) continue;
        reach = rise + Math.abs(x - wanted.x);
        best = { x, y, orientation: this.orientationAt(cell, y, wanted.orientation) };
      }
    }
    return best;
  }

  nearest(cell: number, wanted: Spot, { maxReach = Infinity, yCost = 1 } = {}): Spot | undefined {
    const { footprints, grid, box } = this.space;
    const { width, height } = footprints.of(cell, wanted.orientation).outline;
    const x = grid.x.nearest(clamp(wanted.x, box.x, box.x + box.width - width));
    const y = grid.y.nearest(clamp(wanted.y, box.y, box.y + box.height - height));
    const farthest = Math.min(2 * (box.width + yCost * box.height) + width + height, maxReach);
    for (let reach = (width + height) / 4 + grid.y.step; ; reach *= 3) {
      const spot = this.nearestWithin(cell, { ...wanted, x, y }, Math.min(reach, farthest), yCost);
      if (spot || reach >= farthest) return spot;
    }
  }
}
