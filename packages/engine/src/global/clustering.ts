// First-choice clustering (Karypis and Kumar, 1999): each cell joins the neighbour that it is most tied to.
import { type Groups, sequence } from "../math/lists.js";
import type { Random } from "../math/random.js";
import type { Netlist } from "../problem/netlist.js";
import { type Level, meanArea } from "./level.js";

/** Larger nets say little about which cells belong together, and cost their size squared to score. */
const MAX_TIE_PINS = 12;
/** No cluster grows beyond this many mean cells. */
const MAX_CLUSTER_CELLS = 6;
/** Scores are raised at random by up to this share, so that each seed clusters differently. */
const SCORE_NOISE = 0.1;
const NO_CELL = -1;

/** For each cell, the nets that are small enough to tie it to others. */
function tyingNets({ cellCount, netCount, firstPin, pinCell }: Netlist): Groups & { hasNets: Uint8Array } {
  const first = new Int32Array(cellCount + 3);
  const hasNets = new Uint8Array(cellCount + 1);
  for (let net = 0; net < netCount; net++) {
    const isSmall = Number(firstPin[net + 1] - firstPin[net] <= MAX_TIE_PINS);
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      first[pinCell[pin] + 2] += isSmall;
      hasNets[pinCell[pin]] = 1;
    }
  }
  for (let cell = 2; cell < first.length; cell++) first[cell] += first[cell - 1];
  const items = new Int32Array(first[cellCount + 2]);
  for (let net = 0; net < netCount; net++) {
    if (firstPin[net + 1] - firstPin[net] > MAX_TIE_PINS) continue;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) items[first[pinCell[pin] + 1]++] = net;
  }
  return { first, items, hasNets };
}

/** A cluster goes by the number of the cell that was first joined, its leader. */
export class Clustering {
  /** A cell that has not joined any is its own. */
  private readonly leader: Int32Array;
  private readonly isJoined: Uint8Array;
  private readonly grownArea: Float32Array;
  private readonly tie: Float32Array;
  private readonly neighbours: Int32Array;
  private readonly nets: ReturnType<typeof tyingNets>;
  private readonly firstMacro: number;
  private readonly maxArea: number;

  constructor(
    private readonly level: Level,
    private readonly random: Random,
  ) {
    const { cellCount } = level.netlist;
    this.firstMacro = cellCount - level.macroCount;
    this.maxArea = MAX_CLUSTER_CELLS * meanArea(level);
    this.leader = sequence(cellCount);
    this.isJoined = new Uint8Array(cellCount).fill(1, this.firstMacro);
    this.grownArea = level.area.slice();
    this.tie = new Float32Array(cellCount);
    this.neighbours = new Int32Array(cellCount);
    this.nets = tyingNets(level.netlist);
  }

  /** Sums the cell's ties to each cluster, lists those clusters in `neighbours`, and returns how many they are. */
  private findTies(cell: number): number {
    const { leader, tie, neighbours, firstMacro } = this;
    const { firstPin, pinCell, weight } = this.level.netlist;
    const { first, items } = this.nets;
    let count = 0;
    for (let i = first[cell]; i < first[cell + 1]; i++) {
      const [from, to] = [firstPin[items[i]], firstPin[items[i] + 1]];
      const strength = weight[items[i]] / (to - from - 1);
      for (let pin = from; pin < to; pin++) {
        if (pinCell[pin] === cell || pinCell[pin] >= firstMacro) continue;
        const other = leader[pinCell[pin]];
        if (tie[other] === 0) neighbours[count++] = other;
        tie[other] += strength;
      }
    }
    return count;
  }

  /** The cell itself if no cluster has room. */
  private bestCluster(cell: number): number {
    const { tie, neighbours, grownArea, maxArea, random } = this;
    const area = this.level.area[cell];
    let best = cell;
    let bestScore = 0;
    for (let i = 0, count = this.findTies(cell); i < count; i++) {
      const other = neighbours[i];
      const joined = grownArea[other] + area;
      const score = (tie[other] / joined) * (1 + SCORE_NOISE * random.fraction());
      tie[other] = 0;
      if (joined <= maxArea && score > bestScore) {
        best = other;
        bestScore = score;
      }
    }
    return best;
  }

  joinAll(): void {
    const { leader, isJoined, grownArea, maxArea } = this;
    const { area } = this.level;
    const offset = this.random.below(area.length);
    let loner = NO_CELL;
    for (let i = 0; i < area.length; i++) {
      const cell = (i + offset) % area.length;
      if (isJoined[cell]) continue;
      let best = this.bestCluster(cell);
      // Cells without any net can go anywhere, so they may as well go together.
      if (!this.nets.hasNets[cell]) {
        if (loner === NO_CELL || grownArea[loner] + area[cell] > maxArea) loner = cell;
        best = loner;
      }
      leader[cell] = best;
      isJoined[cell] = isJoined[best] = 1;
      if (best !== cell) grownArea[best] += area[cell];
    }
  }

  /** Numbers the clusters in the order of their leaders. */
  finish(): { clusterOf: Int32Array; clusterArea: Float32Array } {
    const { leader, grownArea } = this;
    const clusterOf = new Int32Array(leader.length);
    let clusters = 0;
    for (let cell = 0; cell < leader.length; cell++) {
      if (leader[cell] !== cell) continue;
      grownArea[clusters] = grownArea[cell];
      clusterOf[cell] = clusters++;
    }
    for (let cell = 0; cell < leader.length; cell++) clusterOf[cell] = clusterOf[leader[cell]];
    return { clusterOf, clusterArea: grownArea.slice(0, clusters) };
  }
}
