/** The largest file, after unpacking. V8's longest string is just above it. */
export const MAX_INPUT_BYTES = 500 * 2 ** 20;

/** The largest count of each thing that a design may have, by what a message calls it. */
export const LIMITS = {
  cells: 5_000_000,
  nets: 10_000_000,
  pins: 50_000_000,
  rows: 1_000_000,
  "sites in a row": 1_000_000_000,
  "sites in a typed grid": 25_000_000,
};

export type Counted = keyof typeof LIMITS;

/** Whole numbers up to here, and sums of a few of them, are exact in a double. */
export const MAX_MAGNITUDE = 1e15;

export const MAX_GATE_WIDTH = 1_000_000;

/** Of groups in Liberty, and of brackets and parentheses in SDC. */
export const MAX_NESTING = 64;
/** In Liberty: the points on one axis of a table, and the pins and timing arcs of one cell. */
export const MAX_TABLE_POINTS = 100;
export const MAX_CELL_PINS = 20_000;
export const MAX_CELL_ARCS = 200_000;
/** In SDC: the clocks, and the names and characters that all its queries and variables go through. */
export const MAX_CLOCKS = 1000;
export const MAX_SDC_WORK = 200_000_000;
/** The items or characters in one SDC value, beyond one for each of the design's pins. */
export const MAX_SDC_VALUE = 200_000;

/** `nesting` holds both for modules and for the braces of an expression. */
export const VERILOG_LIMITS = { busWidth: 65_536, nesting: 100 };
