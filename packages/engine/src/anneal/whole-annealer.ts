import type { BackendSource } from "../backends/backend.js";
import type { Clock } from "../flow/clock.js";
import { subSeed } from "../math/random.js";
import type { Annealer } from "./annealer.js";
import type { Chip } from "./chip.js";
import { TileLoader } from "./tile-loader.js";
import { type Batch, type Tally, Tile, addTally } from "./tile.js";
import type { Wiring } from "./wiring.js";

/** Short enough to notice an abort or a time limit promptly, and to change soon to the optimised code. */
const MOVES_PER_CALL = 2 ** 14;
/** Among unequal cells not every random move is possible, and on some chips none is. */
const TRIES_PER_SAMPLE = 20;

/** The whole chip as one tile, on one thread. */
export class WholeAnnealer implements Annealer {
  cost = 0;
  private readonly loader: TileLoader;
  private readonly tile: Tile;

  constructor(
    private readonly wiring: Wiring,
    chip: Chip,
    source: BackendSource,
    private readonly clock: Clock,
  ) {
    this.loader = TileLoader.inTypeScript(wiring, { ...chip, nextSpots: chip.spots });
    this.tile = new Tile(wiring, this.loader, source);
  }

  /** The image keeps the only current site map from here on: copying it back would cost a vast chip dearly. */
  async reload(): Promise<void> {
    const { wiring } = this;
    this.cost = this.loader.measureNets(0, wiring.netCount);
    this.tile.image.load({ left: 0, right: wiring.columns, bottom: 0, top: wiring.lines });
  }

  async run(moves: number, batch: Batch, shouldStop: () => boolean): Promise<Tally> {
    const total = { moves: 0, accepted: 0, changed: 0 };
    for (let call = 0; total.moves < moves && !shouldStop(); call++) {
      const part = this.tile.run(Math.min(moves - total.moves, MOVES_PER_CALL), {
        ...batch,
        seed: subSeed(batch.seed, call),
      });
      addTally(total, part);
      this.cost += part.delta;
      await this.clock.yieldIfDue();
    }
    this.loader.storeSpots(this.tile.image.words);
    return total;
  }

  /** The changes in cost over a run of random swaps that are all accepted. The chip is left as it was. */
  async sampleSwaps(count: number, seed: number, shouldStop: () => boolean): Promise<number[]> {
    const { columns, lines } = this.wiring;
    const batch = {
      temperature: Infinity,
      reachColumns: columns,
      reachLines: lines,
      aimedShare: 0,
      isTextbook: true,
      seed,
    };
    const deltas: number[] = [];
    for (let tries = 0; deltas.length < count && tries < TRIES_PER_SAMPLE * count && !shouldStop(); tries++) {
      const { accepted, delta } = this.tile.run(1, { ...batch, seed: subSeed(seed, tries) });
      if (accepted) deltas.push(delta);
      await this.clock.yieldIfDue();
    }
    await this.reload();
    return deltas;
  }

  close(): void {}
}
