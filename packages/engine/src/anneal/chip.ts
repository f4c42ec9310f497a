// The state that annealing changes, in memory that all threads share.
import { BLOCKED, FREE, SPOT_LINE, SPOT_MIRRORED, SPOT_WORDS, paint } from "@anneal/core-as/tiles-chip";
import type { Arrangement } from "../problem/arrangement.js";
import type { Floor } from "../problem/floor.js";
import { sharedInts } from "../threads/queue.js";
import type { Wiring } from "./wiring.js";

export interface Chip {
  /** Line by line: the cell on each site, `FREE` or `BLOCKED`. */
  sites: Int32Array;
  /** Tiles read `spots` and write `nextSpots`, so that none sees another's moves before the round ends. */
  spots: Int32Array;
  nextSpots: Int32Array;
  /** Where each pin is, as a box in the loop's form: min x, min y, -max x, -max y. */
  pinBoxes: Int32Array;
}

export function emptyChip({ columns, lines, cellCount, pinCell }: Wiring): Chip {
  const spotWords = SPOT_WORDS * (cellCount + 1);
  return {
    sites: sharedInts(columns * lines),
    spots: sharedInts(spotWords),
    nextSpots: sharedInts(spotWords),
    pinBoxes: sharedInts(4 * pinCell.length),
  };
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
    paint(chip.sites, first, columns, width[cell], height[cell], cell);
  }
}
