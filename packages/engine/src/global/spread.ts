// First positions for a level: from nothing, or from the coarser level above it.
import { capacityOf } from "../problem/floor.js";
import { sum } from "../math/lists.js";
import type { Random } from "../math/random.js";
import type { Plan, Spread } from "./field.js";
import type { PlacementRegion } from "./level.js";

/** Cells start this close to the centre, as a share of the chip: just apart enough to be reported apart. */
const START_NOISE = 0.01;
/** Cells start within this share of their cluster's side, since they will push each other outwards. */
const SCATTER = 0.7;

/** The cells in the middle, and the fillers evenly over the free sites. */
export function centredSpread({ level, fillerCount }: Plan, region: PlacementRegion, random: Random): Spread {
  const { floor, unit } = region;
  const cells = new Float32Array(2 * level.netlist.cellCount).map(
    (_, i) => (i % 2 ? region.height : region.width) * (0.5 + START_NOISE * (random.fraction() - 0.5)),
  );
  const fillers = new Float32Array(2 * fillerCount);
  const sitesPerFiller = sum(floor.segments.map(capacityOf)) / fillerCount;
  for (let filler = 0, segment = 0, passed = 0; filler < fillerCount; filler++) {
    const site = (filler + random.fraction()) * sitesPerFiller;
    while (site - passed > capacityOf(floor.segments[segment])) passed += capacityOf(floor.segments[segment++]);
    const { line, from } = floor.segments[segment];
    fillers[2 * filler] = ((from + site - passed) * floor.pitch) / unit;
    fillers[2 * filler + 1] = (floor.lineY[line] + random.fraction() * floor.linePitch) / unit;
  }
  return { cells, fillers };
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
  const scatter = (area: number): number => SCATTER * Math.sqrt(area) * (random.fraction() - 0.5);
  const cells = new Float32Array(2 * clusterOf.length);
  for (let i = 0; i < cells.length; i++) {
    const cluster = clusterOf[i >> 1];
    cells[i] = spread.cells[2 * cluster + (i & 1)] + scatter(coarse.level.area[cluster]);
  }
  if (coarse.fillerCount === 0) return { cells, fillers: centredSpread(fine, region, random).fillers };
  const fillers = new Float32Array(2 * fine.fillerCount).map((_, i) => {
    const parent = Math.floor(((i >> 1) * coarse.fillerCount) / fine.fillerCount);
    return spread.fillers[2 * parent + (i & 1)] + scatter(coarse.fillerArea);
  });
  return { cells, fillers };
}
