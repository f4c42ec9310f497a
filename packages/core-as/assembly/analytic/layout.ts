// The shared memory of the analytic stage. The engine lays it out and fills the header; offsets are in bytes.
//
// Nodes are the cells, then one node at the origin that carries all fixed pins, then the fillers.
// Threads add forces and charges into copies of their own, in fixed point, so that the sums do not depend on which
// thread did what.

/** Below this address the compiler keeps its constants. */
export const HEADER = 4096;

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
/** A pair: the bytes from one bin to the next across, and up. */
export const BIN_BYTES = HEADER + 24;
export const THREADS = HEADER + 32;
/** Bytes from one thread's private arrays to the next one's. */
export const THREAD_BYTES = HEADER + 36;

// Header: addresses of (x, y) float pairs, one per node.
/** Where gradients are taken: Nesterov's look-ahead point. */
export const POSITIONS = HEADER + 40;
export const SOLUTION = HEADER + 44;
export const GRADIENTS = HEADER + 48;
export const HALF_SIZES = HEADER + 52;
/** Per node, its area and the curvature that its nets give it. */
export const MASSES = HEADER + 56;
/** The potential's rise over two bins under the node, times its charge. */
export const RISES = HEADER + 60;

// Header: other addresses.
/** Per node, its charge's (left, bottom, right, top) in bins, from the corner of its first bin. */
export const FOOTPRINTS = HEADER + 64;
/** Per node, the offset of that bin in a grid and the charge in each whole bin. */
export const CHARGES = HEADER + 68;
export const NETS = HEADER + 72;
export const PINS = HEADER + 76;
/** Grid of floats: the share of each bin that cells can use. */
export const ROOM = HEADER + 80;
export const POTENTIAL = HEADER + 84;
export const INVERSE_PIVOTS = HEADER + 88;
/** (cos, sin) of k pi / (2 x columns), for k up to 2 x columns. */
export const ANGLES = HEADER + 92;
/** A float per chunk, in which a task leaves its partial sum. */
export const SUMS = HEADER + 96;

// Header: addresses of thread 0's private arrays.
export const PULLS = HEADER + 100;
export const CELL_CHARGE = HEADER + 104;
export const FILLER_CHARGE = HEADER + 108;
export const SCRATCH = HEADER + 112;

// Header: addresses of the level as the engine holds it, from which the arrays above are written.
export const FIRST_PIN = HEADER + 116;
export const PIN_CELL = HEADER + 120;
export const PIN_X = HEADER + 124;
export const PIN_Y = HEADER + 128;
export const WEIGHTS = HEADER + 132;
export const AREAS = HEADER + 136;
/** Pairs for the last cells; the others are square. */
export const SIZES = HEADER + 140;
/** Pairs for the cells, in the level's order. */
export const CELL_POSITIONS = HEADER + 144;
/** Which node each cell is, and which net each record is. */
export const NODE_OF = HEADER + 148;
export const NET_ORDER = HEADER + 152;
/** For sorting: a key and an index for each cell or net, and a count for each key. */
export const KEYS = HEADER + 156;
export const SORTED = HEADER + 160;
export const KEY_COUNTS = HEADER + 164;

// Header: float pairs for x and y.
export const CHIP_SIZE = HEADER + 168;
export const BINS_PER_LENGTH = HEADER + 176;
export const AXIS_WEIGHTS = HEADER + 184;

// Header: floats that the engine sets.
export const CHARGE_SCALE = HEADER + 192;
/** The fixed-point charge of a unit of area. */
export const CHARGE_PER_AREA = HEADER + 196;
export const MEAN_DENSITY = HEADER + 200;
/** A bin's area over that of all cells. */
export const BIN_SHARE = HEADER + 204;
/** The share of the estimated best step that is taken. */
export const STEP_SCALE = HEADER + 208;
/** The smoothing length, in bins, at an overflow of 0.1. */
export const SMOOTHING_BINS = HEADER + 212;
export const LOG_PENALTY = HEADER + 216;

// Header: floats that the kernel keeps.
export const PULL_SCALE = HEADER + 220;
export const SMOOTHING = HEADER + 224;
export const PENALTY = HEADER + 228;
export const STEP = HEADER + 232;
export const MOMENTUM = HEADER + 236;
/** The share of the cells' area that exceeds the room in its bins. */
export const OVERFLOW = HEADER + 240;
export const HPWL = HEADER + 244;
export const HEADER_END = HEADER + 256;

export const PAIR_BYTES = 8;

export const NET_PINS_FROM = 0;
export const NET_WEIGHT = 4;
/** The net's multiple of the smoothing length. */
export const NET_SOFTNESS = 8;
/** One over its number of pins. */
export const NET_PER_PIN = 12;
export const NET_BYTES = 16;
export const FOOTPRINT_BYTES = 16;

/** The node's offset in an array of pairs. */
export const PIN_NODE = 0;
export const PIN_OFFSET = 4;
export const PIN_BYTES = 12;

/** Scratch bytes per pin of the largest net, and per bin column. */
export const SCRATCH_PER_PIN = 16;
export const SCRATCH_PER_COLUMN = 64;

export const NODES_PER_CHUNK = 512;
export const NETS_PER_CHUNK = 512;
/** Within a chunk, nets are sorted by size up to this, so that the loops over their pins repeat their lengths. */
export const SORTED_NET_SIZES = 16;
export const ROWS_PER_CHUNK = 8;
export const COLUMNS_PER_CHUNK = 32;

// Tasks, in the order of one iteration.
/** By nodes; also spreads their charge. Sums the squared distance moved. */
export const TASK_ADVANCE = 0;
/** By rows. Sums overflow, in bins. */
export const TASK_TRANSFORM = 1;
/** By columns. */
export const TASK_SOLVE = 2;
/** By rows. */
export const TASK_TRANSFORM_BACK = 3;
/** By nets. Sums HPWL. */
export const TASK_PULL = 4;
/** By nodes. Sums the squared change of the gradient. */
export const TASK_GRADIENT = 5;
