// The shared memory of the analytic stage. The engine lays it out and fills the header; offsets are in bytes.
//
// Nodes are the cells, then one node at the origin that carries all fixed pins, then the fillers.
// Threads add forces and charges into copies of their own, in fixed point, so that the sums do not depend on which
// thread did what.

/** Below this address the compiler keeps its constants. */
const HEADER = 4096;

// Header: 32-bit integers.
export const CELL_COUNT = HEADER;
export const NODE_COUNT = HEADER + 4;
export const NET_COUNT = HEADER + 8;
/** A power of two, at least 4. */
export const BIN_COLUMNS = HEADER + 12;
/** A multiple of `ROWS_PER_CHUNK`. */
export const BIN_ROWS = HEADER + 16;
/** Bytes from one row of a grid to the next; rows have a margin on both sides. */
export const ROW_BYTES = HEADER + 20;
export const THREADS = HEADER + 24;
/** Bytes from one thread's private arrays to the next one's. */
export const THREAD_BYTES = HEADER + 28;

// Header: addresses of (x, y) float pairs, one per node.
/** Where gradients are taken: Nesterov's look-ahead point. */
export const POSITIONS = HEADER + 32;
export const SOLUTION = HEADER + 36;
export const GRADIENTS = HEADER + 40;
export const HALF_SIZES = HEADER + 44;
/** Per node, its area and the curvature that its nets give it. */
export const MASSES = HEADER + 48;

// Header: other addresses.
export const NETS = HEADER + 52;
export const PINS = HEADER + 56;
/** Grid of floats: the share of each bin that cells can use. */
export const ROOM = HEADER + 60;
export const POTENTIAL = HEADER + 64;
export const INVERSE_PIVOTS = HEADER + 68;
/** (cos, sin) of k pi / (2 x columns), for k up to 2 x columns. */
export const ANGLES = HEADER + 72;
/** A float per chunk, in which a task leaves its partial sum. */
export const SUMS = HEADER + 76;

// Header: addresses of thread 0's private arrays.
export const PULLS = HEADER + 80;
export const CELL_CHARGE = HEADER + 84;
export const FILLER_CHARGE = HEADER + 88;
export const SCRATCH = HEADER + 92;

// Header: float pairs for x and y.
export const CHIP_SIZE = HEADER + 96;
export const BINS_PER_LENGTH = HEADER + 104;
export const AXIS_WEIGHTS = HEADER + 112;

// Header: floats.
export const PULL_SCALE = HEADER + 120;
export const CHARGE_SCALE = HEADER + 124;
export const MEAN_DENSITY = HEADER + 128;
export const SMOOTHING = HEADER + 132;
export const PENALTY = HEADER + 136;
export const STEP = HEADER + 140;
export const MOMENTUM = HEADER + 144;
/** The address of the potential's slope under each node, as pairs. */
export const SLOPES = HEADER + 148;
export const HEADER_END = HEADER + 192;

export const PAIR_BYTES = 8;

export const NET_PINS_FROM = 0;
export const NET_WEIGHT = 4;
export const NET_BYTES = 8;

/** The node's offset in an array of pairs. */
export const PIN_NODE = 0;
export const PIN_OFFSET = 4;
export const PIN_BYTES = 12;

/** Scratch bytes per pin of the largest net, and per bin column. */
export const SCRATCH_PER_PIN = 32;
export const SCRATCH_PER_COLUMN = 64;

export const NODES_PER_CHUNK = 512;
export const NETS_PER_CHUNK = 512;
export const ROWS_PER_CHUNK = 8;
export const COLUMNS_PER_CHUNK = 32;

// Tasks, in the order of one iteration.
/** By nets. Sums HPWL. */
export const TASK_PULL = 0;
/** By rows. Sums overflow, in bins. */
export const TASK_TRANSFORM = 1;
/** By columns. */
export const TASK_SOLVE = 2;
/** By rows. */
export const TASK_TRANSFORM_BACK = 3;
/** By nodes. Sums the squared change of the gradient. */
export const TASK_GRADIENT = 4;
/** By nodes; also spreads their charge. Sums the squared distance moved. */
export const TASK_ADVANCE = 5;
