// In the analytic stage, a mean cell with its share of the white space is one unit square and weights average 1, so that
// the stage's constants suit any design.
import { largest } from "../math/lists.js";
import { type Ceiling, capacityOf } from "../problem/ceiling.js";
import type { Floor } from "../problem/floor.js";
import { type Netlist, meanNetWeight, mirrorAxisY } from "../problem/netlist.js";
import { type Problem, rowOrientation, temperedWeights } from "../problem/problem.js";

/** The cells, or clusters of them, and their nets. */
export interface Level {
  netlist: Omit<Netlist, "source">;
  /** The room that each needs under the ceiling. */
  area: Float32Array;
  /** (width, height) pairs for the last cells. The others are clusters, and square. */
  sizes: Float32Array;
  /** The last cells are macros, which join no cluster. */
  macroCount: number;
}

/** The box that cells are spread over. */
export interface PlacementRegion {
  /** Its corner, in design coordinates from the floor's origin. */
  left: number;
  bottom: number;
  width: number;
  height: number;
  /** The area under the ceiling. */
  room: number;
  ceiling: Ceiling;
  /** The ceiling's highest share, at which a site counts as all room. */
  topShare: number;
  /** Sparse under a ceiling below 1. A cell's exact neighbours then matter less, and its place on the chip more. */
  packing: "solid" | "sparse";
  xWeight: number;
  yWeight: number;
  floor: Floor;
  /** Design coordinates per unit of length. */
  unit: number;
  meanNetWeight: number;
  /** Reported HPWL per unit of weighted length. */
  hpwlUnit: number;
  /** A small design can afford finer bins, and a slower ramp. */
  cellsPerBin: number;
  growthScale: number;
  finestGrowthScale: number;
}

/** Each is `least` for the smallest designs, and halfway from there to `most` at `cells`. */
const CELLS_PER_BIN = {
  solid: { least: 0.3, most: 1, cells: 7000 },
  sparse: { least: 0.3, most: 1.1, cells: 7000 },
};
const GROWTH_SCALE = { least: 0.7, most: 1.5, cells: 40_000 };

function bySize({ cellCount }: Problem, { least, most, cells }: typeof GROWTH_SCALE): number {
  return (most * cellCount + least * cells) / (cellCount + cells);
}

/** A solid design starts its finest level nearer to its end, and loses little by a ramp that steepens with its size. */
const SOLID_GROWTH_SCALE = { cellsPerUnit: 32_000, most: 1.8 };

/** Slower than this, the finest level of a small design gains less than a second start does. */
const LEAST_FINEST_GROWTH_SCALE = 0.88;

function finestGrowthScale(problem: Problem, packing: PlacementRegion["packing"]): number {
  const { cellsPerUnit, most } = SOLID_GROWTH_SCALE;
  const forSolid =
    packing === "solid" && problem.cellCount > cellsPerUnit ? Math.min(problem.cellCount / cellsPerUnit, most) : 0;
  return Math.max(bySize(problem, GROWTH_SCALE), forSolid, LEAST_FINEST_GROWTH_SCALE);
}

export function regionOf(problem: Problem, netlist: Netlist, ceiling: Ceiling): PlacementRegion {
  const { floor } = problem;
  const { items } = ceiling;
  const topShare = largest(items.map(({ share }) => share));
  const packing = topShare < 1 ? "sparse" : "solid";
  const unit = problem.cellSide / Math.sqrt(topShare);
  const weights = temperedWeights(problem);
  const axisWeight = (weights.x + weights.y) / 2;
  const left = items.reduce((least, { from }) => Math.min(least, from), Infinity) * floor.pitch;
  const bottom = floor.lineY[items[0].line];
  return {
    left,
    bottom,
    width: (largest(items.map(({ to }) => to)) * floor.pitch - left) / unit,
    height: (floor.lineY[items.at(-1)!.line] + floor.linePitch - bottom) / unit,
    room: (capacityOf(ceiling) * floor.pitch * floor.linePitch) / (topShare * unit * unit),
    ceiling,
    topShare,
    packing,
    xWeight: weights.x / axisWeight,
    yWeight: weights.y / axisWeight,
    floor,
    cellsPerBin: bySize(problem, CELLS_PER_BIN[packing]),
    growthScale: bySize(problem, GROWTH_SCALE),
    finestGrowthScale: finestGrowthScale(problem, packing),
    unit,
    meanNetWeight: meanNetWeight(netlist) || 1,
    hpwlUnit: (unit * axisWeight * meanNetWeight(netlist)) / problem.design.unitsPerLength,
  };
}

export function finestLevel(problem: Problem, netlist: Netlist, region: PlacementRegion, macroCount: number): Level {
  const { floor, cellCount, mirrorable, width, height } = problem;
  const { unit, left, bottom, topShare } = region;
  // Where the orientation is not yet known, a pin is expected halfway between its two places.
  const rowsAlternate = floor.segments.items.some(({ row }) => rowOrientation(problem, row));
  const firstMacro = cellCount - macroCount;
  const pinX = new Float32Array(netlist.pinX.length);
  const pinY = new Float32Array(netlist.pinY.length);
  for (let pin = 0; pin < pinX.length; pin++) {
    const cell = netlist.pinCell[pin];
    if (cell === cellCount) {
      pinX[pin] = (netlist.pinX[pin] - left) / unit;
      pinY[pin] = (netlist.pinY[pin] - bottom) / unit;
    } else {
      pinX[pin] = mirrorable[cell] ? 0 : netlist.pinX[pin] / unit;
      pinY[pin] = (rowsAlternate && cell < firstMacro ? mirrorAxisY(problem, cell) : netlist.pinY[pin]) / unit;
    }
  }
  const area = new Float32Array(cellCount);
  const sizes = new Float32Array(2 * cellCount);
  for (let cell = 0; cell < cellCount; cell++) {
    sizes[2 * cell] = (width[cell] * floor.pitch) / unit;
    sizes[2 * cell + 1] = (height[cell] * floor.linePitch) / unit;
    // A macro fills its outline whatever the ceiling is.
    area[cell] = (sizes[2 * cell] * sizes[2 * cell + 1]) / (cell < firstMacro ? topShare : 1);
  }
  const weight = netlist.weight.map((each) => each / region.meanNetWeight);
  return { netlist: { ...netlist, pinX, pinY, weight }, area, sizes, macroCount };
}

/** Of the cells that are no macros. */
export function meanArea({ area, macroCount }: Level): number {
  const count = area.length - macroCount;
  let total = 0;
  for (let cell = 0; cell < count; cell++) total += area[cell];
  return total / count || 1;
}
