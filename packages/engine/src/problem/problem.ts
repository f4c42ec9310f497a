import { UnplaceableError } from "../errors.js";
import { largest, sequence, sum } from "../math/lists.js";
import type { Settings } from "../settings.js";
import { CellKind, type Design, type Row } from "../design/design.js";
import { type Floor, buildFloor, capacityOf, cropFloor } from "./floor.js";
import { packWidths } from "../legalise/packing.js";
import { TOLERANCE } from "../design/rows.js";

/** A design as the placer sees it: movable cells, numbered from 0, each some whole sites wide, on a floor. */
export interface Problem {
  design: Design;
  floor: Floor;
  cellCount: number;
  /** Each cell's index in the design. */
  designCell: Int32Array;
  /** Sites that each cell takes, with the room that it keeps free around itself. */
  width: Int32Array;
  /** How many of those lie to the left of the cell. */
  lead: Int32Array;
  /** 1 where this run may mirror the cell. */
  mirrorable: Uint8Array;
  xWeight: number;
  yWeight: number;
  /** The side of a square as large as the mean cell: the natural unit of length and temperature. */
  cellSide: number;
}

/** Routers need free tracks, so cells from a DEF are spread out unless the user says otherwise. */
const DEF_DENSITY = 0.7;
/** Cells that are widened for density leave this much room, without which few moves would be possible. */
const MAX_WIDENED_FILL = 0.97;

/** Moves reach further along the cheaper axis, but a weight of 0 must not switch the other axis off. */
const MAX_WEIGHT_RATIO = 4;

/** The axis weights as they shape ranges and temperatures. */
export function temperedWeights({ xWeight, yWeight }: Problem): { x: number; y: number } {
  const least = Math.max(xWeight, yWeight) / MAX_WEIGHT_RATIO;
  return { x: Math.max(xWeight, least), y: Math.max(yWeight, least) };
}

type Warn = (message: string) => void;

function movableCells({ cells }: Design): Int32Array {
  return sequence(cells.count).filter((cell) => cells.kind[cell] === CellKind.Movable);
}

/** The rows that every cell fits in, of the pitch that covers most of the chip. */
function usableRows({ rows, cells }: Design, movable: Int32Array, warn: Warn): Row[] {
  const rowHeight = largest(rows.map((row) => row.height));
  const tall = movable.filter((cell) => cells.height[cell] > rowHeight + TOLERANCE);
  if (tall.length > 0 && rows.length > 0) {
    const subject = tall.length === 1 ? "1 movable cell is" : `${tall.length} movable cells are`;
    throw new UnplaceableError(
      `${subject} taller than a row, for example ${cells.names[tall[0]]}; such cells must be given a fixed position`,
    );
  }
  const cellHeight = movable.reduce((most, cell) => Math.max(most, cells.height[cell]), 0);
  const highEnough = rows.filter((row) => row.height >= cellHeight - TOLERANCE);
  const lengths = new Map<number, number>();
  for (const { pitch, sites } of highEnough) lengths.set(pitch, (lengths.get(pitch) ?? 0) + pitch * sites);
  const [commonest] = [...lengths].sort((a, b) => b[1] - a[1]);
  const usable = highEnough.filter((row) => row.pitch === commonest[0]);
  if (usable.length < rows.length) {
    warn(`${rows.length - usable.length} rows stay empty: they are lower than the cells or have another site spacing`);
  }
  return usable;
}

/** The middle of the fixed cells, or of the chip if there are none. */
function centreOfInterest({ cells, given }: Design, floor: Floor): { x: number; y: number } {
  const fixed = sequence(cells.count).filter((cell) => cells.kind[cell] !== CellKind.Movable);
  if (fixed.length === 0) {
    return { x: floor.originX + (floor.columns * floor.pitch) / 2, y: floor.originY + floor.lineY[floor.lines >> 1] };
  }
  const mean = (values: Float64Array): number => fixed.reduce((total, cell) => total + values[cell], 0) / fixed.length;
  return { x: mean(given.x), y: mean(given.y) };
}

function requireRoom(width: Int32Array, capacities: Int32Array, nameOf: (cell: number) => string): void {
  const [needed, available] = [sum(width), sum(capacities)];
  if (needed > available) {
    const share = available > 0 ? ` (${(100 * (needed / available - 1)).toPrecision(3)}%)` : "";
    throw new UnplaceableError(
      `the cells need ${needed} sites and the rows have ${available}: the design is too big by ${needed - available}${share}`,
    );
  }
  const [widest, longest] = [largest(width), largest(capacities)];
  if (widest > longest) {
    throw new UnplaceableError(
      `${nameOf(width.indexOf(widest))} needs ${widest} sites, ${widest - longest} more than the longest free run has`,
    );
  }
}

/** Cells that are this much wider and packed solid are spread at the density, in every stage alike. */
function widen(width: Int32Array, extraSites: number, longest: number): Int32Array {
  const extraPerSite = extraSites / sum(width);
  let owed = 0.5;
  return width.map((sites) => {
    owed += sites * extraPerSite;
    const extra = Math.floor(owed);
    owed -= extra;
    return Math.min(sites + extra, longest);
  });
}

/** Widens the cells as far towards the density as still packs. */
function widenForDensity(padded: Int32Array, wantedSites: number, capacities: Int32Array): Int32Array {
  const target = Math.min(wantedSites, MAX_WIDENED_FILL * sum(capacities));
  for (let extra = target - sum(padded); extra >= 1; extra = 0.8 * extra - 0.01 * target) {
    const widened = widen(padded, extra, largest(capacities));
    if (packWidths(widened, capacities)) return widened;
  }
  return padded;
}

/** `rowSites` narrows the rows of a gate netlist. */
export function buildProblem(
  design: Design,
  settings: Omit<Settings, "start">,
  warn: Warn,
  rowSites?: number,
): Problem {
  const { cells } = design;
  const isDef = design.format === "def";
  const { xWeight = 1, yWeight = 1, flip = isDef, padding = 0, density = isDef ? DEF_DENSITY : 1 } = settings;
  const designCell = movableCells(design);
  const rows = usableRows(design, designCell, warn).map((row) => ({ ...row, sites: rowSites ?? row.sites }));
  const whole = buildFloor(design, rows);

  const sitesOf = (cell: number): number => Math.ceil(cells.width[cell] / whole.pitch - TOLERANCE);
  const bare = designCell.map((cell) => Math.min(Math.max(sitesOf(cell), 1), 2 ** 30));
  const padded = bare.map((sites) => sites + 2 * padding);
  const floor = cropFloor(design, whole, sum(padded), centreOfInterest(design, whole));
  const capacities = Int32Array.from(floor.segments, capacityOf);
  requireRoom(padded, capacities, (cell) => cells.names[designCell[cell]]);

  const width = widenForDensity(padded, sum(bare) / density, capacities);
  const reached = sum(bare) / sum(width);
  if (settings.density !== undefined && reached > density + 0.01) {
    warn(`the rows have no room for a density of ${density}; the cells are spread to ${reached.toFixed(2)}`);
  }
  const mirrorable = new Uint8Array(designCell.map((cell) => (flip ? cells.mirrorable[cell] : 0)));
  if (settings.flip && !mirrorable.includes(1)) warn("no cell is flipped: the design has none that may be mirrored");
  return {
    design,
    floor,
    cellCount: designCell.length,
    designCell,
    width,
    lead: width.map((sites, cell) => (sites - bare[cell]) >> 1),
    mirrorable,
    xWeight,
    yWeight,
    cellSide: Math.sqrt((sum(width) / width.length || 1) * floor.pitch * floor.linePitch),
  };
}
