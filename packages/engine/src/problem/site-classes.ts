// Where a cell may sit. Site types, supply rails, regions and a cell's height all come down to one set of sites, which
// the cells of a class share. No stage knows more about these rules than that set.
import { type Design, NONE, Rail, type Rect, type Row } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import type { Floor, Segment } from "./floor.js";
import { type Runs, indexRuns, intersectRuns, runEndingAfter } from "./runs.js";

export interface SiteRule {
  siteType: number;
  region: number;
  rail: number;
  /** 0 for cells that fit in every row. */
  height: number;
}

export interface SiteClass extends SiteRule {
  /** How many lines a cell covers. */
  lines: number;
  /** Columns from one of its sites to the next. */
  stride: number;
  /** A cell's lowest line lies within one of these, a whole number of strides from its start. */
  sites: Runs<Segment>;
}

type Interval = [left: number, right: number];

function overlapsOf(some: Interval[], others: Interval[]): Interval[] {
  return some
    .flatMap(([left, right]) => others.map(([from, to]): Interval => [Math.max(left, from), Math.min(right, to)]))
    .filter(([left, right]) => right > left);
}

/** The stretches of x, in order, over which a rectangle lies between the two heights. */
function touched(rects: Rect[], bottom: number, top: number): Interval[] {
  const merged: Interval[] = [];
  const crossing = rects.filter(({ y, height }) => y < top - TOLERANCE && y + height > bottom + TOLERANCE);
  for (const { x, width } of crossing.sort((a, b) => a.x - b.x)) {
    const last = merged.at(-1);
    if (last && x <= last[1] + TOLERANCE) last[1] = Math.max(last[1], x + width);
    else merged.push([x, x + width]);
  }
  return merged;
}

/** The stretches over which the rectangles together cover the whole of the row's height. */
function covered(rects: Rect[], { y: bottom, height }: Row): Interval[] {
  const top = bottom + height;
  const edges = rects.flatMap((rect) => [rect.y, rect.y + rect.height]);
  const cuts = [bottom, ...new Set(edges.filter((y) => y > bottom + TOLERANCE && y < top - TOLERANCE)), top];
  cuts.sort((a, b) => a - b);
  return cuts
    .slice(1)
    .map((y, i) => touched(rects, cuts[i], y))
    .reduce(overlapsOf);
}

function untouched(rects: Rect[], { y, height }: Row): Interval[] {
  const edges = [-Infinity, ...touched(rects, y, y + height).flat(), Infinity];
  return Array.from({ length: edges.length / 2 }, (_, i) => [edges[2 * i], edges[2 * i + 1]]);
}

function ofSiteType({ x, pitch, siteType }: Row, wanted: number): Interval[] {
  if (wanted === NONE || siteType === undefined || siteType === wanted) return [[-Infinity, Infinity]];
  if (typeof siteType === "number") return [];
  const intervals: Interval[] = [];
  siteType.forEach((type, site) => {
    if (type !== wanted) return;
    if (siteType[site - 1] === wanted) intervals.at(-1)![1] += pitch;
    else intervals.push([x + site * pitch, x + (site + 1) * pitch]);
  });
  return intervals;
}

/** The whole sites of the segments that lie within the intervals for their row. */
function keepIntervals(floor: Floor, segments: Segment[], intervalsOf: (row: Row) => Interval[]): Runs<Segment> {
  const parts: Segment[] = [];
  let last: { row: Row; intervals: Interval[] } | undefined;
  for (const segment of segments) {
    const { row, rowColumn } = segment;
    if (last?.row !== row) last = { row, intervals: intervalsOf(row) };
    const stride = Math.round(row.pitch / floor.pitch);
    for (const [left, right] of last.intervals) {
      const from = Math.max(segment.from, rowColumn + stride * Math.ceil((left - row.x) / row.pitch - TOLERANCE));
      const to = Math.min(segment.to, rowColumn + stride * Math.floor((right - row.x) / row.pitch + TOLERANCE));
      if (to > from) parts.push({ ...segment, from, to });
    }
  }
  return indexRuns(parts, floor.lines);
}

/** The free sites of a type that are inside the region, and in no other fence. */
export function sitesOfType({ regions = [] }: Design, floor: Floor, siteType: number, region: number): Runs<Segment> {
  const fences = regions.flatMap(({ rects, isFence }, index) => (isFence && index !== region ? rects : []));
  return keepIntervals(floor, floor.segments.items, (row) => {
    const outsideFences = overlapsOf(ofSiteType(row, siteType), untouched(fences, row));
    return region === NONE ? outsideFences : overlapsOf(outsideFences, covered(regions[region].rects, row));
  });
}

/** Whether a cell can reach from the one row into the other, and be on a site in both. */
function liesOn(upper: Segment, lower: Segment, pitch: number): boolean {
  const shift = upper.row.x - upper.rowColumn * pitch - (lower.row.x - lower.rowColumn * pitch);
  const sitesApart = (upper.row.x - lower.row.x) / lower.row.pitch;
  const isAligned = Math.abs(shift) < TOLERANCE && Math.abs(sitesApart - Math.round(sitesApart)) < TOLERANCE;
  return (
    isAligned &&
    upper.row.pitch === lower.row.pitch &&
    Math.abs(lower.row.y + lower.row.height - upper.row.y) < TOLERANCE
  );
}

