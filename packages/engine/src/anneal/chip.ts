// The state that annealing changes, in memory that all threads share.
import { NOTHING } from "@anneal/core-as/anneal-layout";
import type { Arrangement } from "../problem/arrangement.js";
import { MIRROR_X, MIRROR_Y } from "../design/design.js";
import type { Floor } from "../problem/floor.js";
import { sharedInts } from "../threads/queue.js";
import type { Wiring } from "./wiring.js";

export const FREE = -1;
export const BLOCKED = -2;

/** A spot is a cell's column, line and mirrored flag, padded to four words. The anchor has one too, always 0. */
export const SPOT_WORDS = 4;
export const SPOT_LINE = 1;
export const SPOT_MIRRORED = 2;

export interface Chip {
  /** Line by line: the cell on each site, `FREE` or `BLOCKED`. */
  sites: Int32Array;
  /** Tiles read `spots` and write `nextSpots`, so that none sees another's moves before the round ends. */
  spots: Int32Array;
  nextSpots: Int32Array;
}

export function emptyChip({ columns, lines, cellCount }: Wiring): Chip {
  const spotWords = SPOT_WORDS * (cellCount + 1);
  return { sites: sharedInts(columns * lines), spots: sharedInts(spotWords), nextSpots: sharedInts(spotWords) };
}

export function toSpots({ column, line, mirrored }: Arrangement, order: Int32Array): Int32Array {
  const spots = new Int32Array(SPOT_WORDS * (order.length + 1));
  order.forEach((cell, index) => {
    spots[SPOT_WORDS * index] = column[cell];
    spots[SPOT_WORDS * index + SPOT_LINE] = line[cell];
    spots[SPOT_WORDS * index + SPOT_MIRRORED] = mirrored[cell];
  });
  return spots;
}

export function fromSpots(spots: Int32Array, order: Int32Array): Arrangement {
  const { length } = order;
  const arrangement = {
    column: new Int32Array(length),
    line: new Int32Array(length),
    mirrored: new Uint8Array(length),
  };
  order.forEach((cell, index) => {
    arrangement.column[cell] = spots[SPOT_WORDS * index];
    arrangement.line[cell] = spots[SPOT_WORDS * index + SPOT_LINE];
    arrangement.mirrored[cell] = spots[SPOT_WORDS * index + SPOT_MIRRORED];
  });
  return arrangement;
}

/** Brings the rest of the chip in line with its spots. */
export function populate(chip: Chip, { columns, cellCount, width, height }: Wiring, floor: Floor): void {
  const { spots } = chip;
  chip.nextSpots.set(spots);
  chip.sites.fill(BLOCKED);
  for (const { line, from, to } of floor.segments.items)
    chip.sites.fill(FREE, line * columns + from, line * columns + to);
  for (let cell = 0; cell < cellCount; cell++) {
    const first = spots[SPOT_WORDS * cell + SPOT_LINE] * columns + spots[SPOT_WORDS * cell];
    for (let start = first; start < first + height[cell] * columns; start += columns) {
      for (let site = start; site < start + width[cell]; site++) chip.sites[site] = cell;
    }
  }
}

/** A box in the loop's form: min x, min y, -max x, -max y. */
export class Box {
  left = NOTHING;
  bottom = NOTHING;
  negatedRight = NOTHING;
  negatedTop = NOTHING;

  clear(): void {
    this.left = this.bottom = this.negatedRight = this.negatedTop = NOTHING;
  }

  /** Grows the box around a pin where its cell now is, with these mirror bits turned over. */
  include(wiring: Wiring, spots: Int32Array, pin: number, turned = 0): void {
    const { pinBox, mirrorAxes } = wiring;
    const cell = wiring.pinCell[pin];
    let left = pinBox[4 * pin];
    let bottom = pinBox[4 * pin + 1];
    let negatedRight = pinBox[4 * pin + 2];
    let negatedTop = pinBox[4 * pin + 3];
    const line = spots[SPOT_WORDS * cell + SPOT_LINE];
    if (2 * cell < mirrorAxes.length) {
      const mirrors = wiring.lineMirrors[line] ^ spots[SPOT_WORDS * cell + SPOT_MIRRORED] ^ turned;
      if (mirrors & MIRROR_X) {
        left = mirrorAxes[2 * cell] + negatedRight;
        negatedRight = pinBox[4 * pin] - mirrorAxes[2 * cell];
      }
      if (mirrors & MIRROR_Y) {
        bottom = mirrorAxes[2 * cell + 1] + negatedTop;
        negatedTop = pinBox[4 * pin + 1] - mirrorAxes[2 * cell + 1];
      }
    }
    const x = Math.imul(spots[SPOT_WORDS * cell], wiring.pitch);
    const y = wiring.lineY[line];
    this.left = Math.min(this.left, left + x);
    this.bottom = Math.min(this.bottom, bottom + y);
    this.negatedRight = Math.min(this.negatedRight, negatedRight - x);
    this.negatedTop = Math.min(this.negatedTop, negatedTop - y);
  }

  writeTo(words: Int32Array, index: number): void {
    words[index] = this.left;
    words[index + 1] = this.bottom;
    words[index + 2] = this.negatedRight;
    words[index + 3] = this.negatedTop;
  }
}

/** The integer cost of a range of nets, computed afresh. */
export function costOfNets(wiring: Wiring, spots: Int32Array, from: number, to: number): number {
  const box = new Box();
  let cost = 0;
  for (let net = from; net < to; net++) {
    box.clear();
    for (let pin = wiring.firstPin[net]; pin < wiring.firstPin[net + 1]; pin++) box.include(wiring, spots, pin);
    cost -= wiring.weight[net] * (box.left + box.bottom + box.negatedRight + box.negatedTop);
  }
  return cost;
}
