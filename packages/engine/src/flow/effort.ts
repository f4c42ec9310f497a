// Decides how an attempt spends its effort. All costs are in moves per cell.
import { usefulTileThreads } from "../anneal/tiled-annealer.js";
import { CellKind, type Design } from "../design/design.js";
import { clamp, largest, smallest, sum } from "../math/lists.js";
import { MAX_IDLE_SITES } from "../problem/floor.js";
import { type Netlist, meanNetWeight } from "../problem/netlist.js";
import type { Problem } from "../problem/problem.js";
import { SETTINGS } from "../settings.js";
import type { Model } from "./model.js";
import type { PlaceOptions } from "./run.js";
import type { Solution } from "./runner.js";

interface Spending {
  /** Fresh starts. Of several, the user's included, the best after a short anneal goes on to the full one. */
  trials: number;
  trialMovesPerCell: number;
  /** How many times faster than usual the analytic start raises its penalty. */
  growthScale: number;
  movesPerCell: number;
}

export interface Budget extends Spending {
  /** How a fresh start is made. */
  start: "random" | "analytic";
  /** Roughly the share of the time that passes before the full anneal. */
  startShare: number;
  mayTile: boolean;
  threads: number;
  /** Whether to anneal for as long as the time limit allows, whatever `movesPerCell` says. */
  fillsTime: boolean;
}

/** The work at each effort, as a multiple of the default's. */
const WORK = [0.05, 0.12, 0.25, 0.42, 0.67, 1, 2.5, 7, 20, 60];
/** A time limit buys no more than this: a small design gains nothing from hours. */
const MAX_WORK = 300;
/** By default each cell gets this many moves, and a share of some more, which cost a small design little time. */
const BASE_MOVES_PER_CELL = 450;
const SHARED_MOVES = { analytic: 2.1e6, random: 9e6 };
/** A tiny design is soon at its optimum, so its moves per cell are capped by the cube of its size, down to a floor. */
const MIN_TINY_MOVES = 12_000;
/** From random, cells have further to go on a larger chip: this many moves per cell along its side, up to a limit. */
const RANDOM_MOVES_PER_SIDE = 55;
const MAX_RANDOM_MOVES_PER_CELL = 6000;
/** An analytic start takes about as long as this many moves per cell. */
export const ANALYTIC_COST = 400;
/** Hurried any more, the cells cannot follow the penalty, and wires grow by tens of per cent. */
const MAX_GROWTH_SCALE = 3.5;
/** Only a first guess at what fits in a time limit; the schedule then goes by the clock. */
const NOMINAL_MOVES_PER_SECOND = 20e6;
/** Up to this size, restarts from random placements do better than an analytic start. */
const MAX_RESTARTED_CELLS = 100;
/** A restart gets from `least` to `most` moves per cell for each cell of the design: as many as leave this many restarts. */
const RESTART_LENGTH = { least: 80, most: 170, restarts: 7 };
/** Up to this size the whole chip fits in the cache, and anneals better uncut. */
const MAX_UNTILED_CELLS = 2500;
const MAX_RESTARTS = 400;
/** Of the work beyond the default's, at most this share goes to trying other analytic starts. */
const EXTRA_WORK_ON_TRIALS = 0.3;
/** A trial's anneal, as a share of the default one. */
const TRIAL_LENGTH = 0.3;
/** Both stages take this much longer in a timing-driven run, which wins back most of the wire that it costs. */
const TIMED_WORK = 1.6;

function startFor({ start, schedule = "adaptive" }: PlaceOptions, cellCount: number, model: Model): Budget["start"] {
  if (start === "random" || start === "analytic") return start;
  return schedule === "adaptive" && (cellCount > MAX_RESTARTED_CELLS || model.needsFloorplan) ? "analytic" : "random";
}

function usualMovesFor(cellCount: number, start: Budget["start"]): number {
  const toOrder = Math.min(RANDOM_MOVES_PER_SIDE * Math.sqrt(cellCount), MAX_RANDOM_MOVES_PER_CELL);
  const moves = BASE_MOVES_PER_CELL + SHARED_MOVES[start] / cellCount;
  return clamp(moves, start === "random" ? toOrder : 0, Math.max(cellCount * cellCount * cellCount, MIN_TINY_MOVES));
}

