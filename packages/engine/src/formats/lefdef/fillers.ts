import { CellKind, type Design, type Placement, type Rect, type Row } from "../../design/design.js";
import type { Filler } from "./def-design.js";
import type { Position } from "./def-file.js";

interface Gap {
  row: Row;
  /** In sites from the row's start. */
  from: number;
  to: number;
}

/** Puts the fillers into the empty sites, widest first. Those that fit nowhere get no position. */
export function placeFillers(design: Design, placement: Placement, fillers: Filler[]): Map<Filler, Position> {
  const positions = new Map<Filler, Position>();
  const gaps = findGaps(design, placement);
  let next = 0;
  let width = Infinity;
  for (const filler of fillers.toSorted((a, b) => b.width - a.width)) {
    // Gaps that were too narrow so far may take this narrower filler.
    if (filler.width < width) [next, width] = [0, filler.width];
    while (next < gaps.length && (gaps[next].to - gaps[next].from) * gaps[next].row.pitch < width) next++;
    if (next === gaps.length) continue;
    const { row, from } = gaps[next];
    positions.set(filler, { x: row.x + from * row.pitch, y: row.y, orientation: row.orientation ?? 0 });
    gaps[next].from += Math.ceil(width / row.pitch);
  }
  return positions;
}

function findGaps({ rows, cells, blockages }: Design, { x, y }: Placement): Gap[] {
  const obstacles = [...blockages];
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] === CellKind.Terminal || Number.isNaN(x[cell])) continue;
    obstacles.push({ x: x[cell], y: y[cell], width: cells.width[cell], height: cells.height[cell] });
  }
  const waiting = obstacles.filter(({ width, height }) => width * height > 0).sort((a, b) => b.y - a.y);
  let crossing: Rect[] = [];
  // The rows are of one height and sorted from the bottom up, so one sweep meets each obstacle in turn.
  return rows.flatMap((row) => {
    while (waiting.length > 0 && waiting[waiting.length - 1].y < row.y + row.height) crossing.push(waiting.pop()!);
    crossing = crossing.filter((obstacle) => obstacle.y + obstacle.height > row.y).sort((a, b) => a.x - b.x);
    return gapsBetween(crossing, row);
  });
}

function gapsBetween(obstacles: Rect[], row: Row): Gap[] {
  const gaps: Gap[] = [];
  let from = 0;
  for (const { x, width } of obstacles) {
    const to = Math.min(row.sites, Math.floor((x - row.x) / row.pitch));
    if (to > from) gaps.push({ row, from, to });
    from = Math.max(from, Math.ceil((x + width - row.x) / row.pitch));
  }
  if (from < row.sites) gaps.push({ row, from, to: row.sites });
  return gaps;
}
