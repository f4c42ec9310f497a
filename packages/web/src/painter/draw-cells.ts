import { CellKind, type Design, type Placement, type Rect } from "@anneal/engine";
import {
  cellBox,
  type CellColours,
  cellColours,
  cellParts,
  type ColourBy,
  inkOn,
  legendEntries,
  type LegendEntry,
} from "@anneal/engine/render";
import type { Inks } from "./messages.js";
import type { Surface } from "./surface.js";

/** On a nearly empty chip, cells smaller than a pixel are drawn as markers, like pads. */
const FEW_CELLS = 1000;

// Sizes in CSS pixels.
const MARKER_SIZE = 4;
const SMALLEST_PARTED_CELL = 5;
const SMALLEST_LABEL = 9;
const MACRO_LABEL = 11;
const LARGEST_LABEL = 14;

export function cellPixels(surface: Surface, design: Design, placement: Placement, cell: number): Rect | undefined {
  const { kind, height, count } = design.cells;
  const isSpeck = count <= FEW_CELLS && height[cell] * surface.view.scale < 1;
  const least = isSpeck || kind[cell] === CellKind.Terminal ? Math.round(MARKER_SIZE * surface.pixelRatio) : 1;
  return surface.box(cellBox(design, placement, cell), least);
}

function fillBox(surface: Surface, box: Rect | undefined): void {
  const parted = box && Math.min(box.width, box.height) >= SMALLEST_PARTED_CELL * surface.pixelRatio;
  surface.fill(box, parted ? Math.round(surface.pixelRatio) : 0);
}

/** Pads take an ink of the theme: the pictures' colour for them is lost on a dark page. */
export function themedColours(design: Design, placement: Placement, by: ColourBy, inks: Inks): CellColours {
  const colours = cellColours(design, placement, by);
  const pad = design.cells.kind.indexOf(CellKind.Terminal);
  if (pad >= 0) colours.palette[colours.index[pad]] = inks.muted;
  return colours;
}

export function themedLegend(design: Design, by: ColourBy, inks: Inks): LegendEntry[] {
  const themed: Record<string, string[] | undefined> = { Pads: [inks.muted], "Free sites": [inks.row] };
  return legendEntries(design, by).map((entry) => ({ ...entry, colours: themed[entry.label] ?? entry.colours }));
}

export function fillCell(surface: Surface, design: Design, placement: Placement, cell: number): void {
  if (!design.cells.shapes?.has(cell)) return fillBox(surface, cellPixels(surface, design, placement, cell));
  for (const part of cellParts(design, placement, cell)) surface.fill(surface.box(part));
}

export function drawCells(
  surface: Surface,
  design: Design,
  placement: Placement,
  { palette, index }: CellColours,
): void {
  // Changing the fill costs more than filling, so cells are drawn colour by colour.
  const groups = palette.map((): number[] => []);
  index.forEach((colour, cell) => groups[colour].push(cell));
  groups.forEach((group, colour) => {
    surface.context.fillStyle = palette[colour];
    for (const cell of group) fillCell(surface, design, placement, cell);
  });
}

/** Names the macros, and the other movable cells once the view is close enough for most names to fit. */
export function drawNames(
  surface: Surface,
  design: Design,
  placement: Placement,
  colours: CellColours,
  named: Iterable<number> = colours.index.keys(),
): void {
  const { context, pixelRatio } = surface;
  const { cells, rows } = design;
  const rowHeight = rows[0]?.height ?? 0;
  const sizeInRow = Math.min(LARGEST_LABEL * pixelRatio, Math.floor(0.36 * rowHeight * surface.view.scale));
  const namesAll = sizeInRow >= SMALLEST_LABEL * pixelRatio;
  const size = Math.max(sizeInRow, (namesAll ? 0 : MACRO_LABEL) * pixelRatio);
  context.font = `${size}px system-ui, sans-serif`;
  context.lineWidth = 4 * pixelRatio;
  context.lineJoin = "round";
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (const cell of named) {
    const isTall = cells.height[cell] > 2 * rowHeight && !cells.shapes?.has(cell);
    const isNamed = isTall || (namesAll && cells.kind[cell] === CellKind.Movable);
    const box = isNamed && cellPixels(surface, design, placement, cell);
    if (!box || box.height < 2 * size || context.measureText(cells.names[cell]).width > box.width - size / 2) continue;
    const colour = colours.palette[colours.index[cell]];
    const at = [box.x + box.width / 2, box.y + box.height / 2 + pixelRatio] as const;
    // An outline in the cell's colour keeps wires off the letters.
    context.strokeStyle = colour;
    context.strokeText(cells.names[cell], ...at);
    context.fillStyle = inkOn(colour).colour;
    context.fillText(cells.names[cell], ...at);
  }
}
