import { pick } from "../math/lists.js";
import type { Random } from "../math/random.js";
import { Coarsener } from "./coarsen.js";
import type { Level } from "./level.js";

/** Few enough clusters to untangle as a whole, and enough to keep the design's structure. */
const COARSEST_CELLS = 1000;
/** A level that keeps more than this share of the cells is not worth its time. */
const MAX_KEPT_SHARE = 0.8;

/** A level with more than one in this many of the finer one's cells only serves to make the next. */
const MIN_LEVEL_RATIO = 2.5;

/** A design at ever coarser levels, the cells themselves first. */
export class Hierarchy {
  readonly levels: Level[];
  /** For each level but the last, the cluster of each of its cells in the next. */
  readonly clusterOf: Int32Array[] = [];

  private coarsener?: Coarsener;

  constructor(finest: Level) {
    this.levels = [finest];
  }

  /** Adds a coarser level if the last is too fine or at `keptDepth`, up to which levels stay. Returns whether it did. */
  async deepen(random: Random, keptDepth = 0): Promise<boolean> {
    const last = this.levels.at(-1)!;
    const isFirstOfBranch = keptDepth > 0 && this.levels.length === keptDepth + 1;
    if (last.netlist.cellCount - last.macroCount <= COARSEST_CELLS && !isFirstOfBranch) return false;
    this.coarsener ??= await Coarsener.forLevel(last);
    const { level, clusterOf } = this.coarsener.coarsen(last, random);
    if (level.netlist.cellCount > MAX_KEPT_SHARE * clusterOf.length) return false;
    const finer = this.levels.at(-2);
    if (finer && this.levels.length > keptDepth + 1 && finer.area.length < MIN_LEVEL_RATIO * clusterOf.length) {
      this.levels.pop();
      this.clusterOf.push(pick(clusterOf, this.clusterOf.pop()!));
    } else {
      this.clusterOf.push(clusterOf);
    }
    this.levels.push(level);
    return true;
  }

  /** The same levels down to this depth, and clusters of its own beyond. */
  async branchAt(depth: number, random: Random): Promise<Hierarchy> {
    const branch = new Hierarchy(this.levels[0]);
    branch.levels.push(...this.levels.slice(1, depth + 1));
    branch.clusterOf.push(...this.clusterOf.slice(0, depth));
    branch.coarsener = this.coarsener;
    while (await branch.deepen(random, depth));
    return branch;
  }

  /** The centre of gravity of each cluster of the coarsest level, from the cells' (x, y) pairs. */
  coarsestPositions(positions: Float32Array): Float32Array {
    return this.clusterOf.reduce((finer, clusterOf, depth) => {
      const [fine, coarse] = [this.levels[depth].area, this.levels[depth + 1].area];
      const coarser = new Float32Array(2 * coarse.length);
      for (let i = 0; i < finer.length; i++) {
        const cluster = clusterOf[i >> 1];
        coarser[2 * cluster + (i & 1)] += (finer[i] * fine[i >> 1]) / coarse[cluster];
      }
      return coarser;
    }, positions);
  }

  /** The cluster that holds a cell at this depth. */
  ancestor(cell: number, depth: number): number {
    for (let level = 0; level < depth; level++) cell = this.clusterOf[level][cell];
    return cell;
  }
}
