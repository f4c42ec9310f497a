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

/** Fills a rectangle of a site map whose lines are `stride` apart. */
export function paint(
  sites: Int32Array,
  first: number,
  stride: number,
  width: number,
  height: number,
  occupant: number,
): void {
  for (let start = first; height > 0; height--, start += stride) {
    for (let site = start; site < start + width; site++) sites[site] = occupant;
  }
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

/** Brings the pin boxes of a range of nets in line with the spots, and returns those nets' integer cost. */
export function measureNets(wiring: Wiring, { spots, pinBoxes }: Chip, from: number, to: number): number {
  const { firstPin, pinCell, pinBox, mirrorAxes, lineMirrors, lineY, pitch, weight } = wiring;
  let cost = 0;
  for (let net = from; net < to; net++) {
    let netLeft = NOTHING;
    let netBottom = NOTHING;
    let netRight = -NOTHING;
    let netTop = -NOTHING;
    for (let pin = firstPin[net], end = firstPin[net + 1]; pin < end; pin++) {
      const cell = pinCell[pin];
      const line = spots[SPOT_WORDS * cell + SPOT_LINE];
      const x = Math.imul(spots[SPOT_WORDS * cell], pitch);
      const y = lineY[line];
      let left = pinBox[4 * pin];
      let bottom = pinBox[4 * pin + 1];
      let right = -pinBox[4 * pin + 2] | 0;
      let top = -pinBox[4 * pin + 3] | 0;
      if (2 * cell < mirrorAxes.length) {
        const mirrors = lineMirrors[line] ^ spots[SPOT_WORDS * cell + SPOT_MIRRORED];
        // Mirroring keeps a box's size, so it is a shift. Masks spare the branches, which could not be predicted.
        const across = (mirrorAxes[2 * cell] - left - right) & -(mirrors & MIRROR_X);
        const up = (mirrorAxes[2 * cell + 1] - bottom - top) & -((mirrors & MIRROR_Y) >> 1);
        left += across;
        right += across;
        bottom += up;
        top += up;
      }
      netLeft = Math.min(netLeft, (pinBoxes[4 * pin] = left + x));
      netBottom = Math.min(netBottom, (pinBoxes[4 * pin + 1] = bottom + y));
      netRight = Math.max(netRight, right + x);
      netTop = Math.max(netTop, top + y);
      pinBoxes[4 * pin + 2] = 0 - right - x;
      pinBoxes[4 * pin + 3] = 0 - top - y;
    }
    cost += weight[net] * (netRight - netLeft + netTop - netBottom);
  }
  return cost;
}
