// Density as a limit on areas: the share of each stretch of sites that cells may fill.
import type { DensityLimit } from "../design/design.js";
import { clamp, firstWhere, largest } from "../math/lists.js";
import type { Floor } from "./floor.js";
import { groupCells } from "./groups.js";
import type { Problem } from "./problem.js";
import { type Run, type Runs, indexRuns, intersectRuns, lengthOf, subtractRuns } from "./runs.js";

export interface Span extends Run {
  share: number;
}

/** Spans that cover the free sites. */
export type Ceiling = Runs<Span>;

/** A ceiling that is too low for the cells is raised until it leaves this much more room than they need. */
const SLACK = 1.01;

/**
 * Cells fill their bins to the limit and clump a little, so the mean density around a cell would end above the ceiling.
 * The placer aims lower by `HEADROOM`. In a small design the half-empty rim does that already, by `RIM_CELLS` over the
 * number of cells along a side.
 */
const HEADROOM = 0.025;
const RIM_CELLS = 3.3;

function aimedDensity({ density, cellCount }: Problem): number {
  return density < 1 ? density * (1 - Math.max(HEADROOM - RIM_CELLS / Math.sqrt(cellCount), 0)) : 1;
}

export function capacityOf({ items }: Ceiling): number {
  return items.reduce((total, span) => total + span.share * lengthOf(span), 0);
}

export function limitsAnything({ items }: Ceiling): boolean {
  return items.some(({ share }) => share < 1);
}

/** The sites whose centres lie in the rectangle. */
function runsUnder(floor: Floor, { x, y, width, height }: DensityLimit): Run[] {
  const columnAt = (at: number): number => clamp(Math.round((at - floor.originX) / floor.pitch), 0, floor.columns);
  const lineAt = (at: number): number =>
    firstWhere(floor.lines, (line) => floor.originY + floor.lineY[line] + floor.linePitch / 2 >= at);
  const [from, to, bottom] = [columnAt(x), columnAt(x + width), lineAt(y)];
  return to > from
    ? Array.from({ length: lineAt(y + height) - bottom }, (_, i) => ({ line: bottom + i, from, to }))
    : [];
}

/** Lowers the spans to the limits, the lowest where several apply. */
export function lowered(floor: Floor, ceiling: Ceiling, limits: DensityLimit[]): Ceiling {
  if (limits.length === 0) return ceiling;
  const limitsOfLine = Array.from({ length: floor.lines }, (): Span[] => []);
  for (const limit of limits.toSorted((a, b) => b.density - a.density)) {
    for (const run of runsUnder(floor, limit)) limitsOfLine[run.line].push({ ...run, share: limit.density });
  }
  const spans: Span[] = [];
  const shares = new Float32Array(floor.columns);
  limitsOfLine.forEach((lineLimits, line) => {
    shares.fill(1);
    for (const { from, to, share } of lineLimits) shares.fill(share, from, to);
    for (const span of ceiling.items.slice(ceiling.first[line], ceiling.first[line + 1])) {
      for (let from = span.from, to = from + 1; from < span.to; to++) {
        if (to < span.to && shares[to] === shares[from]) continue;
        spans.push({ line, from, to, share: Math.min(span.share, shares[from]) });
        from = to;
      }
    }
  });
  return indexRuns(spans, floor.lines);
}

/** Raises every span by the same part of what it lacks to 1, so that the cells are spread as evenly as they can be. */
export function raisedToHold(ceiling: Ceiling, area: number): Ceiling {
  const [capacity, sites] = [capacityOf(ceiling), ceiling.items.reduce((total, span) => total + lengthOf(span), 0)];
  if (capacity >= Math.min(SLACK * area, sites)) return ceiling;
  const part = Math.min((SLACK * area - capacity) / (sites - capacity), 1);
  return { ...ceiling, items: ceiling.items.map((span) => ({ ...span, share: 1 - (1 - part) * (1 - span.share) })) };
}

/**
 * The problem's density, or the highest of these limits if that is higher. It is lowered by them and by the design's
 * own, and raised where the cells would not fit under it.
 */
export function buildCeiling(problem: Problem, limits: DensityLimit[] = []): Ceiling {
  const { design, floor } = problem;
  const density = Math.max(aimedDensity(problem), largest(limits.map((limit) => limit.density)));
  const { items, first } = floor.segments;
  const even = { items: items.map(({ line, from, to }) => ({ line, from, to, share: density })), first };
  let ceiling = lowered(floor, even, [...(design.densityLimits ?? []), ...limits]);
  if (!limitsAnything(ceiling)) return ceiling;
  const groups = groupCells(problem);
  for (const { sites, area } of problem.isConstrained ? groups : []) {
    const spans = [
      ...raisedToHold(intersectRuns(ceiling, sites), area).items,
      ...subtractRuns(ceiling, sites.items).items,
    ];
    ceiling = indexRuns(
      spans.sort((a, b) => a.line - b.line || a.from - b.from),
      floor.lines,
    );
  }
  return raisedToHold(
    ceiling,
    groups.reduce((total, { area }) => total + area, 0),
  );
}
