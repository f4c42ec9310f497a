// First positions for a level: from nothing, from a placement, or from the coarser level above it.
import { clamp, sum } from "../math/lists.js";
import type { Random } from "../math/random.js";
import { type Bins, chooseBins, fillRoom } from "./bins.js";
import type { Plan, Spread } from "./field.js";
import { type Level, type PlacementRegion, meanArea } from "./level.js";

/** Cells start this close to the centre, as a share of the chip: just apart enough to be told apart. */
const START_NOISE = 0.01;
/** Cells start within this share of their cluster's side, since they will push each other outwards. */
const SCATTER = 0.7;
/** White space is found on bins of this many cells. */
const CELLS_PER_SPACE_BIN = 4;

const BLUR_PASSES = 4;

/** Evens out chance gaps among the cells. A filler that starts in one stays, and pushes the cells apart. */
function blurred(grid: Float32Array, { columns, rows, stride }: Bins): Float32Array {
  for (let pass = 0; pass < BLUR_PASSES; pass++) {
    const before = grid;
    grid = before.slice();
    for (let row = 0; row < rows; row++) {
      for (let column = 0, bin = row * stride; column < columns; column++, bin++) {
        const across = before[column > 0 ? bin - 1 : bin] + before[column + 1 < columns ? bin + 1 : bin];
        const up = before[row > 0 ? bin - stride : bin] + before[row + 1 < rows ? bin + stride : bin];
        grid[bin] = (before[bin] + across + up) / 5;
      }
    }
  }
  return grid;
}

/** Takes each cell's area from the bin of its centre, or a macro's from all those that it covers. */
function takeCells(space: Float32Array, cells: Float32Array, { area, sizes, macroCount }: Level, bins: Bins): void {
  const { columns, rows, stride, width, height } = bins;
  for (let cell = 0; cell < cells.length / 2; cell++) {
    const size = sizes.length + 2 * (cell - area.length);
    const isMacro = cell >= area.length - macroCount;
    const halfWidth = isMacro ? sizes[size] / 2 : 0;
    const halfHeight = isMacro ? sizes[size + 1] / 2 : 0;
    const left = clamp(Math.floor((cells[2 * cell] - halfWidth) / width), 0, columns - 1);
    const right = clamp(Math.floor((cells[2 * cell] + halfWidth) / width), 0, columns - 1);
    const bottom = clamp(Math.floor((cells[2 * cell + 1] - halfHeight) / height), 0, rows - 1);
    const top = clamp(Math.floor((cells[2 * cell + 1] + halfHeight) / height), 0, rows - 1);
    const share = area[cell] / ((right - left + 1) * width * (top - bottom + 1) * height);
    for (let row = bottom; row <= top; row++)
      for (let bin = row * stride + left; bin <= row * stride + right; bin++) space[bin] -= share;
  }
}

/** The fillers, evenly over the room that cells at these positions leave. */
function fillersAround(
  { level, fillerCount }: Plan,
  cells: Float32Array,
  region: PlacementRegion,
  random: Random,
): Float32Array {
  const fillers = new Float32Array(2 * fillerCount);
  if (fillerCount === 0) return fillers;
  const bins = chooseBins(region, level.area.length, CELLS_PER_SPACE_BIN * meanArea(level));
  const { rows, stride, width, height } = bins;
  let space: Float32Array = new Float32Array(stride * rows);
  fillRoom(space, bins, region);
  const room = space.slice();
  takeCells(space, cells, level, bins);
  if (cells.length > 0) space = blurred(space, bins).map((share, bin) => clamp(share, 0, room[bin]));
  const spacePerFiller = sum(space) / fillerCount;
  for (let filler = 0, bin = 0, passed = 0; filler < fillerCount; filler++) {
    const at = (filler + random.fraction()) * spacePerFiller;
    while (bin + 1 < space.length && passed + space[bin] < at) passed += space[bin++];
    fillers[2 * filler] = ((bin % stride) + random.fraction()) * width;
    fillers[2 * filler + 1] = (Math.floor(bin / stride) + random.fraction()) * height;
  }
  return fillers;
}

/** The cells in the middle, and the fillers everywhere. */
export function centredSpread(plan: Plan, region: PlacementRegion, random: Random): Spread {
  const cells = new Float32Array(2 * plan.level.netlist.cellCount).map(
    (_, i) => (i % 2 ? region.height : region.width) * (0.5 + START_NOISE * (random.fraction() - 0.5)),
  );
  return { cells, fillers: fillersAround(plan, new Float32Array(0), region, random) };
}

/** The cells at these positions, just apart, and the fillers in between. */
export function givenSpread(plan: Plan, positions: Float32Array, region: PlacementRegion, random: Random): Spread {
  const cells = positions.map((at) => at + START_NOISE * (random.fraction() - 0.5));
  return { cells, fillers: fillersAround(plan, cells, region, random) };
}

/** Each cell at a random place within its cluster; a macro where it is. */
function scatterCells(
  clusters: Float32Array,
  { area, macroCount }: Level,
  clusterOf: Int32Array,
  random: Random,
): Float32Array {
  const cells = new Float32Array(2 * clusterOf.length);
  for (let cell = 0; cell < clusterOf.length; cell++) {
    const cluster = clusterOf[cell];
    const side = cell < clusterOf.length - macroCount ? SCATTER * Math.sqrt(area[cluster]) : 0;
    cells[2 * cell] = clusters[2 * cluster] + side * (random.fraction() - 0.5);
    cells[2 * cell + 1] = clusters[2 * cluster + 1] + side * (random.fraction() - 0.5);
  }
  return cells;
}

/** Scatters each cluster's cells, and each filler's heirs, over its area. */
export function refinedSpread(
  coarse: Plan,
  spread: Spread,
  fine: Plan,
  clusterOf: Int32Array,
  region: PlacementRegion,
  random: Random,
): Spread {
  const cells = scatterCells(spread.cells, coarse.level, clusterOf, random);
  if (coarse.fillerCount === 0) return { cells, fillers: fillersAround(fine, cells, region, random) };
  const side = SCATTER * Math.sqrt(coarse.fillerArea);
  const fillers = new Float32Array(2 * fine.fillerCount).map((_, i) => {
    const parent = Math.floor(((i >> 1) * coarse.fillerCount) / fine.fillerCount);
    return spread.fillers[2 * parent + (i & 1)] + side * (random.fraction() - 0.5);
  });
  return { cells, fillers };
}
