import { CellKind, type Design, type Placement, type Row } from "../../design/design.js";
import { buildFloor } from "../../problem/floor.js";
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

function findGaps(design: Design, { x, y }: Placement): Gap[] {
  const { cells, rows } = design;
  const blockages = [...design.blockages];
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] !== CellKind.Movable || Number.isNaN(x[cell] + y[cell])) continue;
    blockages.push({ x: x[cell], y: y[cell], width: cells.width[cell], height: cells.height[cell] });
  }
  const { segments } = buildFloor({ ...design, blockages }, rows);
  return segments.map(({ row, rowColumn, from, to }) => ({ row, from: from - rowColumn, to: to - rowColumn }));
}
