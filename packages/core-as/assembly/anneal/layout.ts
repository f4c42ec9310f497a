// The memory image of one tile: the engine writes it, and the WASM loop and its TypeScript twin both run on it.
// All fields are 32-bit integers. Offsets, sizes and the addresses stored in the image are in bytes.
//
// A *box* is four lanes (min x, min y, -max x, -max y). A pin is a box too, the union of boxes is their lane-wise
// minimum, and a box's half perimeter is minus the sum of its lanes.
export const BOX_BYTES = 16;
/** The lane value of a box that holds nothing. */
export const NOTHING = 0x3fffffff;

// Header: the tile.
export const COLUMNS = 16;
export const LINES = 20;
export const PITCH = 24;
export const CELL_COUNT = 28;
/** Address of the list of cell addresses, in visiting order. */
export const CELL_LIST = 32;
export const NETS_FROM = 36;
export const NETS_TO = 40;
/** Address of the site map: per line a wall, then for each column `EMPTY`, `WALL` or a cell's address. That of a tall
 * cell is negated, so that to other cells it is a wall. */
export const SITES = 44;
/** Address of the line records. */
export const LINE_TABLE = 48;
/** A link's mirror box lies at this address plus twice the link's own. */
export const MIRROR_BOXES = 52;
/** Not 0 if there are weights, mirrors, site rules, tall cells or a density limit, which the plain loop leaves out. */
export const IS_GENERAL = 56;
export const UNDO_LOG = 60;

// Header: the batch.
export const SEED = 64;
/** The least step from one line to the next. */
export const LINE_PITCH = 68;
/** Of every `SHARE_TOTAL` rounds, how many mirror their cells. */
export const MIRROR_SHARE = 80;
export const SHARE_TOTAL = 128;
/** Not 0 to pick cells at random, push none aside and never reject on an estimate, as the textbook schedules demand. */
export const IS_TEXTBOOK = 88;
/** Not 0 if pricing two swapped cells one at a time never overstates the cost. */
export const SWAP_PRICE_IS_BOUND = 92;

// Header: kept by the loop.
export const NEXT_CELL = 96;
export const ACCEPTED = 100;
/** Accepted moves that changed the cost. */
export const CHANGED = 104;

// Header: what limits the moves.
/** Address of the site classes, or 0 if any cell may take any site. */
export const CLASSES = 108;
/** Address of the sites that each density bin can still take, or 0 if there is no limit. */
export const BIN_ROOM = 112;
/** The columns in one bin. */
export const BIN_COLUMNS = 116;

/** 32-bit floats: columns, then lines, per unit of length. */
export const SITES_PER_LENGTH = 120;

/** The cells that the move in hand shifts. */
export const PLAN = 128;
export const PLAN_CELL = 0;
export const PLAN_COLUMN = 4;
export const PLAN_LINE = 8;
export const PLAN_BYTES = 16;
/** Longer windows rarely pass, and cost more to price. */
export const MAX_PLAN_CELLS = 7;

/** A net whose box covers everything, so that links to it cost nothing. */
export const BLANK_NET = 256;

/** Each cell that has its turn gets this many proposals, one in each SIMD lane. A round is this many turns. */
export const LANES = 4;
export const TURNS = 16;

/**
 * For columns and then for lines, two vectors: the least and the most that each lane's box of targets may begin from the
 * cell. They decide whether a lane aims at the cell's best spot, goes a part of the way, or draws from all around it.
 */
export const SHIFT_LIMITS = 384;

// The proposals of the round in hand: a word for each turn, then one for each lane of each turn.
export const TURN_CELLS = 448;
/** Bit `lane` gives that proposal's direction. */
export const TURN_DIRECTIONS = TURN_CELLS + 4 * TURNS;
export const PROPOSED_COLUMNS = TURN_DIRECTIONS + 4 * TURNS;
export const PROPOSED_LINES = PROPOSED_COLUMNS + 4 * LANES * TURNS;
/** Floats: the most that each may cost. */
export const PROPOSED_LIMITS = PROPOSED_LINES + 4 * LANES * TURNS;

/** 32-bit floats: -ln(u) at evenly spaced u, in mixed order. A move may cost the temperature times a random one. */
export const THRESHOLDS = 1536;
export const THRESHOLD_BITS = 12;
export const THRESHOLD_COUNT = 1 << THRESHOLD_BITS;
export const FIXED_BYTES = THRESHOLDS + 4 * THRESHOLD_COUNT;

export const EMPTY = 0;
export const WALL = -1;

export const LINE_Y = 0;
/** Mirror bits (1 for x, 2 for y) that the line gives to its cells. */
export const LINE_MIRRORS = 4;
/** The address of the line's row of bins. */
export const LINE_BINS = 8;
export const LINE_BYTES = 16;

// A class record, followed by the address of its first run in each line and of the end of the last. A cell's lowest
// line must lie in one of its class's runs.
export const CLASS_STRIDE = 0;
/** What its cells add to the reach, where its sites lie far apart. */
export const CLASS_REACH = 4;
export const CLASS_LINES = 8;
export const RUN_FROM = 0;
export const RUN_TO = 4;
export const RUN_BYTES = 8;

// A cell record, followed by one link per net. Blank links pad them to whole groups, at least one.
export const CELL_COLUMN = 0;
export const CELL_LINE = 4;
export const CELL_WIDTH = 8;
export const CELL_LINKS_END = 12;
/** 1 if the cell is the left-right mirror image of what its line gives. */
export const CELL_MIRRORED = 16;
export const CELL_MIRRORABLE = 20;
export const CELL_HEIGHT = 24;
export const CELL_CLASS = 28;
export const CELL_LINKS = 32;

export const LINK_NET = 0;
export const LINK_PIN = 4;
export const LINK_BYTES = 8;
/** Links and pins come in groups of four, so that most loops over them run once and their branches predict well. */
export const GROUP = 4;

// A net record, followed by one box per cell and one for all pins outside the tile, padded to whole groups.
export const NET_BOX = 0;
/** The second smallest value of each lane, which makes the box without one pin a single select. */
export const NET_RUNNER_UP = 16;
export const NET_END = 32;
export const NET_WEIGHT = 36;
export const NET_PINS = 48;

// An undo record: a link's net, its pin and their boxes before the move.
export const UNDO_BOX = 0;
export const UNDO_RUNNER_UP = 16;
export const UNDO_PIN = 32;
export const UNDO_LINK = 48;
export const UNDO_BYTES = 64;
