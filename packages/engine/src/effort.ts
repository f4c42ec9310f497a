// Decides how an attempt spends its effort.
import type { Netlist } from "./design/netlist.js";
import type { Problem } from "./design/problem.js";
import { clamp } from "./math/lists.js";
import { log, pow } from "./math/portable.js";
import type { PlaceOptions, Summary } from "./run.js";
import { SETTINGS } from "./settings.js";

const tune = (globalThis as any).tune ?? {};
export interface Budget {
  start: Summary["start"];
  /** With more than one, each start is annealed for `scoutMovesPerCell`, and the best goes on to the full anneal. */
  scouts: number;
  scoutMovesPerCell: number;
  /** How many times faster than usual the analytic start raises its penalty. */
  haste: number;
  movesPerCell: number;
  /** Roughly the share of the time that passes before the full anneal. */
  startShare: number;
  isTiled: boolean;
  threads: number;
  /** Whether to anneal for as long as the time limit allows, whatever `movesPerCell` says. */
  fillsTime: boolean;
}

/** The work at each effort, as a multiple of the default's. */
const WORK = [0.12, 0.2, 0.3, 0.45, 0.67, 1, 2.4, 6, 15, 36];
/** A time limit buys no more than this: a small design gains nothing from hours. */
const MAX_WORK = 300;
/** By default each cell gets this many moves, and a share of some more, which cost a small design little time. */
const BASE_MOVES_PER_CELL = tune.base ?? 300;
const SHARED_MOVES = tune.shared ?? 8e6;
const MAX_MOVES_PER_CELL = 30_000;
/** An analytic start takes about as long as this many moves per cell. */
const ANALYTIC_MOVES_PER_CELL = 400;
/** Only a first guess at what fits in a time limit; the schedule then goes by the clock. */
const NOMINAL_MOVES_PER_SECOND = 12e6;
/** Up to this size, annealing from a random start does as well as from an analytic one. */
const MAX_RANDOM_START_CELLS = tune.tiny ?? 100;
/** Up to this size the whole chip fits in the cache, and anneals better uncut. */
const MAX_UNTILED_CELLS = tune.tiled ?? 2500;
const MAX_SCOUTS = 400;

function startFor({ start = "auto", schedule = "adaptive" }: PlaceOptions, netlist: Netlist): Budget["start"] {
  if (typeof start === "object") return "given";
  if (netlist.netCount === 0) return "random";
  if (start !== "auto") return start;
  return schedule === "adaptive" && netlist.cellCount > MAX_RANDOM_START_CELLS ? "analytic" : "random";
}

export function budgetFor({ cellCount }: Problem, netlist: Netlist, options: PlaceOptions, seconds: number): Budget {
  const { schedule = "adaptive", effort } = options;
  const start = startFor(options, netlist);
  const usualMoves = Math.min(BASE_MOVES_PER_CELL + SHARED_MOVES / cellCount, MAX_MOVES_PER_CELL);
  const usualCost = usualMoves + (start === "analytic" ? ANALYTIC_MOVES_PER_CELL : 0);
  const affordable = (seconds * NOMINAL_MOVES_PER_SECOND) / (usualCost * cellCount);
  const goesByTime = effort === undefined && seconds < Infinity;
  const asked = goesByTime ? MAX_WORK : WORK[(effort ?? (SETTINGS.effort.default as number)) - 1];
  const work = clamp(affordable, WORK[0], asked);
  void log; void pow; void MAX_SCOUTS;
  return {
    start,
    scouts: tune.scouts ?? 1,
    scoutMovesPerCell: tune.smoves ?? 0,
    haste: tune.haste ?? 1,
    movesPerCell: tune.moves ?? usualMoves * work,
    startShare: 0.3, threads: schedule === "adaptive" && cellCount > MAX_UNTILED_CELLS ? 2 : 1,
    isTiled: schedule === "adaptive" && cellCount > MAX_UNTILED_CELLS,
    fillsTime: goesByTime && work < MAX_WORK,
  };
}
