import { CellKind, type Design, NONE, type Placement } from "../../design/design.js";
import { grouped, someOf } from "../text/messages.js";

/** What the design has and its Bookshelf copy will lack, a sentence for each. */
export function describeLosses(design: Design, placement: Placement, isPortable: boolean): string[] {
  const { cells, rows, regions = [], densityLimits = [], siteTypes = [] } = design;
  const cellsWhere = (test: (cell: number) => unknown): string[] => cells.names.filter((_, cell) => test(cell));
  const isMovable = (cell: number): boolean => cells.kind[cell] === CellKind.Movable;
  const hasPosition = (cell: number): boolean => !Number.isNaN(placement.x[cell]);
  const blocks = cells.blocks ?? new Map<number, undefined>();
  const typesInUse = new Set(cells.siteType?.filter((type, cell) => type !== NONE && isMovable(cell)));
  for (const { siteType = [] } of rows)
    for (const type of typeof siteType === "number" ? [siteType] : siteType) typesInUse.add(type);

  const losses: string[] = [];
  const note = (names: string[], say: (list: string) => string): void => {
    if (names.length > 0) losses.push(say(someOf(names)));
  };
  note(
    typesInUse.size > 1 ? [...typesInUse].sort((a, b) => a - b).map((type) => siteTypes[type]) : [],
    (list) => `Bookshelf has no site types (${list}), so any cell may take any site`,
  );
  note(
    cellsWhere((cell) => cells.rail?.[cell] && isMovable(cell)),
    (list) => `Bookshelf has no power rails, so tall cells (${list}) may end on the wrong rows`,
  );
  note(
    regions.map(({ name }) => name),
    (list) => `Bookshelf has no fences or regions; left out ${list}`,
  );
  note(
    cellsWhere((cell) => blocks.get(cell)?.halo),
    (list) => `Bookshelf has no halos; left out those of ${list}`,
  );
  note(
    cellsWhere((cell) => blocks.has(cell) && hasPosition(cell)),
    (list) => `the placed blocks (${list}) are written as fixed`,
  );
  note(
    cellsWhere((cell) => blocks.has(cell) && !hasPosition(cell)),
    (list) => `Bookshelf puts every movable node on rows and sites, the unplaced blocks (${list}) too`,
  );
  note(
    cellsWhere((cell) => cells.shapes?.has(cell) && (isPortable || !hasPosition(cell))),
    (list) => `left out the shapes of ${list}, whose whole outline now blocks`,
  );
  note(
    cellsWhere((cell) => !isMovable(cell) && !hasPosition(cell)),
    (list) => `Bookshelf has no I/O pins without a position; took ${list} off their nets`,
  );
  if (densityLimits.length > 0)
    losses.push(`Bookshelf has no soft or partial blockages; left out ${grouped(densityLimits.length)}`);
  if (design.avoidsOneSiteGaps) losses.push("Bookshelf cannot forbid one-site gaps, which this library cannot fill");
  if (rows.some(({ orientation }) => orientation))
    losses.push("Bookshelf does not enforce row orientations; place the copy with flipping, so that cells take them");
  return losses;
}
