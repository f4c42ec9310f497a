// A gap of one site between two cells cannot be filled if the library has no filler that narrow. One at the end of a
// row, or beside a blockage, does no harm.
import { CellKind, type Rect, placedRect } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { firstWhere } from "../math/lists.js";
import type { Problem } from "../problem/problem.js";
import { nearestRun } from "../problem/runs.js";
import type { Moves, Occupancy } from "./occupancy.js";

export interface GapRules {
  /** What it costs to have a cell start there. */
  cost(cell: number, column: number, line: number): number;
  /** Whether a gap may stay if it is between two such cells and neither moves. */
  isExempt(cell: number): boolean;
}

/** A cell or, with the cell `FIXED`, a fixed thing. Padding is left out. */
export interface Item {
  cell: number;
  from: number;
  to: number;
}

/** The best way to shift the items of a line up to this one, with this one shifted by so many columns. */
interface Shifting {
  item: Item;
  shift: number;
  gaps: number;
  cost: number;
  before?: Shifting;
}

const FIXED = -1;
const SHIFTS = [0, -1, 1, -2, 2];

/** The fixed cells and macros in each line. */
function fixedItems({ design, given, floor, designCell }: Problem): Item[][] {
  const { cells } = design;
  const isRowCell = new Uint8Array(cells.count);
  for (const cell of designCell) isRowCell[cell] = 1;
  const items = Array.from({ length: floor.lines }, (): Item[] => []);
  const lineAbove = (at: number): number => firstWhere(floor.lines, (i) => floor.originY + floor.lineY[i] > at);
  const add = ({ x, y, width, height }: Rect): void => {
    for (let line = lineAbove(y - floor.linePitch + TOLERANCE); line < lineAbove(y + height - TOLERANCE); line++) {
      const { row, rowColumn } =
        floor.segments.items[nearestRun(floor.segments, line, (x - floor.originX) / floor.pitch)];
      const from = rowColumn + Math.floor((x - row.x) / floor.pitch + TOLERANCE);
      items[line].push({ cell: FIXED, from, to: rowColumn + Math.ceil((x + width - row.x) / floor.pitch - TOLERANCE) });
    }
  };
  for (let cell = 0; cell < cells.count; cell++) {
    if (isRowCell[cell] || cells.kind[cell] === CellKind.Terminal) continue;
    for (const part of cells.shapes?.get(cell) ?? [undefined]) add(placedRect(design, given, cell, part));
  }
  return items;
}

function best(ways: Shifting[]): Shifting {
  return ways.reduce((a, b) => ((b.gaps - a.gaps || b.cost - a.cost) < 0 ? b : a));
}

export class OneSiteGaps {
  private readonly fixed: Item[][];

  constructor(
    readonly rows: Occupancy,
    readonly rules: GapRules,
  ) {
    this.fixed = fixedItems(rows.problem);
  }

  private itemsOf(line: number): Item[] {
    const { problem, arrangement } = this.rows;
    const items = this.rows.lines[line].map((cell): Item => {
      const column = arrangement.column[cell];
      return { cell, from: column + problem.lead[cell], to: column + problem.width[cell] - problem.lead[cell] };
    });
    // Of fixed things that overlap, only the outer edges count.
    const merged: Item[] = [];
    for (const item of [...items, ...this.fixed[line]].sort((a, b) => a.from - b.from)) {
      const last = merged.at(-1);
      if (last?.cell === FIXED && item.cell === FIXED && item.from < last.to) last.to = Math.max(last.to, item.to);
      else merged.push(item.cell === FIXED ? { ...item } : item);
    }
    return merged;
  }

  /** Whether the two leave one free site between them when they are shifted by so many columns. */
  private isGap(line: number, left: Item, right: Item, leftShift = 0, rightShift = 0): boolean {
    const { rows, rules } = this;
    const cell = Math.max(left.cell, right.cell);
    const from = left.to + leftShift;
    const to = right.from + rightShift;
    if (cell === FIXED || to - from !== rows.strideOf(cell)) return false;
    const { segments } = rows.problem.floor;
    const segment = segments.items[nearestRun(segments, line, from)];
    const stays = (item: Item, shift: number): boolean =>
      item.cell === FIXED || (shift === 0 && rules.isExempt(item.cell));
    return segment.from <= from && to <= segment.to && !(stays(left, leftShift) && stays(right, rightShift));
  }

  /** What lies on the two sides of each gap in the line. */
  gapsIn(line: number): [left: Item, right: Item][] {
    const items = this.itemsOf(line);
    return items.flatMap((item, i): [Item, Item][] =>
      i > 0 && this.isGap(line, items[i - 1], item) ? [[items[i - 1], item]] : [],
    );
  }

  private extend(line: number, ways: Shifting[], item: Item, shift: number): Shifting[] {
    const { rows, rules } = this;
    const { cell } = item;
    const column = cell === FIXED ? 0 : rows.arrangement.column[cell] + shift;
    if (shift !== 0 && (column < rows.first[cell] || column > rows.last[cell])) return [];
    const cost = cell === FIXED ? 0 : rules.cost(cell, column, rows.arrangement.line[cell]);
    if (ways.length === 0) return [{ item, shift, gaps: 0, cost }];
    const longer = ways.flatMap((before): Shifting[] => {
      const other = before.item.cell;
      if (cell !== FIXED && other !== FIXED && before.item.to + before.shift + rows.problem.lead[other] > column)
        return [];
      const gaps = before.gaps + Number(this.isGap(line, before.item, item, before.shift, shift));
      return [{ item, shift, gaps, cost: before.cost + cost, before }];
    });
    return longer.length > 0 ? [best(longer)] : [];
  }

  /** Shifts the line's cells a little, for the fewest gaps and then the least cost. Returns the gaps that are left. */
  shiftCells(line: number): number {
    const items = this.itemsOf(line);
    let gaps = 0;
    // What cannot be pushed cuts the line into stretches that are independent.
    for (let from = 0, to = 1, hasGap = false; to < items.length; to++) {
      const { cell } = items[to];
      hasGap ||= this.isGap(line, items[to - 1], items[to]);
      if (to + 1 < items.length && cell !== FIXED && this.rows.first[cell] < this.rows.last[cell]) continue;
      if (hasGap) gaps += this.shiftStretch(line, items.slice(from, to + 1));
      [from, hasGap] = [to, false];
    }
    return gaps;
  }

  private shiftStretch(line: number, items: Item[]): number {
    const { rows } = this;
    let ways: Shifting[] = [];
    for (const item of items) {
      const shifts = item.cell === FIXED ? [0] : SHIFTS.map((sites) => sites * rows.strideOf(item.cell));
      ways = shifts.flatMap((shift) => this.extend(line, ways, item, shift));
    }
    const chosen = best(ways);
    const moves: Moves = [];
    for (let way: Shifting | undefined = chosen; way; way = way.before)
      if (way.shift !== 0) moves.push([way.item.cell, rows.arrangement.column[way.item.cell] + way.shift]);
    rows.slide(moves);
    return chosen.gaps;
  }

  /** A cell beside each gap. */
  remaining(): number[] {
    return this.rows.lines.flatMap((_, line) =>
      this.gapsIn(line).map(([left, right]) => Math.max(left.cell, right.cell)),
    );
  }
}
