// First-choice clustering (Karypis and Kumar, 1999): each cell joins the neighbour that it is most tied to.
import { type Netlist, NetlistBuilder } from "../problem/netlist.js";
import { groupBy } from "../math/lists.js";
import { type Random, hash } from "../math/random.js";
import { type Level, meanArea } from "./level.js";

/** Larger nets say little about which cells belong together, and cost their size squared to score. */
const MAX_TIE_PINS = 12;
/** No cluster grows beyond this many mean cells. */
const MAX_CLUSTER_CELLS = 6;
/** Scores are raised at random by up to this share, so that each seed clusters differently. */
const SCORE_NOISE = 0.1;
const UNASSIGNED = -1;

export interface Coarsening {
  level: Level;
  /** The cluster of each cell of the finer level. */
  clusterOf: Int32Array;
}

function cluster(level: Level, random: Random): { clusterOf: Int32Array; clusterArea: Float32Array } {
  const { netlist, area } = level;
  const { cellCount, firstPin, pinCell, weight } = netlist;
  const firstMacro = cellCount - level.macroCount;
  const netOfPin = new Int32Array(pinCell.length);
  for (let net = 0; net < netlist.netCount; net++) {
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) netOfPin[pin] = net;
  }
  const pinsOf = groupBy(pinCell, cellCount + 1);
  const maxArea = MAX_CLUSTER_CELLS * meanArea(level);
  // A cluster goes by the number of the cell that was first joined.
  const leader = new Int32Array(cellCount).fill(UNASSIGNED);
  const grownArea = area.slice();
  const tie = new Float32Array(cellCount);
  const neighbours = new Int32Array(cellCount);
  let loner = UNASSIGNED;
  for (let macro = firstMacro; macro < cellCount; macro++) leader[macro] = macro;

  const offset = random.below(cellCount);
  for (let i = 0; i < cellCount; i++) {
    const cell = (i + offset) % cellCount;
    if (leader[cell] !== UNASSIGNED) continue;
    let count = 0;
    for (let j = pinsOf.first[cell]; j < pinsOf.first[cell + 1]; j++) {
      const net = netOfPin[pinsOf.items[j]];
      const pins = firstPin[net + 1] - firstPin[net];
      if (pins > MAX_TIE_PINS) continue;
      const strength = weight[net] / (pins - 1);
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
        if (pinCell[pin] === cell || pinCell[pin] >= firstMacro) continue;
        const other = leader[pinCell[pin]] === UNASSIGNED ? pinCell[pin] : leader[pinCell[pin]];
        if (tie[other] === 0) neighbours[count++] = other;
        tie[other] += strength;
      }
    }
    let best = cell;
    let bestScore = 0;
    for (let j = 0; j < count; j++) {
      const other = neighbours[j];
      const joined = grownArea[other] + area[cell];
      const score = (tie[other] / joined) * (1 + SCORE_NOISE * random.fraction());
      tie[other] = 0;
      if (joined <= maxArea && score > bestScore) {
        best = other;
        bestScore = score;
      }
    }
    // Cells without any net can go anywhere, so they may as well go together.
    if (pinsOf.first[cell] === pinsOf.first[cell + 1]) {
      if (loner === UNASSIGNED || grownArea[loner] + area[cell] > maxArea) loner = cell;
      best = loner;
    }
    leader[cell] = leader[best] = best;
    if (best !== cell) grownArea[best] += area[cell];
  }

  const numberOf = new Int32Array(cellCount);
  let clusters = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    if (leader[cell] !== cell) continue;
    grownArea[clusters] = grownArea[cell];
    numberOf[cell] = clusters++;
  }
  return { clusterOf: leader.map((cell) => numberOf[cell]), clusterArea: grownArea.slice(0, clusters) };
}

/** The nets between clusters. Nets on the same clusters become one, as heavy as all of them. */
function contract({ netlist, macroCount }: Level, clusterOf: Int32Array, clusters: number): Netlist {
  const { cellCount, netCount, firstPin, pinCell } = netlist;
  const weight = netlist.weight.slice();
  // The pins of macros and the fixed pins keep their offsets, so each counts by itself.
  const firstMacro = cellCount - macroCount;
  const lastNetOf = new Int32Array(clusters).fill(-1);

  // Nets are reported apart by 64 bits of hash alone: a collision could only blur one coarse net.
  const mask = 2 ** (33 - Math.clz32(netCount)) - 1;
  const table = new Int32Array(2 * (mask + 1));
  for (let net = 0; net < netCount; net++) {
    let place = 0;
    let check = 0;
    let members = 0;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      const hasOffset = pinCell[pin] >= firstMacro;
      const member = hasOffset ? clusters + pin : clusterOf[pinCell[pin]];
      if (!hasOffset && lastNetOf[member] === net) continue;
      if (!hasOffset) lastNetOf[member] = net;
      place = (place + hash(member + 1)) | 0;
      check = (check + hash(~member)) | 0;
      members++;
    }
    if (members < 2) {
      weight[net] = 0;
      continue;
    }
    for (place &= mask; table[2 * place] !== 0 && table[2 * place + 1] !== check;) place = (place + 1) & mask;
    if (table[2 * place] === 0) {
      table[2 * place] = net + 1;
      table[2 * place + 1] = check;
    } else {
      weight[table[2 * place] - 1] += weight[net];
      weight[net] = 0;
    }
  }

  lastNetOf.fill(-1);
  const builder = new NetlistBuilder(clusters, netCount, pinCell.length);
  for (let net = 0; net < netCount; net++) {
    if (weight[net] === 0) continue;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      if (pinCell[pin] >= firstMacro) {
        builder.addPin(pinCell[pin] - cellCount + clusters, netlist.pinX[pin], netlist.pinY[pin]);
      } else if (lastNetOf[clusterOf[pinCell[pin]]] !== net) {
        lastNetOf[clusterOf[pinCell[pin]]] = net;
        builder.addPin(clusterOf[pinCell[pin]], 0, 0);
      }
    }
    builder.endNet(weight[net], net);
  }
  return builder.finish();
}

export function coarsen(level: Level, random: Random): Coarsening {
  const { clusterOf, clusterArea } = cluster(level, random);
  const { macroCount } = level;
  const sizes = level.sizes.subarray(level.sizes.length - 2 * macroCount);
  return {
    level: { netlist: contract(level, clusterOf, clusterArea.length), area: clusterArea, sizes, macroCount },
    clusterOf,
  };
}