/** What legalising usually adds to the wirelength. Where it adds more, the anneal has more to win, up to this factor. */
const USUAL_LEGALISING_LOSS = 0.14;
const MAX_LOSS_WORK = 5;
/** Moves order cells only among their neighbours, so they win more still where a connection spans fewer cells than this. */
const SHORT_CONNECTION = 2.1;
const MAX_SHORT_WORK = 5;
/** It is 1 at this loss. Moves among cells of unequal widths take longer. */
const SHARED_SCALE = { loss: 0.08, least: 0.35, most: 1.4, ifUnequal: 0.45 };
/** With gaps everywhere, as under a density ceiling, or with cells to mirror, each move gains more. */
const LOOSE_MOVES = { perCell: 400, inAll: 1e7 };

/** The share that legalising added to the wirelength, which shows how far the start is from a good local order. */
export function legalisingLoss({ origin, hpwl, history }: Solution): number {
  return origin === "analytic" ? hpwl / history.get("analytic")! - 1 || 0 : 0;
}

/** The wire that each pin of a net after its first adds, in sides of a mean cell. */
function meanConnection(problem: Problem, netlist: Netlist, hpwl: number): number {
  const { design, cellSide, xWeight, yWeight } = problem;
  const unit = (cellSide * meanNetWeight(netlist) * (xWeight + yWeight)) / 2 / design.unitsPerLength;
  return hpwl / unit / (netlist.pinCell.length - netlist.netCount);
}

/** What each cell gets beyond the budget's moves, where the legal start shows that they will pay. */
function extraMoves(problem: Problem, netlist: Netlist, start: Solution): number {
  const { density, mirrorable, cellCount } = problem;
  const forLoss = clamp(legalisingLoss(start) / USUAL_LEGALISING_LOSS, 1, MAX_LOSS_WORK);
  const shortness = SHORT_CONNECTION / meanConnection(problem, netlist, start.hpwl);
  const forShortness = clamp(shortness * shortness || 1, 1, MAX_SHORT_WORK);
  const isLoose = density < 1 || mirrorable.includes(1);
  const forLooseness = isLoose ? Math.min(LOOSE_MOVES.perCell, LOOSE_MOVES.inAll / cellCount) : 0;
  return Math.max((forLoss - 1) * forShortness * BASE_MOVES_PER_CELL, forLooseness);
}

/** The multiple of its shared moves that a design takes. After a small loss their gain soon stops. */
function sharedScale({ width, isConstrained }: Problem, start: Solution): number {
  if (start.origin !== "analytic" || isConstrained) return 1;
  const { loss, least, most, ifUnequal } = SHARED_SCALE;
  const relative = Math.max(legalisingLoss(start) / loss, 0);
  return clamp(relative * Math.sqrt(relative), least, most) * (smallest(width) === largest(width) ? 1 : ifUnequal);
}

/** The budget's moves per cell, adjusted to what the legal start shows. */
export function movesAfterStart(movesPerCell: number, model: Model, start: Solution): number {
  const problem = model.problemAt(start.placement);
  const shared = clamp(movesPerCell - BASE_MOVES_PER_CELL, 0, SHARED_MOVES.analytic / problem.cellCount);
  const extra = extraMoves(problem, model.netlistOf(problem), start);
  return (
    movesPerCell + (sharedScale(problem, start) - 1) * shared + extra * Math.min(movesPerCell / BASE_MOVES_PER_CELL, 1)
  );
}

function onOneRun(movesPerCell: number, growthScale = 1): Spending {
  return { trials: 1, trialMovesPerCell: 0, growthScale, movesPerCell };
}

