// One-site gaps, as the placer and the repair deal with them.
import type { Placement } from "../design/design.js";
import { sequence } from "../math/lists.js";
import { toArrangement } from "../problem/arrangement.js";
import type { Problem } from "../problem/problem.js";
import { closeGaps } from "./gap-trades.js";
import { type Span, connectionsOf, spansOf } from "./new-cells.js";
import { Occupancy } from "./occupancy.js";
import { OneSiteGaps } from "./one-site-gaps.js";
import { placementOf, plainProblem } from "./plain-problem.js";

/** In lengths of wire per length moved: enough to keep a cell still where moving gains nothing. */
const COST_OF_SHIFTING = 0.05;

function warnOfGaps(
  { design, designCell }: Problem,
  beside: number[],
  why: string,
  warn: (message: string) => void,
): void {
  if (beside.length === 0) return;
  const count = beside.length === 1 ? "1 gap of one site is" : `${beside.length} gaps of one site are`;
  const first = design.cells.names[designCell[beside[0]]];
  warn(`${count} left, which no cell of the library can fill (the first is beside ${first}): ${why}`);
}

/** Closes the gaps of a legal placement, at the least cost in wire. Returns nothing if no cell had to move. */
export function closeGapsByWirelength(
  asked: Problem,
  placement: Placement,
  warn: (message: string) => void,
): Placement | undefined {
  // A start that the user gave, and that was kept, may use sites that the placer would not.
  const own = toArrangement(asked, placement);
  const problem = own ? asked : plainProblem(asked.design, placement);
  const arrangement = own ?? toArrangement(problem, placement);
  if (!arrangement) return undefined;
  const { column, line } = arrangement;
  const { design, floor, designCell } = problem;
  const y = Float64Array.from(line, (each) => floor.lineY[each]);
  const rows = new Occupancy(problem, { column: Float64Array.from(column), y });
  for (const cell of sequence(problem.cellCount).sort((a, b) => column[a] - column[b]))
    rows.set(cell, column[cell], line[cell]);
  const links = connectionsOf(design);
  const spans = { x: new Map<number, Span[]>(), y: new Map<number, Span[]>() };
  const costAlong = (axis: "x" | "y", cell: number, shift: number): number => {
    if (!spans[axis].has(cell)) spans[axis].set(cell, spansOf(design, placement, links, designCell[cell], axis));
    const at = placement[axis][designCell[cell]];
    let length = 0;
    for (const { low, high, weight } of spans[axis].get(cell)!)
      length += weight * (Math.max(low - at - shift, at + shift - high, 0) - Math.max(low - at, at - high, 0));
    return asked[`${axis}Weight`] * length + COST_OF_SHIFTING * Math.abs(shift);
  };
  const cost = (cell: number, toColumn: number, toLine: number): number =>
    costAlong("x", cell, (toColumn - column[cell]) * floor.pitch) +
    (toLine === line[cell] ? 0 : costAlong("y", cell, floor.lineY[toLine] - y[cell]));
  const gaps = new OneSiteGaps(rows, { cost, isExempt: () => false });
  closeGaps(gaps);
  warnOfGaps(problem, gaps.remaining(), "the rows there are too full to close them", warn);
  return designCell.some((_, cell) => rows.costOf(cell) > 0) ? placementOf(rows, placement) : undefined;
}

/** Closes the gaps beside cells that have moved, with the least movement. Those among the others are only reported. */
export function closeNewGaps(rows: Occupancy, warn: (message: string) => void): void {
  const cost = (cell: number, column: number, line: number): number => rows.costAt(cell, column, line);
  closeGaps(new OneSiteGaps(rows, { cost, isExempt: (cell) => rows.costOf(cell) === 0 }));
  const all = new OneSiteGaps(rows, { cost, isExempt: () => false });
  warnOfGaps(
    rows.problem,
    all.remaining(),
    "legalising closes only the gaps that it makes, and placing closes all",
    warn,
  );
}
