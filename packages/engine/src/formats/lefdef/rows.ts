import { CellKind, MIRROR_Y, type Row } from "../../design/design.js";
import { rowEnd } from "../../design/rows.js";
import { LIMITS } from "../text/limits.js";
import { grouped } from "../text/messages.js";
import type { Context, Instance } from "./context.js";
import { boundingBox, isQuarterTurn } from "./geometry.js";
import { someOf } from "./names.js";

type NamedRow = Row & { at: number; name: string };

/** The rows that cells are placed on: all of one height, none overlapping, from the bottom up. */
export function buildRows(context: Context): Row[] {
  const declared = declaredRows(context);
  const movable = context.instances.filter(({ kind }) => kind === CellKind.Movable);
  if (declared.length === 0) return movable.length > 0 ? inferRows(context, movable) : [];

  const height = standardHeight(declared, movable);
  const { kept, dropped } = withoutOverlaps(declared.filter((row) => row.height === height));
  const unused = [...dropped, ...declared.filter((row) => row.height !== height)];
  if (unused.length > 0) {
    context.warn(unused[0].at, `rows that overlap others or have another height are not used: ${someOf(unused)}`);
  }
  return kept.map(({ x, y, pitch, sites, orientation }) => ({ x, y, height, pitch, sites, orientation }));
}

function declaredRows({ def, library, error }: Context): NamedRow[] {
  const result: NamedRow[] = [];
  for (const { at, name, x, y, orientation, columns, rows, step, site: siteName } of def.rows) {
    const site = library.sites.get(siteName);
    if (!site) throw error(at, `site ${siteName} is in none of the LEF files; pass the technology LEF with --lef`);
    if (site.isPad || columns === 0) continue;
    if (isQuarterTurn(orientation)) throw error(at, `row ${name} is turned on its side, which is not supported`);
    const pitch = (columns > 1 && step.x) || site.width;
    if (columns > LIMITS["sites in a row"]) {
      throw error(at, `row ${name} has more than the limit of ${grouped(LIMITS["sites in a row"])} sites`);
    }
    if (pitch < 1 || step.y < 0) throw error(at, `row ${name} needs a positive STEP`);
    if (result.length + rows > LIMITS.rows)
      throw error(at, `the design has more than the limit of ${grouped(LIMITS.rows)} rows`);
    for (let index = 0; index < rows; index++) {
      const rowY = y + index * (step.y || site.height);
      result.push({ at, name, x, y: rowY, height: site.height, pitch, sites: columns, orientation });
    }
  }
  return result;
}

/** The lowest row height that a movable cell has, or else the lowest of all. */
function standardHeight(rows: Row[], movable: Instance[]): number {
  const cellHeights = new Set(movable.map(({ master }) => master.height));
  const heights = [...new Set(rows.map(({ height }) => height))].sort((a, b) => a - b);
  return heights.find((height) => cellHeights.has(height)) ?? heights[0];
}

function withoutOverlaps(rows: NamedRow[]): { kept: NamedRow[]; dropped: NamedRow[] } {
  const kept: NamedRow[] = [];
  const dropped: NamedRow[] = [];
  let reachingUp: Row[] = [];
  let level: Row[] = [];
  for (const row of rows.sort((a, b) => a.y - b.y || a.x - b.x)) {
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
  return { kept, dropped };
}

/** qflow writes no ROW statements, but its placed cells show where the rows are and which way up. */
function inferRows({ library, instances, error, warn }: Context, movable: Instance[]): Row[] {
  const first = movable.reduce((a, b) => (b.master.height < a.master.height ? b : a));
  const { height } = first.master;
  const site = library.sites.get(first.master.site ?? "") ?? library.sites.values().find((s) => s.height === height);
  const refuse = ({ at }: Instance, why: string): Error =>
    error(at, `the design has no ROW statements, and ${why}; add rows in the floorplan`);
  if (!site) throw refuse(first, `the LEF files have no site for macro ${first.macro}`);

  const placed = instances.flatMap((instance) =>
    instance.position && instance.master.height === height ? [{ instance, ...instance.position }] : [],
  );
  if (!movable.some(({ position }) => position)) throw refuse(first, "no placed cells to take them from");
  const extent = boundingBox(
    placed.flatMap(({ x, y, instance }) => [
      { x, y },
      { x: x + instance.master.width, y },
    ]),
  );
  const sites = Math.ceil(extent.width / site.width);

  const rows: Row[] = [];
  let top: Row | undefined;
  for (const { instance, x, y, orientation } of placed.sort((a, b) => a.y - b.y)) {
    const flipped = orientation & MIRROR_Y;
    if (!top || y >= top.y + height) {
      top = { x: extent.x, y, height, pitch: site.width, sites, orientation: flipped };
      rows.push(top);
    }
    const isAligned = y === top.y && (x - extent.x) % site.width === 0;
    if (!isAligned || isQuarterTurn(orientation) || flipped !== top.orientation) {
      throw refuse(instance, `component ${instance.name} is not in line with the other cells`);
    }
  }
  warn(first.at, `no ROW statements: using the ${rows.length} rows of ${sites} sites that the placed cells lie on`);
  return rows;
}
