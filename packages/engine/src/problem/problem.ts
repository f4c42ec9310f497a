import { CellKind, type Design, NONE, type Placement, type Rect, type Row } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { indicesWhere, pick } from "../math/lists.js";
import type { Settings } from "../settings.js";
import { hasRoom, requireRoom } from "./capacity.js";
import { type Floor, buildFloor, cropFloor, isVast } from "./floor.js";
import { findMacros, findObstacles } from "./obstacles.js";
import { siteCount } from "./runs.js";
import { type SiteClass, type SiteRule, classifyCells, overlaysOf, siteClass } from "./site-classes.js";

/** A design as the placer sees it: row cells, numbered from 0, each some whole sites wide and high, on a floor. */
export interface Problem {
  design: Design;
  /** Where everything else is: fixed cells, macros and I/O pins. */
  given: Placement;
  floor: Floor;
  cellCount: number;
  /** Each cell's index in the design. */
  designCell: Int32Array;
  /** Columns that each cell takes, its padding included. */
  width: Int32Array;
  /** How many of those lie to the left of the cell. */
  lead: Int32Array;
  /** Lines that each cell takes. */
  height: Int32Array;
  /** 1 where this run may mirror the cell. */
  mirrorable: Uint8Array;
  /** Whether cells take the orientation that a row suggests without demanding it. */
  followsSiteOrientation: boolean;
  classes: SiteClass[];
  classOf: Int32Array;
  /** Whether some cell is taller than a line, or may not take some free site. */
  isConstrained: boolean;
  /** The ceiling on the share of the free sites that cells fill, wherever no lower limit applies. */
  density: number;
  xWeight: number;
  yWeight: number;
  /** The side of a square as large as the mean cell: the natural unit of length and temperature. */
  cellSide: number;
}

export type ProblemSettings = Pick<Settings, "xWeight" | "yWeight" | "flip" | "padding" | "density"> & {
  /** Narrows the rows of a gate netlist. */
  rowSites?: number;
  /** Keeps a vast floor from being cut down to a part. */
  keepsWholeFloor?: boolean;
  onWarning?: (message: string) => void;
};

/** Moves reach further along the cheaper axis, but a weight of 0 must not switch the other axis off. */
const MAX_WEIGHT_RATIO = 4;
/** Soft blockages stay empty while the cells fill no more than this share of the other sites. Tall cells pack less well. */
const MAX_FILL_BESIDE_SOFT_BLOCKAGES = { lowCells: 0.95, tallCells: 0.7 };
const MAX_CELL_SITES = 2 ** 30;

/** The axis weights as they shape ranges and temperatures. */
export function temperedWeights({ xWeight, yWeight }: Problem): { x: number; y: number } {
  const least = Math.max(xWeight, yWeight) / MAX_WEIGHT_RATIO;
  return { x: Math.max(xWeight, least), y: Math.max(yWeight, least) };
}

/** The sites that a cell covers. */
export function areaOf({ width, height }: Problem, cell: number): number {
  return width[cell] * height[cell];
}

export function rowOrientation({ followsSiteOrientation }: Problem, row: Row): number {
  return row.orientation ?? (followsSiteOrientation ? (row.siteOrientation ?? 0) : 0);
}

function commonestPitch(rows: Row[]): number {
  const lengths = new Map<number, number>();
  for (const { pitch, sites } of rows) lengths.set(pitch, (lengths.get(pitch) ?? 0) + pitch * sites);
  return [...lengths].sort((a, b) => b[1] - a[1])[0][0];
}

/** The rows of a type that some cell can take, and of each type only those of the pitch that covers the most. */
function usableRows(design: Design, rules: SiteRule[], warn?: (message: string) => void): Row[] {
  const takesAny = rules.some(({ siteType }) => siteType === NONE || overlaysOf(design, siteType).length > 0);
  const isWanted = ({ siteType }: Row): boolean =>
    takesAny || typeof siteType !== "number" || rules.some((rule) => rule.siteType === siteType);
  const wanted = design.rows.filter(isWanted);
  const isTyped =
    rules.every(({ siteType }) => siteType !== NONE) && wanted.every(({ pitch }) => Number.isInteger(pitch));
  const typeOf = ({ siteType }: Row): number => (isTyped && typeof siteType === "number" ? siteType : NONE);
  const pitchOf = new Map<number, number>();
  for (const type of new Set(wanted.map(typeOf)))
    pitchOf.set(type, commonestPitch(wanted.filter((row) => typeOf(row) === type)));
  const usable = wanted.filter((row) => row.pitch === pitchOf.get(typeOf(row)));
  if (usable.length < wanted.length)
    warn?.(`${wanted.length - usable.length} rows stay empty: they have another site spacing`);
  return usable;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** The middle of the macros, or else of the cells that stay, or of the chip. */
function centreOfInterest(
  { cells }: Design,
  given: Placement,
  floor: Floor,
  macros: Int32Array,
): { x: number; y: number } {
  const stays = (cell: number): boolean => cells.kind[cell] !== CellKind.Movable && !Number.isNaN(given.x[cell]);
  const fixed = macros.length > 0 ? macros : indicesWhere(cells.count, stays);
  if (fixed.length === 0) {
    return { x: floor.originX + (floor.columns * floor.pitch) / 2, y: floor.originY + floor.lineY[floor.lines >> 1] };
  }
  const mean = (values: Float64Array): number => fixed.reduce((total, cell) => total + values[cell], 0) / fixed.length;
  return { x: mean(given.x), y: mean(given.y) };
}

function problemOn(
  design: Design,
  given: Placement,
  floor: Floor,
  cells: RowCells,
  settings: ProblemSettings,
): Problem {
  const { xWeight = 1, yWeight = 1, padding = 0 } = settings;
  const { flip = design.defaults?.flip ?? false, density = design.defaults?.density ?? 1 } = settings;
  const { designCell, rules, classOf } = cells;
  const cellCount = designCell.length;
  const classes = rules.map((rule) => siteClass(design, floor, rule));
  const [width, lead, height] = [new Int32Array(cellCount), new Int32Array(cellCount), new Int32Array(cellCount)];
  const mirrorable = new Uint8Array(cellCount);
  let area = 0;
  let paddingArea = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    const { stride, lines } = classes[classOf[cell]];
    const sites = Math.max(Math.ceil(design.cells.width[designCell[cell]] / (stride * floor.pitch) - TOLERANCE), 1);
    width[cell] = Math.min((sites + 2 * padding) * stride, MAX_CELL_SITES);
    lead[cell] = padding * stride;
    height[cell] = lines;
    mirrorable[cell] = flip ? design.cells.mirrorable[designCell[cell]] : 0;
    area += width[cell] * lines;
    paddingArea += 2 * lead[cell] * lines;
  }
  const allSites = siteCount(floor.segments);
  return {
    design,
    given,
    floor,
    cellCount,
    designCell,
    width,
    lead,
    height,
    mirrorable,
    followsSiteOrientation: flip,
    classes,
    classOf,
    isConstrained: classes.some(({ lines, stride, sites }) => lines > 1 || stride > 1 || siteCount(sites) < allSites),
    // The ceiling is on the cells themselves, whose padding is free room.
    density: Math.min((density * area) / (area - paddingArea) || 1, 1),
    xWeight,
    yWeight,
    cellSide: Math.sqrt((area / cellCount || 1) * floor.pitch * floor.linePitch),
  };
}

