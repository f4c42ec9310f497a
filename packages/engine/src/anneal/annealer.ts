import type { Batch, Tally } from "./tile.js";

/** Runs moves on a chip. After each call the chip's spots and `cost` are up to date. */
export interface Annealer {
  /** In the wiring's integer units. */
  readonly cost: number;
  /** Takes up the chip as it now is. */
  reload(): Promise<void>;
  /** Tries about this many moves, or fewer if `shouldStop` comes to hold. */
  run(moves: number, batch: Batch, shouldStop: () => boolean): Promise<Tally>;
  close(): void;
}
