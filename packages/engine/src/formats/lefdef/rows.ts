import type { Rect, Row } from "../../design/design.js";
import { isQuarterTurn } from "../../design/orientation.js";
import { rowEnd, rowRect, sortRows } from "../../design/rows.js";
import { LIMITS } from "../text/limits.js";
import { addTo } from "../text/lists.js";
import { grouped, someNames } from "../text/messages.js";
import { type Context, mastersIn, Role } from "./context.js";
import { inferRows } from "./inferred-rows.js";
import type { Site } from "./library.js";
import { partsInside, rowFinder } from "./row-parts.js";

export interface SiteRow extends Row {
  at: number;
  name: string;
  site: Site;
}

export interface Floor {
  /** None overlaps another. From the bottom up. */
  base: SiteRow[];
  /** Rows that lie over the base rows, of sites that some cell needs. */
  overlay: SiteRow[];
}

export function buildFloor(context: Context, die: Rect[] | undefined): Floor {
  const { library, warn } = context;
  const declared = declaredRows(context);
  const masters = [...mastersIn(context, Role.RowCell).keys()];
  if (declared.length === 0) return { base: masters.length > 0 ? inferRows(context) : [], overlay: [] };

  const rowsOf = new Map<Site, SiteRow[]>();
  for (const row of die ? insideDie(context, declared, die) : declared) {
    addTo(rowsOf, row.site, row);
  }
  const needed = new Set(masters.map(({ site }) => library.sites.get(site ?? "")));
  const isUnneeded = (site: Site): number => Number(!needed.has(site));
  const lowestFirst = [...rowsOf.keys()].sort((a, b) => a.height - b.height || isUnneeded(a) - isUnneeded(b));
  let floor = layOut(lowestFirst, rowsOf, needed);
  // Rows of a lower site that no cell uses must not push out the rows that are needed.
  if (floor.dropped.length > 0) {
    const other = layOut(
      lowestFirst.toSorted((a, b) => isUnneeded(a) - isUnneeded(b)),
      rowsOf,
      needed,
    );
    if (other.dropped.length < floor.dropped.length) floor = other;
  }
  const { dropped } = floor;
  if (dropped.length > 0)
    warn(dropped[0].at, `rows that overlap others out of line are not used: ${someNames(dropped)}`);
  return floor;
}

function declaredRows({ def, library, error, missingLef }: Context): SiteRow[] {
  const result: SiteRow[] = [];
  for (const { at, name, x, y, orientation, columns, rows, step, site: siteName } of def.rows) {
    const site = library.sites.get(siteName);
    if (!site) throw missingLef(at, `site ${siteName} is in none of the LEF files; add the technology LEF`);
    if (site.isPad || columns === 0) continue;
    if (isQuarterTurn(orientation)) throw error(at, `row ${name} is turned on its side, which is not supported`);
    const pitch = (columns > 1 && step.x) || site.width;
    if (columns > LIMITS["sites in a row"]) {
      throw error(at, `row ${name} has more than the limit of ${grouped(LIMITS["sites in a row"])} sites`);
    }
    if (pitch < 1 || step.y < 0) throw error(at, `row ${name} needs a positive STEP`);
    if (result.length + rows > LIMITS.rows) {
      throw error(at, `the design has more than the limit of ${grouped(LIMITS.rows)} rows`);
    }
    for (let index = 0; index < rows; index++) {
      const rowY = y + index * (step.y || site.height);
      result.push({ at, name, site, x, y: rowY, height: site.height, pitch, sites: columns, orientation });
    }
  }
  return result;
}

function insideDie({ warn }: Context, rows: SiteRow[], die: Rect[]): SiteRow[] {
  const parts = rows.map((row) => partsInside(row, die));
  const cut = rows.filter((row, index) => parts[index][0] !== row);
  if (cut.length > 0)
    warn(cut[0].at, `the sites of these rows that lie outside DIEAREA are not used: ${someNames(cut)}`);
  return parts.flat();
}

/** Each site's rows become base rows where there are none yet. The others must start on a base row. */
function layOut(
  sites: Site[],
  rowsOf: Map<Site, SiteRow[]>,
  needed: Set<Site | undefined>,
): Floor & { dropped: SiteRow[] } {
  let base: SiteRow[] = [];
  const above: SiteRow[] = [];
  const dropped: SiteRow[] = [];
  for (const site of sites) {
    const rowsUnder = rowFinder(base);
    const added: SiteRow[] = [];
    for (const row of withoutOverlaps(rowsOf.get(site)!, dropped)) {
      if (rowsUnder(rowRect(row)).length === 0) added.push(row);
      else if (needed.has(site)) above.push(row);
    }
    base = sortRows([...base, ...added]);
  }
  const rowsUnder = rowFinder(base);
  const overlay: SiteRow[] = [];
  for (const row of sortRows(above)) (base[rowsUnder(rowRect(row))[0]].y === row.y ? overlay : dropped).push(row);
  return { base, overlay, dropped };
}

function withoutOverlaps(rows: SiteRow[], dropped: SiteRow[]): SiteRow[] {
  const kept: SiteRow[] = [];
  let reachingUp: Row[] = [];
  let level: Row[] = [];
  for (const row of sortRows(rows)) {
    if (level[0]?.y !== row.y) {
      reachingUp = [...reachingUp, ...level].filter((below) => below.y + below.height > row.y);
      level = [];
    }
    const overlaps = [...reachingUp, ...level.slice(-1)].some(
      (other) => other.x < rowEnd(row) && row.x < rowEnd(other),
    );
    (overlaps ? dropped : kept).push(row);
    if (!overlaps) level.push(row);
  }
  return kept;
}