/** The runs on which a cell of this height can stand, by the number of lines that it then covers. */
function stacksOf(floor: Floor, sites: Runs<Segment>, bases: Segment[], height: number): Map<number, Segment[]> {
  const byLines = new Map<number, Segment[]>();
  const grow = (base: Segment, top: Segment, from: number, to: number): void => {
    if (top.row.y + top.row.height >= base.row.y + height - TOLERANCE) {
      const lines = top.line - base.line + 1;
      if (!byLines.has(lines)) byLines.set(lines, []);
      byLines.get(lines)!.push({ ...base, from, to });
    } else if (top.line + 1 < floor.lines) {
      for (let i = runEndingAfter(sites, top.line + 1, from); i < sites.first[top.line + 2]; i++) {
        const next = sites.items[i];
        if (next.from >= to) break;
        if (liesOn(next, top, floor.pitch)) grow(base, next, Math.max(from, next.from), Math.min(to, next.to));
      }
    }
  };
  for (const base of bases) grow(base, base, base.from, base.to);
  return byLines;
}

/** Where the overlay rows begin, on their own sites and in their own orientation. */
function startsOfOverlays(floor: Floor, starts: Runs<Segment>, overlays: Row[]): Runs<Segment> {
  const parts = overlays.flatMap((overlay) => {
    const below = starts.items.filter(({ row }) => Math.abs(row.y - overlay.y) < TOLERANCE);
    const stride = Math.max(Math.round(overlay.pitch / floor.pitch), 1);
    return below.map((segment): Segment => {
      const first = segment.rowColumn + Math.round((overlay.x - segment.row.x) / floor.pitch);
      const from = first + stride * Math.max(Math.ceil((segment.from - first) / stride), 0);
      const row = { ...segment.row, orientation: overlay.orientation };
      return { ...segment, row, from, to: Math.min(segment.to, first + stride * overlay.sites) };
    });
  });
  const sorted = parts.filter(({ from, to }) => to > from).sort((a, b) => a.line - b.line || a.from - b.from);
  return intersectRuns(indexRuns(sorted, floor.lines), starts);
}

export function overlaysOf({ overlayRows = [] }: Design, siteType: number): Row[] {
  return overlayRows.filter((row) => row.siteType === siteType);
}

export function siteClass(design: Design, floor: Floor, rule: SiteRule): SiteClass {
  const overlays = overlaysOf(design, rule.siteType);
  const free = sitesOfType(design, floor, overlays.length > 0 ? NONE : rule.siteType, rule.region);
  const meetsRail = ({ row }: Segment): boolean => rule.rail === Rail.Unknown || !row.rail || row.rail === rule.rail;
  const stacks = [...stacksOf(floor, free, free.items.filter(meetsRail), rule.height)];
  // Among rows of mixed heights a cell could cover more or fewer lines. It keeps to the number with the most runs.
  const [lines, runs] = stacks.sort((a, b) => b[1].length - a[1].length || a[0] - b[0])[0] ?? [1, []];
  const starts = indexRuns(runs, floor.lines);
  const pitch = overlays[0]?.pitch ?? runs[0]?.row.pitch ?? floor.pitch;
  return {
    ...rule,
    lines,
    stride: Math.max(Math.round(pitch / floor.pitch), 1),
    sites: overlays.length > 0 ? startsOfOverlays(floor, starts, overlays) : starts,
  };
}

/** The different rules among the cells, and each cell's index among them. */
export function classifyCells(
  { cells }: Design,
  rows: Row[],
  designCell: Int32Array,
): { rules: SiteRule[]; classOf: Int32Array } {
  const lowestRow = rows.reduce((least, row) => Math.min(least, row.height), Infinity);
  const rules: SiteRule[] = [];
  const indexOf = new Map<string, number>();
  const classOf = new Int32Array(designCell.length);
  let last: SiteRule | undefined;
  let index = 0;
  for (let i = 0; i < designCell.length; i++) {
    const cell = designCell[i];
    const siteType = cells.siteType?.[cell] ?? NONE;
    const region = cells.region?.[cell] ?? NONE;
    const rail = cells.rail?.[cell] ?? Rail.Unknown;
    const height = cells.height[cell] > lowestRow + TOLERANCE ? cells.height[cell] : 0;
    if (last?.siteType !== siteType || last.region !== region || last.rail !== rail || last.height !== height) {
      const key = `${siteType} ${region} ${rail} ${height}`;
      if (!indexOf.has(key)) indexOf.set(key, rules.push({ siteType, region, rail, height }) - 1);
      index = indexOf.get(key)!;
      last = rules[index];
    }
    classOf[i] = index;
  }
  return { rules, classOf };
}
