// One thread's part in annealing by tiles.
import type { BackendSource } from "../backends/backend.js";
import { subSeed } from "../math/random.js";
import type { Chip } from "./chip.js";
import { TileLoader, type TileMemory, WasmTileLoader } from "./tile-loader.js";
import { Tile } from "./tile.js";
import type { Wiring } from "./wiring.js";

export interface TileJob {
  kind: "tiles";
  source: BackendSource;
  wiring: Wiring;
  chip: Chip;
  /** With the WASM backend, where those two are. */
  memory?: TileMemory;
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

export function tileRunner(job: TileJob, thread: number): (task: number, chunk: number) => void {
  const { source, wiring, chip, memory, round, bounds, tileOfChunk, tallies, costs } = job;
  const loader = memory ? new WasmTileLoader(wiring, chip, memory, thread) : TileLoader.inTypeScript(wiring, chip);
  const tile = new Tile(wiring, loader, source);

  function anneal(index: number): void {
    const [temperature, reachColumns, reachLines, aimedShare, seed, movesPerCell] = round;
    const [left, right, bottom, top] = bounds.subarray(4 * index);
    tile.image.load({ left, right, bottom, top });
    if (tile.image.cellCount === 0) return;
    const batch = { temperature, reachColumns, reachLines, aimedShare, isTextbook: false, seed: subSeed(seed, index) };
    const { moves, accepted, changed } = tile.run(Math.ceil(movesPerCell * tile.image.cellCount), batch);
    loader.storeSpots(tile.image.words);
    loader.storeSites();
    tallies.set([moves, accepted, changed], 3 * index);
  }

  function measure(chunk: number): void {
    const from = chunk * NETS_PER_CHUNK;
    costs[chunk] = loader.measureNets(from, Math.min(from + NETS_PER_CHUNK, wiring.netCount));
  }

  return (task, chunk) => (task === TASK_ANNEAL ? anneal(tileOfChunk[chunk]) : measure(chunk));
}
