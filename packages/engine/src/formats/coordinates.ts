import { checkPlacement } from "../design/check.js";
import { CellKind, type Design, emptyPlacement, type Placement } from "../design/design.js";
import type { AxisWeights } from "../design/wirelength.js";
import { AnnealError } from "../errors.js";
import { concatenate } from "./text/concatenate.js";
import { grouped, plural } from "./text/messages.js";
import { Scanner, type Source } from "./text/scanner.js";

/** The HPWL; the chip's width, height and area; then `x y` for each cell in file order. All in reported units. */
export function writeCoordinates(design: Design, placement: Placement, weights: AxisWeights = {}): string {
  const { hpwl, width, height, area } = checkPlacement(design, placement, weights);
  if (hpwl === null || placement.x.some(Number.isNaN))
    throw new AnnealError("a coordinate list needs a position for every cell");
  const scale = design.unitsPerLength;
  const position = (cell: number): string => `${placement.x[cell] / scale} ${placement.y[cell] / scale}\n`;
  return `${hpwl}\n${width} ${height} ${area}\n${concatenate(design.cells.count, position)}`;
}

export function keepsOrientation({ cells }: Design, cell: number): boolean {
  return cells.kind[cell] !== CellKind.Movable || cells.blocks?.has(cell) === true;
}

/** The list has no orientations: a fixed cell or a block keeps its own, and any other takes its row's. */
export function readCoordinates(source: Source, design: Design): Placement {
  const { cells, given, unitsPerLength } = design;
  const scanner = new Scanner(source);
  const takeCoordinate = (axis: string): number => {
    const value = scanner.takeNumber(`the ${axis} coordinate`);
    return unitsPerLength === 1 ? value : Math.round(value * unitsPerLength);
  };
  const rowAt = new Map(design.rows.map(({ y, orientation }) => [y, orientation]));
  const overlayAt = new Map(
    design.overlayRows?.map(({ y, siteType, orientation }) => [`${y} ${siteType}`, orientation]),
  );
  const rowOrientation = (cell: number, y: number): number =>
    (overlayAt.size > 0 ? overlayAt.get(`${y} ${cells.siteType?.[cell]}`) : undefined) ?? rowAt.get(y) ?? 0;
  const placement = emptyPlacement(cells.count);
  // The figures on the first two lines are worked out afresh wherever they are needed.
  scanner.nextLine();
  scanner.nextLine();
  for (let cell = 0; cell < cells.count; cell++) {
    if (!scanner.nextLine())
      scanner.fail(`the list ends after ${grouped(cell)} of the design's ${plural(cells.count, "cell")}`);
    placement.x[cell] = takeCoordinate("x");
    placement.y[cell] = takeCoordinate("y");
    scanner.expectLineEnd();
    placement.orientation[cell] = keepsOrientation(design, cell)
      ? given.orientation[cell]
      : rowOrientation(cell, placement.y[cell]);
  }
  if (scanner.nextLine()) scanner.fail(`the list goes on after the design's ${plural(cells.count, "cell")}`);
  return placement;
}
