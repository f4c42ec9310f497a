import { CellKind, type Design, pinX, pinY, type Placement, type Rect } from "../../design/design.js";
import { textWidth } from "../picture/font.js";
import {
  CAP_HEIGHT,
  channelsOf,
  INK,
  outlineOf,
  type Paint,
  PAPER,
  type Point,
  type Surface,
} from "../picture/picture.js";
import type { CellColours } from "./colours.js";
import { type FloorplanLayer, ROW_PAINT } from "./floorplan.js";
import { cellBox, cellParts, intersection, isMacro, rowBox, toPixels, type View } from "./geometry.js";

/** Everything that decides how a chip is drawn. */
export interface Chip {
  design: Design;
  placement: Placement;
  colours: CellColours;
  layers: FloorplanLayer[];
  /** The part of the design that is shown. */
  bounds: Rect;
  view: View;
}

const DIE_PAINT: Paint = { colour: "#f6f7f9" };

// Sizes in pixels.
/** Shapes at least this large are parted from their neighbours by a gap. */
const GAP_FROM = 5;
const GAP = 1;
/** Sites at least this large are drawn one by one. */
const SITES_FROM = 14;
const SMALLEST_NAME = 8;
const LARGEST_NAME = 14;
const SMALLEST_PAD = 4;
const LARGEST_MARKER = 6;
const OUTLINE_WIDTH = 2;
const REGION_NAME = 11;

/** Movable cells are named only when this share of them can be: a few scattered names are just noise. */
const NAMED_SHARE = 0.9;
/** More wires than this only paint the chip black. */
const MAX_DRAWN_PINS = 30_000;

export function drawRows(surface: Surface, { design, layers, bounds, view }: Chip): void {
  for (const part of design.die ?? []) {
    const box = intersection(part, bounds);
    if (box) surface.rect(toPixels(view, box), DIE_PAINT);
  }
  const spread = thinRowSpread(design, view);
  for (const row of design.rows) {
    const box = intersection({ ...rowBox(row), height: row.height * spread }, bounds);
    if (!box?.width || !box.height) continue;
    const siteBox = toPixels(view, { ...row, width: row.pitch });
    const bySite = Math.min(siteBox.width, siteBox.height) >= SITES_FROM;
    const count = bySite ? Math.max(1, Math.round(box.width / row.pitch)) : 1;
    const width = box.width / count;
    for (let site = 0; site < count; site++) {
      surface.rect(shapeOf(toPixels(view, { ...box, x: box.x + site * width, width }), 1), ROW_PAINT);
    }
  }
  for (const { boxes, paint } of layers.filter(({ isOutline }) => !isOutline)) {
    for (const area of boxes) {
      const box = intersection(area, bounds);
      if (box) surface.rect(shapeOf(toPixels(view, box), 1), paint);
    }
  }
}

/** The boxes touch, unlike those under the cells. */
export function drawHeatMap(surface: Surface, { bounds, view }: Chip, layers: FloorplanLayer[]): void {
  for (const { boxes, paint } of layers) {
    for (const area of boxes) {
      const box = intersection(area, bounds);
      if (box?.width && box.height) surface.rect(toPixels(view, box), paint);
    }
  }
}

/** Fences and regions, each with its name in a corner. */
export function drawOutlines(surface: Surface, { layers, bounds, view }: Chip): void {
  for (const { boxes, names, paint } of layers.filter(({ isOutline }) => isOutline)) {
    boxes.forEach((area, index) => {
      const shown = intersection(area, bounds);
      if (!shown) return;
      const box = toPixels(view, shown);
      surface.line(outlineOf(box), OUTLINE_WIDTH, paint);
      const name = names?.[index];
      const plate = { ...box, width: 1.1 * textWidth(name ?? "", REGION_NAME) + 6, height: REGION_NAME + 4 };
      if (!name || plate.width > box.width || 2 * plate.height > box.height) return;
      surface.rect(plate, paint);
      surface.text(name, [box.x + 3, box.y + REGION_NAME], { size: REGION_NAME, paint: PAPER });
    });
  }
}

