import { CellKind, type Design, NONE, placedRect, type Placement, type Rect, type Row } from "../../design/design.js";
import { placedParts } from "../../design/orientation.js";
import { groupsOf } from "../text/lists.js";
import type { Filler } from "./def-design.js";
import type { Position } from "./def-file.js";
import { freeParts, partsInside, rowFinder } from "./row-parts.js";

export interface Filling {
  /** Fillers that fit nowhere have none. */
  positions: Map<Filler, Position>;
  emptySites: number;
}

/** Fillers of one width that are still to be placed. */
interface Stock {
  width: number;
  fillers: Filler[];
}

/** To fill a gap exactly, it may be worth taking this many fewer of a width than would fit. */
const MOST_HELD_BACK = 3;

/** Puts the fillers into the empty sites. Narrow gaps choose first, since they have the least choice. */
export function placeFillers(design: Design, placement: Placement, fillers: Filler[]): Filling {
  const { rows, regions } = design;
  const rowsUnder = rowFinder(rows);
  const obstacles = rows.map((): Rect[] => []);
  const block = (rect: Rect): void => rowsUnder(rect).forEach((row) => obstacles[row].push(rect));
  const findGaps = (): Row[] => rows.flatMap((row, index) => freeParts(row, obstacles[index]));
  occupiedAreas(design, placement).forEach(block);

  const positions = new Map<Filler, Position>();
  // Members of a region go first, since the others can go anywhere.
  const pools = groupsOf(fillers, ({ region, siteType, height }) => `${region} ${siteType} ${height}`);
  for (const pool of pools.sort(([a], [b]) => b.region - a.region)) {
    const [{ region, siteType, height }] = pool;
    const stocks = groupsOf(pool, ({ width }) => width)
      .map((same) => ({ width: same[0].width, fillers: same.reverse() }))
      .sort((a, b) => b.width - a.width);
    const gaps = findGaps()
      .filter((gap) => gap.height === height && (siteType === NONE || gap.siteType === siteType))
      .flatMap((gap) => (region === NONE ? gap : partsInside(gap, regions![region].rects)));
    for (const gap of gaps.sort((a, b) => a.sites - b.sites)) {
      let { x } = gap;
      bestCounts(stocks, gap).forEach((count, index) => {
        const { width, fillers: left } = stocks[index];
        for (let taken = 0; taken < count; taken++, x += Math.ceil(width / gap.pitch) * gap.pitch) {
          positions.set(left.pop()!, { x, y: gap.y, orientation: gap.orientation ?? 0 });
        }
      });
      if (x > gap.x) block({ x: gap.x, y: gap.y, width: x - gap.x, height });
    }
  }
  return { positions, emptySites: findGaps().reduce((sum, { sites }) => sum + sites, 0) };
}

function occupiedAreas(design: Design, placement: Placement): Rect[] {
  const { cells } = design;
  const areas = [...design.blockages];
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] === CellKind.Terminal || Number.isNaN(placement.x[cell] + placement.y[cell])) continue;
    const block = cells.blocks?.get(cell);
    if (block?.halo && !block.isHaloSoft) areas.push(placedRect(design, placement, cell, block.halo));
    else for (const part of placedParts(design, placement, cell)) areas.push(part);
  }
  return areas;
}

/** How many of each stock leave the fewest sites of the gap empty. Among equals, the widest fillers win. */
function bestCounts(stocks: Stock[], { sites, pitch }: Row): number[] {
  let best: number[] = [];
  let fewestEmpty = Infinity;
  const tried = new Set<number>();
  const search = (counts: number[], empty: number): void => {
    const stock = stocks.at(counts.length);
    if (!stock) {
      if (empty < fewestEmpty) [best, fewestEmpty] = [counts, empty];
      return;
    }
    const state = empty * stocks.length + counts.length;
    if (tried.has(state)) return;
    tried.add(state);
    const width = Math.ceil(stock.width / pitch);
    const most = Math.min(stock.fillers.length, Math.floor(empty / width));
    for (let count = most; count >= Math.max(most - MOST_HELD_BACK, 0) && fewestEmpty > 0; count--) {
      search([...counts, count], empty - count * width);
    }
  };
  search([], sites);
  return best;
}
