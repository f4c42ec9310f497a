import { IntList } from "../formats/text/lists.js";
import type { Inspection } from "./check-faults.js";
import type { RowIndex } from "./check-rows.js";
import { CellKind, NONE, placedRect, type Rect } from "./design.js";
import { overlap, TOLERANCE } from "./geometry.js";
import { placedParts, placedWidth } from "./orientation.js";

/** A blockage, or a part of a fixed cell or a block. */
export interface Obstacle extends Rect {
  /** `NONE` for a blockage. */
  cell: number;
  /** A halo keeps out only the cells that sit in rows. */
  isHalo: boolean;
}

export function findObstacles({ design, placement }: Inspection): Obstacle[] {
  const { cells, given, blockages } = design;
  const obstacles: Obstacle[] = [];
  const add = ({ x, y, width, height }: Rect, cell: number, isHalo = false): void => {
    if (Number.isFinite(x + y) && width > 0 && height > 0) obstacles.push({ x, y, width, height, cell, isHalo });
  };
  for (const blockage of blockages) add(blockage, NONE);
  for (let cell = cells.kind.indexOf(CellKind.Fixed); cell >= 0; cell = cells.kind.indexOf(CellKind.Fixed, cell + 1)) {
    const shapes = cells.shapes?.get(cell);
    if (shapes) for (const shape of shapes) add(placedRect(design, given, cell, shape), cell);
    else add({ x: given.x[cell], y: given.y[cell], width: cells.width[cell], height: cells.height[cell] }, cell);
  }
  for (const [cell, { halo, isHaloSoft }] of cells.blocks ?? []) {
    if (cells.kind[cell] !== CellKind.Movable) continue;
    for (const part of placedParts(design, placement, cell)) add(part, cell);
    if (halo && !isHaloSoft) add(placedRect(design, placement, cell, halo), cell, true);
  }
  return obstacles;
}

function nameOf({ design }: Inspection, { cell, isHalo }: Obstacle): string {
  return cell === NONE ? "a blockage" : `${isHalo ? "the halo of " : ""}${design.cells.names[cell]}`;
}

/** Overlaps between fixed things are the floorplan's own, and no fault of the placement. */
export function checkBlockOverlaps(inspection: Inspection, obstacles: Obstacle[]): void {
  const { cells } = inspection.design;
  if (!cells.blocks?.size) return;
  const isMovable = ({ cell }: Obstacle): boolean => cell !== NONE && cells.kind[cell] === CellKind.Movable;
  const solid = obstacles.filter(({ isHalo }) => !isHalo).sort((a, b) => a.x - b.x);
  const blocks = solid.filter(isMovable);
  const faults = new Set<string>();
  // Each pair is met from the one that starts further left.
  let blocksPassed = 0;
  solid.forEach((first, index) => {
    const isBlock = isMovable(first);
    if (isBlock) blocksPassed++;
    const others = isBlock ? solid : blocks;
    const end = first.x + first.width;
    for (let next = isBlock ? index + 1 : blocksPassed; next < others.length && others[next].x < end; next++) {
      if (others[next].cell === first.cell || !overlap(first, others[next])) continue;
      const [block, other] = isBlock ? [first, others[next]] : [others[next], first];
      faults.add(`${nameOf(inspection, block)} overlaps ${nameOf(inspection, other)}`);
      break;
    }
  });
  for (const fault of faults) inspection.report(fault);
}

/** What lies in each row. An item is a cell, or the complement of an obstacle's index. */
export class RowContents {
  private readonly row: IntList;
  private readonly item: IntList;

  constructor(
    private readonly inspection: Inspection,
    private readonly rows: RowIndex,
    private readonly obstacles: Obstacle[],
  ) {
    this.row = new IntList(inspection.design.cells.count);
    this.item = new IntList(inspection.design.cells.count);
    obstacles.forEach((obstacle, index) => rows.eachUnder(obstacle, (row) => this.add(row, ~index)));
  }

  add(row: number, item: number): void {
    this.row.push(row);
    this.item.push(item);
  }

  checkOverlaps(): void {
    const { obstacles } = this;
    const { design, placement } = this.inspection;
    const { x } = placement;
    const { values: rowOf, length } = this.row;
    const rowCount = this.rows.rows.length;
    const first = new Int32Array(rowCount + 1);
    for (let entry = 0; entry < length; entry++) first[rowOf[entry]]++;
    for (let row = 0; row < rowCount; row++) first[row + 1] += first[row];
    const items = new Int32Array(length);
    const lefts = new Float64Array(length);
    const rights = new Float64Array(length);
    for (let entry = length - 1; entry >= 0; entry--) {
      const at = --first[rowOf[entry]];
      const item = this.item.values[entry];
      items[at] = item;
      lefts[at] = item >= 0 ? x[item] : obstacles[~item].x;
      rights[at] = lefts[at] + (item >= 0 ? placedWidth(design, placement, item) : obstacles[~item].width);
    }
    for (let row = 0; row < rowCount; row++) {
      const [from, to] = [first[row], first[row + 1]];
      if (!areApart(lefts.subarray(from, to), rights.subarray(from, to))) this.nameOverlaps(items.subarray(from, to));
    }
  }

  private nameOverlaps(items: Int32Array): void {
    const { design, placement, report } = this.inspection;
    const { names } = design.cells;
    const { x } = placement;
    const obstacles = Array.from(
      items.filter((item) => item < 0),
      (item) => this.obstacles[~item],
    ).sort((a, b) => a.x - b.x);
    let reach = -Infinity;
    let reaching = "";
    let next = 0;
    for (const cell of items.filter((item) => item >= 0).sort((a, b) => x[a] - x[b])) {
      const right = x[cell] + placedWidth(design, placement, cell);
      for (; next < obstacles.length && obstacles[next].x < right - TOLERANCE; next++) {
        const obstacle = obstacles[next];
        if (obstacle.x + obstacle.width <= reach) continue;
        reach = obstacle.x + obstacle.width;
        reaching = nameOf(this.inspection, obstacle);
      }
      if (reach > x[cell] + TOLERANCE) report(`${names[cell]} overlaps ${reaching}`);
      if (right > reach) {
        reach = right;
        reaching = names[cell];
      }
    }
  }
}

/** Spans are apart if, with their starts and ends sorted separately, each start follows the end before it. */
function areApart(lefts: Float64Array, rights: Float64Array): boolean {
  lefts.sort();
  rights.sort();
  for (let index = 1; index < lefts.length; index++) if (lefts[index] < rights[index - 1] - TOLERANCE) return false;
  return true;
}