type RowCells = ReturnType<typeof classifyCells> & { designCell: Int32Array };

export function usedSites(problem: Problem): number {
  let total = 0;
  for (let cell = 0; cell < problem.cellCount; cell++) total += areaOf(problem, cell);
  return total;
}

function maxFillBesideSoftBlockages(problem: Problem): number {
  const { lowCells, tallCells } = MAX_FILL_BESIDE_SOFT_BLOCKAGES;
  const tallSites = problem.height.reduce((total, lines, cell) => total + (lines > 1 ? areaOf(problem, cell) : 0), 0);
  return lowCells + (tallCells - lowCells) * (tallSites / usedSites(problem) || 0);
}

/** The row cells, with macros and I/O pins where `given` has them. Slivers count as soft blockages. Throws if they cannot fit. */
export function buildProblem(
  design: Design,
  settings: ProblemSettings,
  given = design.given,
  slivers: Rect[] = [],
): Problem {
  const { cells, densityLimits = [] } = design;
  const isMacro = findMacros(design);
  const designCell = indicesWhere(cells.count, (cell) => cells.kind[cell] === CellKind.Movable && !isMacro[cell]);
  const rowCells = { designCell, ...classifyCells(design, design.rows, designCell) };
  const rows = usableRows(design, rowCells.rules, settings.onWarning).map((row) => ({
    ...row,
    sites: settings.rowSites ?? row.sites,
  }));
  const pitch = [...new Set(rows.map((row) => row.pitch))].reduce(commonDivisor, 0) || 1;
  const obstacles = findObstacles(design, given, isMacro);
  const on = (floor: Floor): Problem => problemOn(design, given, floor, rowCells, settings);

  const soft = [...densityLimits.filter(({ density }) => density === 0), ...slivers];
  let problem = on(buildFloor(rows, [...obstacles, ...soft], pitch));
  if (soft.length > 0 && !hasRoom(problem, maxFillBesideSoftBlockages(problem)))
    problem = on(buildFloor(rows, obstacles, pitch));
  const macros = indicesWhere(cells.count, (cell) => isMacro[cell] === 1 && !Number.isNaN(given.x[cell]));
  const macroArea = macros.reduce((area, cell) => area + cells.width[cell] * cells.height[cell], 0);
  const spread = usedSites(problem) / problem.density + macroArea / (problem.floor.pitch * problem.floor.linePitch);
  if (
    !settings.keepsWholeFloor &&
    isVast(problem.floor, spread) &&
    problem.classes.every(({ sites }) => siteCount(sites) === siteCount(problem.floor.segments))
  ) {
    problem = on(cropFloor(problem.floor, spread, centreOfInterest(design, given, problem.floor, macros)));
  }
  requireRoom(problem);
  if (settings.flip && !problem.mirrorable.includes(1))
    settings.onWarning?.("no cell is flipped: the design has none that may be mirrored");
  return problem;
}

/** Some of the cells as a problem of their own, with the rest where `given` has them. */
export function partOf(problem: Problem, cells: Int32Array, given: Placement): Problem {
  const { floor } = problem;
  const part = {
    ...problem,
    given,
    cellCount: cells.length,
    designCell: pick(problem.designCell, cells),
    width: pick(problem.width, cells),
    lead: pick(problem.lead, cells),
    height: pick(problem.height, cells),
    classOf: pick(problem.classOf, cells),
    mirrorable: Uint8Array.from(cells, (cell) => problem.mirrorable[cell]),
  };
  return { ...part, cellSide: Math.sqrt((usedSites(part) / cells.length) * floor.pitch * floor.linePitch) };
}
