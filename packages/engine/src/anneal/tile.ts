import * as L from "@anneal/core-as/anneal-layout";
import { type Backend, type BackendSource, createBackend } from "../backends/backend.js";
import { log } from "../math/portable.js";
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

/** Out of `SHARE_TOTAL` moves. */
const MIRROR_SHARE = 8;
/** Of the aimed moves, this share goes only a part of the way. */
const DIRECTED_PART = 0.55;

let thresholds: Int32Array | undefined;

/** The bits of -ln(u) as 32-bit floats. Both backends read this one table, so they accept the same moves. */
function thresholdTable(): Int32Array {
  const threshold = (_: number, i: number): number => -log((i + 0.5) / L.THRESHOLD_COUNT);
  return (thresholds ??= new Int32Array(new Float32Array(L.THRESHOLD_COUNT).map(threshold).buffer));
}

/** A backend with a part of the chip loaded into it. */
export class Tile {
  readonly image: TileImage;
  private readonly backend: Backend;
  private readonly mirrorShare: number;

  constructor(wiring: Wiring, loader: TileLoader, source: BackendSource) {
    this.backend = createBackend(source);
    this.image = new TileImage(wiring, loader, this.backend);
    this.image.words.set(thresholdTable(), L.THRESHOLDS >> 2);
    this.mirrorShare = wiring.mirrorable.includes(1) ? MIRROR_SHARE : 0;
  }

  run(moves: number, batch: Batch): Tally & { delta: number } {
    const { image } = this;
    image.set(L.SEED, batch.seed);
    image.set(L.REACH_COLUMNS, batch.reachColumns);
    image.set(L.REACH_LINES, batch.reachLines);
    image.set(L.IS_TEXTBOOK, Number(batch.isTextbook));
    image.set(L.AIMED_SHARE, Math.round(L.SHARE_TOTAL * batch.aimedShare));
    image.set(L.MIRROR_SHARE, this.mirrorShare);
    image.set(L.DIRECTED_SHARE, Math.round(L.SHARE_TOTAL * batch.aimedShare * DIRECTED_PART));
    image.set(L.ACCEPTED, 0);
    image.set(L.CHANGED, 0);
    const delta = this.backend.anneal(moves, batch.temperature);
    return { moves, accepted: image.get(L.ACCEPTED), changed: image.get(L.CHANGED), delta };
  }
}
