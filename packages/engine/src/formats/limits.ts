/** The largest file, after unpacking. V8's longest string is just above it. */
export const MAX_INPUT_BYTES = 500 * 2 ** 20;

export const MAX_CELLS = 5_000_000;
export const MAX_NETS = 10_000_000;
export const MAX_PINS = 50_000_000;
export const MAX_ROWS = 1_000_000;
export const MAX_ROW_SITES = 1_000_000_000;

/** The same limits, by what a message calls the things counted. */
export const LIMITS = {
  cells: MAX_CELLS,
  nets: MAX_NETS,
  pins: MAX_PINS,
  rows: MAX_ROWS,
  "sites in a row": MAX_ROW_SITES,
};

export type Counted = keyof typeof LIMITS;

/** Whole numbers up to here, and sums of a few of them, are exact in a double. */
export const MAX_MAGNITUDE = 1e15;

export const MAX_GATE_WIDTH = 1_000_000;