/** The full anneal repeats the best restart, which lets it be watched. */
function onRestarts({ rows }: Design, cellCount: number, total: number): Spending {
  const { least, most, restarts } = RESTART_LENGTH;
  const moves = clamp(Math.floor(total / restarts), least * cellCount, most * cellCount);
  // On a vast chip, setting up the sites costs more than the moves do.
  const cost = moves + Math.min(sum(rows.map(({ sites }) => sites)), MAX_IDLE_SITES) / cellCount;
  const trials = Math.min(Math.floor(total / cost), MAX_RESTARTS);
  if (!(trials > 1)) return onOneRun(total);
  return {
    trials,
    trialMovesPerCell: total / trials,
    growthScale: 1,
    movesPerCell: total / trials,
  };
}

/** A longer anneal gains most, but cannot mend the global order; slower and further starts are for that. */
function onAnalyticStarts(usualMoves: number, work: number): Spending {
  if (work <= 1) return onOneRun(usualMoves * work, Math.min(1 / work, MAX_GROWTH_SCALE));
  const growthScale = 1 / Math.sqrt(Math.sqrt(work));
  const extra = (work - 1) * usualMoves + (work - 1 / growthScale) * ANALYTIC_COST;
  const trialMovesPerCell = TRIAL_LENGTH * usualMoves;
  const trialCost = ANALYTIC_COST / growthScale + trialMovesPerCell;
  const more = Math.floor(Math.min((EXTRA_WORK_ON_TRIALS * extra) / trialCost, Math.sqrt(work)));
  if (more === 0) return onOneRun(usualMoves + extra, growthScale);
  return { trials: 1 + more, trialMovesPerCell, growthScale, movesPerCell: usualMoves + extra - more * trialCost };
}

/** The user's start is tried against the fresh ones. A textbook schedule takes it as it is. */
function besideGivenStart(spending: Spending, isAdaptive: boolean): Spending {
  if (!isAdaptive) return { ...spending, trials: 0 };
  return { ...spending, trialMovesPerCell: spending.trialMovesPerCell || TRIAL_LENGTH * spending.movesPerCell };
}

function forTiming({ growthScale, movesPerCell, ...others }: Spending): Spending {
  return { ...others, growthScale: growthScale / TIMED_WORK, movesPerCell: movesPerCell * TIMED_WORK };
}

export function budgetFor(model: Model, options: PlaceOptions, seconds: number): Budget {
  const { design, macros } = model;
  const cellCount = Math.max(design.cells.kind.filter((kind) => kind === CellKind.Movable).length - macros.length, 1);
  const { schedule = "adaptive", effort } = options;
  const start = startFor(options, cellCount, model);
  // With macros the cells are spread twice.
  const spreadings = model.movingMacros.length > 0 ? 2 : 1;
  const startCost = start === "analytic" ? spreadings * ANALYTIC_COST : 0;
  const usualMoves = usualMovesFor(cellCount, start);
  const affordable = (seconds * NOMINAL_MOVES_PER_SECOND) / ((usualMoves + startCost) * cellCount);
  const goesByTime = effort === undefined && seconds < Infinity;
  const asked = goesByTime ? MAX_WORK : WORK[(effort ?? (SETTINGS.effort.default as number)) - 1];
  const work = clamp(affordable, WORK[0], asked);

  const isAdaptive = schedule === "adaptive" && design.nets.count > 0;
  let spending = onOneRun(usualMoves * work);
  if (isAdaptive && start === "analytic") spending = onAnalyticStarts(usualMoves, work);
  else if (isAdaptive && start === "random" && cellCount <= MAX_RESTARTED_CELLS) {
    spending = onRestarts(design, cellCount, usualMoves * work);
  }
  if (options.timing && options.timingWeight !== 0 && affordable >= TIMED_WORK * work) spending = forTiming(spending);
  if (typeof options.start === "object") spending = besideGivenStart(spending, isAdaptive);
  const costOfStarts = spending.trials * (startCost / spending.growthScale + spending.trialMovesPerCell);
  const mayTile = isAdaptive && cellCount > MAX_UNTILED_CELLS;
  return {
    ...spending,
    start,
    startShare: costOfStarts / (costOfStarts + spending.movesPerCell),
    mayTile,
    threads: mayTile ? usefulTileThreads(cellCount) : 1,
    fillsTime: goesByTime && work < MAX_WORK,
  };
}
