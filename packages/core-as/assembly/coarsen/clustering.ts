// First-choice clustering (Karypis and Kumar, 1999): each cell joins the neighbour that it is most tied to.
import { COUNTER_STEP, fraction, hash } from "../common/random";
import { Level } from "./level";

/** Larger nets say little about which cells belong together, and cost their size squared to score. */
const MAX_TIE_PINS = 12;
/** Scores are raised at random by up to this share, so that each seed clusters differently. */
const SCORE_NOISE: f32 = 0.7;
const NO_CELL = -1;

/** A cluster goes by the number of the cell that was first joined, its leader. Its area grows in the leader's. */
export class Clustering {
  /** A cell that has not joined any is its own. */
  private readonly leader: StaticArray<i32>;
  private readonly isJoined: StaticArray<bool>;
  private readonly hasNets: StaticArray<bool>;
  private readonly tie: StaticArray<f32>;
  private readonly neighbours: StaticArray<i32>;
  /** Each cell's nets that are small enough to tie it to others. */
  private readonly firstNet: StaticArray<i32>;
  private readonly nets: StaticArray<i32>;

  constructor(
    private readonly level: Level,
    private readonly maxArea: f32,
    private counter: u32,
  ) {
    const cellCount = level.cellCount;
    this.leader = new StaticArray<i32>(cellCount);
    this.isJoined = new StaticArray<bool>(cellCount);
    this.hasNets = new StaticArray<bool>(cellCount + 1);
    this.tie = new StaticArray<f32>(cellCount);
    this.neighbours = new StaticArray<i32>(cellCount + 1);
    this.firstNet = new StaticArray<i32>(cellCount + 3);
    this.nets = new StaticArray<i32>(level.firstPin[level.netCount]);
    for (let cell = 0; cell < cellCount; cell++) this.leader[cell] = cell;
    this.listNets();
  }

  private listNets(): void {
    const firstPin = this.level.firstPin;
    const pinCell = this.level.pinCell;
    const netCount = this.level.netCount;
    const firstNet = this.firstNet;
    for (let net = 0; net < netCount; net++) {
      const isSmall = i32(firstPin[net + 1] - firstPin[net] <= MAX_TIE_PINS);
      for (let pin = firstPin[net], end = firstPin[net + 1]; pin < end; pin++) {
        firstNet[pinCell[pin] + 2] += isSmall;
        this.hasNets[pinCell[pin]] = true;
      }
    }
    for (let cell = 2; cell < firstNet.length; cell++) firstNet[cell] += firstNet[cell - 1];
    for (let net = 0; net < netCount; net++) {
      if (firstPin[net + 1] - firstPin[net] > MAX_TIE_PINS) continue;
      for (let pin = firstPin[net], end = firstPin[net + 1]; pin < end; pin++) {
        const next = firstNet[pinCell[pin] + 1];
        firstNet[pinCell[pin] + 1] = next + 1;
        this.nets[next] = net;
      }
    }
  }

  /** Sums the cell's ties to each cluster, lists those clusters in `neighbours`, and returns how many they are. */
  private findTies(cell: i32): i32 {
    const level = this.level;
    const pinCell = level.pinCell;
    const tie = this.tie;
    let count = 0;
    for (let i = this.firstNet[cell], end = this.firstNet[cell + 1]; i < end; i++) {
      const net = this.nets[i];
      const from = level.firstPin[net];
      const to = level.firstPin[net + 1];
      const strength = max(level.weight[net] / f32(to - from - 1), f32.MIN_NORMAL_VALUE);
      for (let pin = from; pin < to; pin++) {
        if (pinCell[pin] >= level.firstMacro) continue;
        const other = this.leader[pinCell[pin]];
        this.neighbours[count] = other;
        count += i32(tie[other] == 0);
        tie[other] += strength;
      }
    }
    return count;
  }

  /** The cell itself if no cluster has room. */
  private bestCluster(cell: i32): i32 {
    const area = this.level.area;
    let best = cell;
    let bestScore: f32 = 0;
    for (let i = 0, count = this.findTies(cell); i < count; i++) {
      const other = this.neighbours[i];
      const joined = area[other] + area[cell];
      const score = (this.tie[other] / joined) * (1 + SCORE_NOISE * fraction((this.counter += COUNTER_STEP)));
      this.tie[other] = 0;
      if (score > bestScore && joined <= this.maxArea && other != cell) {
        best = other;
        bestScore = score;
      }
    }
    return best;
  }

  joinAll(): void {
    const area = this.level.area;
    const count = this.level.firstMacro;
    let cell = i32(hash(this.counter) % u32(count));
    let loner = NO_CELL;
    for (let i = 0; i < count; i++) {
      if (++cell == count) cell = 0;
      if (this.isJoined[cell]) continue;
      let best = this.bestCluster(cell);
      // Cells without any net can go anywhere, so they may as well go together.
      if (!this.hasNets[cell]) {
        if (loner == NO_CELL || area[loner] + area[cell] > this.maxArea) loner = cell;
        best = loner;
      }
      this.leader[cell] = best;
      this.isJoined[cell] = true;
      this.isJoined[best] = true;
      if (best != cell) area[best] += area[cell];
    }
  }

  /** Numbers the clusters in the order of their leaders, and returns how many they are. */
  finish(clusterOf: StaticArray<i32>): i32 {
    const leader = this.leader;
    const area = this.level.area;
    let clusters = 0;
    for (let cell = 0; cell < leader.length; cell++) {
      if (leader[cell] != cell) continue;
      area[clusters] = area[cell];
      clusterOf[cell] = clusters++;
    }
    for (let cell = 0; cell < leader.length; cell++) clusterOf[cell] = clusterOf[leader[cell]];
    return clusters;
  }
}
