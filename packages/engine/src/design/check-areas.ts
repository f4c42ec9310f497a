// What must lie inside or outside an area: blocks and I/O pins in the die, and cells in their regions.
import { type Inspection, located } from "./check-faults.js";
import { CellKind, type Design, NONE, ORIENTATIONS, type Rect } from "./design.js";
import { overlap, TOLERANCE } from "./geometry.js";
import { placedHeight, placedParts, placedWidth } from "./orientation.js";
import { rowsBox } from "./rows.js";

/** Whether the rectangles from `from` on, which may abut or overlap, together cover the area. */
function isCovered(area: Rect, rects: Rect[], from = 0): boolean {
  if (area.width <= TOLERANCE || area.height <= TOLERANCE) return true;
  let index = from;
  while (index < rects.length && !overlap(area, rects[index])) index++;
  if (index === rects.length) return false;
  const { x, y, width, height } = area;
  const cover = rects[index++];
  const [right, top] = [cover.x + cover.width, Math.min(cover.y + cover.height, y + height)];
  const bottom = Math.max(cover.y, y);
  return (
    isCovered({ x, y, width, height: bottom - y }, rects, index) &&
    isCovered({ x, y: top, width, height: y + height - top }, rects, index) &&
    isCovered({ x, y: bottom, width: cover.x - x, height: top - bottom }, rects, index) &&
    isCovered({ x: right, y: bottom, width: x + width - right, height: top - bottom }, rects, index)
  );
}

function dieOf(design: Design): Rect[] {
  return design.die ?? [rowsBox(design.rows)];
}

/** The orientation that a block came in is the floorplan's choice, whatever its symmetry says. */
export function checkBlock(inspection: Inspection, cell: number): void {
  const { design, placement, report } = inspection;
  const { cells, given } = design;
  const die = dieOf(design);
  if (!placedParts(design, placement, cell).every((part) => isCovered(part, die))) {
    report(`${located(inspection, cell)} is not inside the die`);
  }
  const orientation = placement.orientation[cell];
  if (!cells.blocks!.get(cell)!.orientations.includes(orientation) && orientation !== given.orientation[cell]) {
    report(`${cells.names[cell]} has orientation ${ORIENTATIONS[orientation]}, which its symmetry does not allow`);
  }
}

export function checkRegions(inspection: Inspection): void {
  const { design, placement, report } = inspection;
  const { cells, regions = [] } = design;
  if (regions.length === 0) return;
  const fences = regions.filter(({ isFence }) => isFence);
  const checkPart = (cell: number, part: Rect): boolean => {
    const index = cells.region ? cells.region[cell] : NONE;
    const own = index === NONE ? undefined : regions[index];
    if (own && !isCovered(part, own.rects)) {
      report(`${located(inspection, cell)} is not inside its ${own.isFence ? "fence" : "region"} ${own.name}`);
      return false;
    }
    for (const fence of fences) {
      if (fence === own || !fence.rects.some((rect) => overlap(rect, part))) continue;
      report(`${located(inspection, cell)} is inside fence ${fence.name}, of which it is no member`);
      return false;
    }
    return true;
  };
  for (let cell = 0; cell < cells.count; cell++) {
    const [x, y] = [placement.x[cell], placement.y[cell]];
    if (cells.kind[cell] !== CellKind.Movable || !Number.isFinite(x + y)) continue;
    if (cells.blocks?.has(cell)) placedParts(design, placement, cell).every((part) => checkPart(cell, part));
    else
      checkPart(cell, {
        x,
        y,
        width: placedWidth(design, placement, cell),
        height: placedHeight(design, placement, cell),
      });
  }
}

/** I/O pins that the design left without a position. Other placers choose other tracks, so the slots do not bind. */
export function checkNewPins(inspection: Inspection, pins: number[]): void {
  const { design, placement, report } = inspection;
  const { cells, given } = design;
  if (pins.length === 0) return;
  const die = dieOf(design);
  const pinAt = new Map<string, number>();
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] === CellKind.Terminal && cells.width[cell] === 0)
      pinAt.set(`${given.x[cell]} ${given.y[cell]}`, cell);
  }
  for (const pin of pins) {
    const [x, y] = [placement.x[pin], placement.y[pin]];
    const holds = (rect: Rect): boolean =>
      Math.max(rect.x - x, x - rect.x - rect.width, rect.y - y, y - rect.y - rect.height) <= TOLERANCE;
    if (!die.some(holds)) report(`pin ${located(inspection, pin)} is outside the die`);
    const other = pinAt.get(`${x} ${y}`);
    if (other !== undefined) report(`pin ${located(inspection, pin)} lies on pin ${cells.names[other]}`);
    pinAt.set(`${x} ${y}`, pin);
  }
}