export function drawCells(surface: Surface, { design, placement, colours, bounds, view }: Chip): void {
  const { count, kind } = design.cells;
  const spread = thinRowSpread(design, view);
  // On a nearly empty chip, cells smaller than a pixel grow into markers that can be seen.
  const room = Math.sqrt(pixelArea(view, bounds) / count);
  const smallest = Math.min(Math.max(room / 16, 1), LARGEST_MARKER);
  const smallestPad = Math.max(smallest, SMALLEST_PAD);
  const paints = colours.palette.map((colour) => ({ colour }));
  for (const cell of drawingOrder(design, colours)) {
    if (Number.isNaN(placement.x[cell] + placement.y[cell])) continue;
    const paint = paints[colours.index[cell]];
    if (design.cells.shapes?.has(cell)) {
      for (const part of cellParts(design, placement, cell)) surface.rect(toPixels(view, part), paint);
      continue;
    }
    const box = cellBox(design, placement, cell);
    if (kind[cell] === CellKind.Movable && !isMacro(design, cell)) box.height *= spread;
    surface.rect(shapeOf(toPixels(view, box), kind[cell] === CellKind.Terminal ? smallestPad : smallest), paint);
  }
}

function pixelArea(view: View, bounds: Rect): number {
  const { width, height } = toPixels(view, bounds);
  return width * height;
}

/** Fixed cells and macros go underneath, so that they hide nothing. The rest go by colour, which keeps an SVG small. */
function drawingOrder(design: Design, { palette, index }: CellColours): number[] {
  const layers = Array.from({ length: palette.length + 1 }, (): number[] => []);
  design.cells.kind.forEach((kind, cell) =>
    layers[kind === CellKind.Fixed || isMacro(design, cell) ? 0 : index[cell] + 1].push(cell),
  );
  // Many times faster than flat().
  return ([] as number[]).concat(...layers);
}

/** Spaced rows of a pixel or two would shimmer in bands, so they and their cells are drawn high enough to touch. */
function thinRowSpread({ rows }: Design, view: View): number {
  if (rows.length < 2) return 1;
  const pitch = rows[1].y - rows[0].y;
  const regular = rows.every((row, index) => index === 0 || row.y - rows[index - 1].y === pitch);
  return regular && pitch > rows[0].height && toPixels(view, rowBox(rows[0])).height < GAP_FROM
    ? pitch / rows[0].height
    : 1;
}

/** Keeps a box's centre, and either parts it from its neighbours or grows it to the smallest size. */
function shapeOf(box: Rect, smallest: number): Rect {
  const gapped = box.height >= GAP_FROM;
  const width = gapped && box.width >= GAP_FROM ? box.width - GAP : Math.max(box.width, smallest);
  const height = gapped ? box.height - GAP : Math.max(box.height, smallest);
  return { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2, width, height };
}

/** Every n-th net is drawn. */
export function netStride({ pins }: Design): number {
  return Math.max(1, Math.ceil(pins.cell.length / MAX_DRAWN_PINS));
}

/** Each net is a star from the mean of its pins. The more wire there is, the fainter it is drawn. */
export function drawNets(surface: Surface, chip: Chip): void {
  const { design, bounds, view } = chip;
  const wires: [Point, Point][] = [];
  for (let net = 0, stride = netStride(design); net < design.nets.count; net += stride) {
    const ends = pinPoints(chip, net);
    const mean = (axis: number): number => ends.reduce((sum, end) => sum + end[axis], 0) / ends.length;
    const centre: Point = [mean(0), mean(1)];
    if (ends.length === 2) wires.push([ends[0], ends[1]]);
    else if (ends.length > 2) ends.forEach((end) => wires.push([centre, end]));
  }
  const length = wires.reduce((sum, [from, to]) => sum + Math.hypot(to[0] - from[0], to[1] - from[1]), 0);
  const layers = length / pixelArea(view, bounds);
  const paint = { ...INK, opacity: Math.min(Math.max(0.2 / layers, 0.03), 0.5) };
  for (const wire of wires) surface.line(wire, 0.8, paint);
}

