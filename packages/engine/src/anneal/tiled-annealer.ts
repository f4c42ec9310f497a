import type { BackendSource } from "../backends/backend.js";
import type { Problem } from "../problem/problem.js";
import { clamp, roundUp, sequence, sum } from "../math/lists.js";
import { sharedInts } from "../threads/queue.js";
import type { WorkerPool, SharedJob } from "../threads/pool.js";
import type { Annealer } from "./annealer.js";
import type { Chip } from "./chip.js";
import { NETS_PER_CHUNK, ROUND_FIELDS, TASK_ANNEAL, TASK_MEASURE, type TileJob, tileRunner } from "./tile-job.js";
import { moveToKernel } from "./tile-loader.js";
import { type Batch, type Tally, addTally } from "./tile.js";
import type { Wiring } from "./wiring.js";

/** A tile of this many cells fits in a core's second-level cache. */
const MAX_TILE_CELLS = 2000;
/** Smaller designs get smaller tiles, so that there are enough to share out. */
const MIN_TILES = 4;
/** Steps of these sizes keep successive cuts far apart in both directions (Roberts's R2 sequence). */
const CUT_SHIFT_X = 0.7548776662466927;
const CUT_SHIFT_Y = 0.5698402909980532;

export function usefulTileThreads(cellCount: number): number {
  return Math.max(MIN_TILES, cellCount / MAX_TILE_CELLS);
}

function sharedFloats(length: number): Float64Array {
  return new Float64Array(sharedInts(2 * length).buffer);
}

/** The edges of pieces `size` long that cover `length`, the first of them shortened by `shift`. All are whole grains. */
function cuts(length: number, size: number, shift: number, grain = 1): number[] {
  const edges = [0];
  if (size < length)
    for (let edge = roundUp(size * (1 - (shift % 1)), grain); edge < length; edge += roundUp(size, grain))
      edges.push(edge);
  return [...edges, length];
}

/**
 * Each round cuts the chip into tiles and anneals them side by side. The cuts and each tile's random numbers depend
 * only on the design and the round, so the result is the same on any number of threads.
 */
export class TiledAnnealer implements Annealer {
  cost = 0;
  private readonly job: TileJob;
  private readonly sharedJob: SharedJob;
  private readonly tileColumns: number;
  private readonly tileLines: number;
  private round = 0;

  constructor(
    { floor, cellSide, density }: Problem,
    wiring: Wiring,
    chip: Chip,
    source: BackendSource,
    pool: WorkerPool,
    loaderModule: WebAssembly.Module | undefined,
  ) {
    const threads = pool.start(usefulTileThreads(wiring.cellCount));
    const tileArea = ((wiring.cellCount / usefulTileThreads(wiring.cellCount)) * cellSide * cellSide) / density;
    // On a thin chip a tile spans the short side and grows along the long one.
    const height = Math.max(Math.sqrt(tileArea), tileArea / (floor.columns * floor.pitch));
    this.tileLines = clamp(Math.ceil(height / floor.linePitch), 2, Math.max(floor.lines, 2));
    this.tileColumns = Math.ceil(tileArea / (Math.min(this.tileLines, floor.lines) * floor.linePitch * floor.pitch));
    const maxTiles = (Math.ceil(floor.columns / this.tileColumns) + 1) * (Math.ceil(floor.lines / this.tileLines) + 1);
    const costs = sharedFloats(Math.ceil(wiring.netCount / NETS_PER_CHUNK));
    const [bounds, tallies] = [sharedInts(4 * maxTiles), sharedInts(3 * maxTiles)];
    this.job = {
      kind: "tiles",
      source,
      wiring,
      chip,
      memory: loaderModule && moveToKernel(wiring, chip, loaderModule, threads),
      round: sharedFloats(ROUND_FIELDS),
      bounds,
      tileOfChunk: sharedInts(maxTiles),
      tallies,
      costs,
    };
    this.sharedJob = pool.share(this.job, tileRunner, threads, Math.max(maxTiles, costs.length));
  }

  async reload(): Promise<void> {
    await this.sharedJob.run(TASK_MEASURE, this.job.costs.length);
    this.cost = sum(this.job.costs);
  }

  private cutTiles(): number {
    const { wiring, bounds } = this.job;
    const columns = cuts(wiring.columns, this.tileColumns, this.round * CUT_SHIFT_X, wiring.bins?.columns);
    const lines = cuts(wiring.lines, this.tileLines, this.round++ * CUT_SHIFT_Y, wiring.bins?.lines);
    let count = 0;
    for (let j = 1; j < lines.length; j++) {
      for (let i = 1; i < columns.length; i++)
        bounds.set([columns[i - 1], columns[i], lines[j - 1], lines[j]], 4 * count++);
    }
    this.orderTiles(count);
    return count;
  }

  /** Threads take chunks from both ends. With the smallest tiles in the middle, none waits long for the last one. */
  private orderTiles(count: number): void {
    const { bounds, tileOfChunk } = this.job;
    const areaOf = (tile: number): number =>
      (bounds[4 * tile + 1] - bounds[4 * tile]) * (bounds[4 * tile + 3] - bounds[4 * tile + 2]);
    const largestFirst = sequence(count).sort((a, b) => areaOf(b) - areaOf(a));
    largestFirst.forEach((tile, rank) => (tileOfChunk[rank % 2 ? count - 1 - (rank >> 1) : rank >> 1] = tile));
  }

  async run(moves: number, batch: Batch, shouldStop: () => boolean): Promise<Tally> {
    const { wiring, chip, round, tallies } = this.job;
    const tiles = this.cutTiles();
    round.set([
      batch.temperature,
      batch.reachColumns,
      batch.reachLines,
      batch.aimedShare,
      batch.seed,
      moves / wiring.cellCount,
    ]);
    tallies.fill(0);
    await this.sharedJob.run(TASK_ANNEAL, tiles, shouldStop);
    chip.spots.set(chip.nextSpots);
    await this.reload();
    const total = { moves: 0, accepted: 0, changed: 0 };
    for (let i = 0; i < 3 * tiles; i += 3)
      addTally(total, { moves: tallies[i], accepted: tallies[i + 1], changed: tallies[i + 2] });
    return total;
  }

  close(): void {
    this.sharedJob.close();
  }
}
