// One thread's part in annealing by tiles.
import type { BackendSource } from "../backends/backend.js";
import { subSeed } from "../math/random.js";
import { type Chip, measureNets } from "./chip.js";
import { Tile } from "./tile.js";
import type { Wiring } from "./wiring.js";

export interface TileJob {
  kind: "tiles";
  source: BackendSource;
  wiring: Wiring;
  chip: Chip;
  /** This round's temperature, reach in columns and in lines, aimed share, seed and moves per cell. */
  round: Float64Array;
  /** Per tile: left, right, bottom, top. */
  bounds: Int32Array;
  /** Which tile each chunk is. */
  tileOfChunk: Int32Array;
  /** Per tile: moves, accepted, changed. */
  tallies: Int32Array;
  /** Per chunk of nets. */
  costs: Float64Array;
}

export const TASK_ANNEAL = 0;
export const TASK_MEASURE = 1;
export const ROUND_FIELDS = 6;
export const NETS_PER_CHUNK = 2048;

export function tileRunner({
  source,
  wiring,
  chip,
  round,
  bounds,
  tileOfChunk,
  tallies,
  costs,
}: TileJob): (task: number, chunk: number) => void {
  const tile = new Tile(wiring, chip, source);

  function anneal(index: number): void {
    const [temperature, reachColumns, reachLines, aimedShare, seed, movesPerCell] = round;
    const [left, right, bottom, top] = bounds.subarray(4 * index);
    tile.image.load({ left, right, bottom, top });
    if (tile.image.cellCount === 0) return;
    const batch = { temperature, reachColumns, reachLines, aimedShare, isTextbook: false, seed: subSeed(seed, index) };
    const { moves, accepted, changed } = tile.run(Math.ceil(movesPerCell * tile.image.cellCount), batch);
    tile.image.storeSpots(chip.nextSpots);
    tile.image.storeSites();
    tallies.set([moves, accepted, changed], 3 * index);
  }

  function measure(chunk: number): void {
    const from = chunk * NETS_PER_CHUNK;
    costs[chunk] = measureNets(wiring, chip, from, Math.min(from + NETS_PER_CHUNK, wiring.netCount));
  }

  return (task, chunk) => (task === TASK_ANNEAL ? anneal(tileOfChunk[chunk]) : measure(chunk));
}