/** Where a net's wires end, in pixels. */
export function pinPoints(chip: Pick<Chip, "design" | "placement" | "view">, net: number): Point[] {
  const { firstPin } = chip.design.nets;
  const points: Point[] = [];
  for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
    const point = pinPoint(chip, pin);
    if (!Number.isNaN(point[0] + point[1])) points.push(point);
  }
  return points;
}

export function pinPoint({ design, placement, view }: Pick<Chip, "design" | "placement" | "view">, pin: number): Point {
  const { cells, pins } = design;
  // A pin without an offset is on its cell's corner, where a reader cannot tell whose it is.
  const centred = pins.dx[pin] === 0 && pins.dy[pin] === 0 && !cells.blocks?.has(pins.cell[pin]);
  const x = centred ? placement.x[pins.cell[pin]] + cells.width[pins.cell[pin]] / 2 : pinX(design, placement, pin);
  const y = centred ? placement.y[pins.cell[pin]] + cells.height[pins.cell[pin]] / 2 : pinY(design, placement, pin);
  return [view.originX + x * view.scale, view.originY - y * (view.scaleY ?? view.scale)];
}

/** Over wires, each name gets a plate of its cell's colour. */
export function drawNames(surface: Surface, { design, placement, colours, view }: Chip, overWires: boolean): void {
  const { count, names, kind } = design.cells;
  const largestPart = (cell: number): Rect =>
    cellParts(design, placement, cell).reduce((a, b) => (b.width * b.height > a.width * a.height ? b : a));
  const fitting: { cell: number; size: number }[] = [];
  for (let cell = 0; cell < count; cell++) {
    const { x, y, width, height } = toPixels(view, largestPart(cell));
    const byHeight = Math.min(0.75 * height, LARGEST_NAME);
    if (byHeight < SMALLEST_NAME || Number.isNaN(x + y)) continue;
    const size = Math.min(byHeight, (0.85 * width - GAP) / textWidth(names[cell], 1));
    if (size >= SMALLEST_NAME) fitting.push({ cell, size });
  }
  const isMovable = (cell: number): boolean => kind[cell] === CellKind.Movable && !isMacro(design, cell);
  const sizes = fitting
    .filter(({ cell }) => isMovable(cell))
    .map(({ size }) => size)
    .sort((a, b) => b - a);
  const movableCount = kind.reduce((sum, _, cell) => sum + Number(isMovable(cell)), 0);
  const commonSize = sizes.at(Math.max(Math.ceil(NAMED_SHARE * movableCount) - 1, 0)) ?? 0;
  for (const { cell, size: largest } of fitting) {
    const size = isMovable(cell) ? Math.min(largest, commonSize) : largest;
    if (size === 0) continue;
    const box = toPixels(view, largestPart(cell));
    const centre: Point = [box.x + box.width / 2, box.y + (box.height + size * CAP_HEIGHT) / 2];
    const colour = colours.palette[colours.index[cell]];
    if (overWires) {
      const plateWidth = textWidth(names[cell], size) + 2 * GAP;
      surface.rect(
        { x: centre[0] - plateWidth / 2, y: box.y + (box.height - size) / 2, width: plateWidth, height: size },
        { colour },
      );
    }
    surface.text(names[cell], centre, { size, paint: inkOn(colour), anchor: "middle" });
  }
}

/** Black or white, whichever reads better on a colour. */
export function inkOn(colour: string): Paint {
  const [red, green, blue] = channelsOf(colour);
  // Luma, as in ITU-R BT.601.
  return 0.299 * red + 0.587 * green + 0.114 * blue < 135 ? PAPER : { colour: "#000000" };
}
