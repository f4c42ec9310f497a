// Which global orders a design tries. The descent cannot leave the order that it first falls into, and which one that is
// depends on the coarsest clusters and on how their level begins.
import { clamp } from "../math/lists.js";
import type { Netlist } from "../problem/netlist.js";
import type { Level, PlacementRegion } from "./level.js";
import type { GlobalRequest, Opening } from "./refinement.js";

export interface OrderSearch {
  /** One for each order. */
  openings: Opening[];
  /** The orders share the levels down to this depth, and are compared there. */
  depth: number;
  /** How many of the shortest are then taken on to the cells themselves. */
  finalists: number;
}

/** So few cells find their global order as well without clusters. */
const MAX_UNCLUSTERED_CELLS = 2000;
/** With this many nets on fixed pins for each cell along its side, a design has its global order from them. */
const ORDERING_NETS_PER_SIDE = 5;
/** More cells than this would take too long to find that order one by one. */
const MAX_FLAT_CELLS = 40_000;

const SINGLE_OPENING = { penalty: 0.07, smoothing: 0.8 };
/** Each of these finds the best order of some designs and seldom that of others. */
const VARIED_OPENINGS = [
  { penalty: 0.06, smoothing: 1.8 },
  { penalty: 1.5, smoothing: 0.2 },
  { penalty: 2, smoothing: 0.7 },
  { penalty: 0.7, smoothing: 0.25 },
  { penalty: 0.06, smoothing: 1.8 },
];
/** A smaller design gains more from annealing for as long. */
const MIN_SEARCHED_CELLS = 5000;
/** Orders are compared on the coarsest level that has this many clusters, or else on the finest clusters. */
const COMPARED_CLUSTERS = 1400;
/** The orders that are tried may have, on that level, this share of the finest level's pins in all, or this many. */
const ORDERS_PINS = { share: 1.4, least: 300_000 };
/** Chance decides more in a small design, which can also afford to take several orders to the end: up to so many pins. */
const FINALISTS = { clustered: { pins: 190_000, most: 2 }, unclustered: { pins: 11400, most: 5 } };

export function isBestUnclustered({ cellCount, netCount, firstPin, pinCell }: Netlist): boolean {
  if (cellCount > MAX_FLAT_CELLS) return false;
  let fixedNets = 0;
  for (let net = 0; net < netCount; net++) fixedNets += Number(pinCell[firstPin[net + 1] - 1] === cellCount);
  return cellCount <= MAX_UNCLUSTERED_CELLS || fixedNets > ORDERING_NETS_PER_SIDE * Math.sqrt(cellCount);
}

export function orderSearchFor(levels: Level[], { packing }: PlacementRegion, request: GlobalRequest): OrderSearch {
  const { from, deadline, growthScale, reweigh, maxClusters = Infinity } = request;
  const repeated = (count: number): OrderSearch => ({
    openings: Array(count).fill(SINGLE_OPENING),
    depth: 0,
    finalists: 1,
  });
  // A sparse design sorts itself anew so thoroughly on the finest level that the choice would be lost.
  if (packing === "sparse" || from || deadline < Infinity || growthScale > 1) return repeated(1);
  const pins = levels[0].netlist.pinCell.length;
  // Weights that change on the way belong to one placement, so only one may reach the cells.
  const finalistsWithin = (limit: typeof FINALISTS.clustered): number =>
    reweigh ? 1 : clamp(Math.floor(limit.pins / pins), 1, limit.most);
  if (levels.length === 1) return repeated(finalistsWithin(FINALISTS.unclustered));
  const depth = Math.max(
    levels.slice(0, -1).findLastIndex(({ area }) => area.length >= COMPARED_CLUSTERS),
    1,
  );
  if (levels[0].area.length < MIN_SEARCHED_CELLS || levels[depth].area.length > maxClusters) return repeated(1);
  const orders = Math.max(ORDERS_PINS.share * pins, ORDERS_PINS.least) / levels[depth].netlist.pinCell.length;
  const openings = VARIED_OPENINGS.slice(0, Math.max(Math.floor(orders), 2));
  return { openings, depth, finalists: finalistsWithin(FINALISTS.clustered) };
}
