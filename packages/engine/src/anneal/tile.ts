import * as L from "@anneal/core-as/anneal-layout";
import { type Backend, type BackendSource, createBackend } from "../backends/backend.js";
import { thresholdTable } from "./thresholds.js";
import { TileImage } from "./tile-image.js";
import type { TileLoader } from "./tile-loader.js";
import type { Wiring } from "./wiring.js";

/** How to run a stretch of moves, in the loop's own units. */
export interface Batch {
  temperature: number;
  reachColumns: number;
  reachLines: number;
  aimedShare: number;
  isTextbook: boolean;
  seed: number;
}

export interface Tally {
  moves: number;
  accepted: number;
  /** Accepted moves that changed the cost. */
  changed: number;
}

export function addTally(total: Tally, part: Tally): void {
  total.moves += part.moves;
  total.accepted += part.accepted;
  total.changed += part.changed;
}

/** Out of `SHARE_TOTAL` rounds. Either way about one move in 16 mirrors its cell. */
const MIRROR_SHARE = { screened: 26, textbook: 8 };
/** A move that goes a part of the way to the cell's best spot may go this many times as far as a blind one. */
const DIRECTED_REACH = 2;
const UNLIMITED = 2 ** 30;

/** A backend with a part of the chip loaded into it. */
export class Tile {
  readonly image: TileImage;
  private readonly backend: Backend;
  private readonly mayMirror: boolean;

  constructor(wiring: Wiring, loader: TileLoader, source: BackendSource) {
    this.backend = createBackend(source);
    this.image = new TileImage(wiring, loader, this.backend);
    this.image.words.set(new Int32Array(thresholdTable().buffer), L.THRESHOLDS >> 2);
    this.mayMirror = wiring.mirrorable.includes(1);
  }

  /** Of the lanes that aim, the greater half go only a part of the way. */
  private limitShifts(axis: number, reach: number, aimedShare: number): void {
    const aimed = Math.round(L.LANES * aimedShare);
    for (let lane = 0; lane < L.LANES; lane++) {
      const field = L.SHIFT_LIMITS + 2 * L.BOX_BYTES * axis + 4 * lane;
      const isDirected = lane < aimed / 2;
      this.image.set(field, isDirected ? -DIRECTED_REACH * reach : lane < aimed ? -UNLIMITED : -reach);
      this.image.set(field + L.BOX_BYTES, isDirected ? 0 : lane < aimed ? UNLIMITED : -reach);
    }
  }

  run(moves: number, batch: Batch): Tally & { delta: number } {
    const { image } = this;
    image.set(L.SEED, batch.seed);
    this.limitShifts(0, batch.reachColumns, batch.aimedShare);
    this.limitShifts(1, batch.reachLines, batch.aimedShare);
    image.set(L.IS_TEXTBOOK, Number(batch.isTextbook));
    image.set(L.MIRROR_SHARE, this.mayMirror ? MIRROR_SHARE[batch.isTextbook ? "textbook" : "screened"] : 0);
    image.set(L.ACCEPTED, 0);
    image.set(L.CHANGED, 0);
    const delta = this.backend.anneal(moves, batch.temperature);
    return { moves, accepted: image.get(L.ACCEPTED), changed: image.get(L.CHANGED), delta };
  }
}
