import { checkPlacement } from "../design/check.js";
import { CellKind, type Design, emptyPlacement, type Placement } from "../design/design.js";
import type { AxisWeights } from "../design/wirelength.js";
import { AnnealError } from "../errors.js";
import { grouped, plural } from "./text/messages.js";
import { Scanner, type Source } from "./text/scanner.js";
import { concatenate } from "./text/decode.js";

/** The HPWL; the chip's width, height and area; then `x y` for each cell in file order. All in reported units. */
export function writeCoordinates(design: Design, placement: Placement, weights: AxisWeights = {}): string {
  const { hpwl, width, height, area } = checkPlacement(design, placement, weights);
  if (hpwl === null) throw new AnnealError("a coordinate list needs a position for every cell");
  const scale = design.unitsPerLength;
  const position = (cell: number): string => `${placement.x[cell] / scale} ${placement.y[cell] / scale}\n`;
  return `${hpwl}\n${width} ${height} ${area}\n${concatenate(design.cells.count, position)}`;
}

/** The list has no orientations: a fixed cell keeps its own, and any other takes its row's. */
export function readCoordinates(source: Source, design: Design): Placement {
  const { cells, given, unitsPerLength } = design;
  const scanner = new Scanner(source);
  const takeCoordinate = (axis: string): number => {
    const value = scanner.takeNumber(`the ${axis} coordinate`);
    return unitsPerLength === 1 ? value : Math.round(value * unitsPerLength);
  };
  const rowOrientations = new Map(design.rows.map(({ y, orientation }) => [y, orientation]));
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
    const movable = cells.kind[cell] === CellKind.Movable;
    placement.orientation[cell] = movable ? (rowOrientations.get(placement.y[cell]) ?? 0) : given.orientation[cell];
  }
  if (scanner.nextLine()) scanner.fail(`the list goes on after the design's ${plural(cells.count, "cell")}`);
  return placement;
}
