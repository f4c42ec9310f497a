// Runs the kernel's iterations on wirelength + penalty x density energy, and shares their tasks among the threads.
import * as L from "@anneal/core-as/analytic-layout";
import type { SharedJob } from "../threads/pool.js";
import type { Field } from "./field.js";

/** With fewer, passing the nodes and the grid between cores takes longer than the work on them. */
const MIN_SHARED_NODES = 5000;

export class Descent {
  /** By task. */
  private readonly chunks = new Int32Array(L.TASK_GRADIENT + 1);
  private readonly isShared: boolean[];

  constructor(
    private readonly field: Field,
    private readonly sharedJob: SharedJob,
    stepScale: number,
    smoothingBins: number,
  ) {
    const { chunks } = this;
    const { level, bins, fillerCount, threads } = field.plan;
    const nodes = level.netlist.cellCount + 1 + fillerCount;
    chunks[L.TASK_ADVANCE] = chunks[L.TASK_GRADIENT] = Math.ceil(nodes / L.NODES_PER_CHUNK);
    chunks[L.TASK_TRANSFORM] = chunks[L.TASK_TRANSFORM_BACK] = bins.rows / L.ROWS_PER_CHUNK;
    chunks[L.TASK_SOLVE] = Math.ceil(bins.columns / L.COLUMNS_PER_CHUNK);
    chunks[L.TASK_PULL] = Math.ceil(level.netlist.netCount / L.NETS_PER_CHUNK);
    this.isShared = Array.from(chunks, (_, task) => threads > 1 && (task === L.TASK_PULL || nodes >= MIN_SHARED_NODES));
    field.set(L.STEP_SCALE, stepScale);
    field.set(L.SMOOTHING_BINS, smoothingBins);
  }

  /** The share of the cells' area that exceeds the room in its bins. */
  get overflow(): number {
    return this.field.get(L.OVERFLOW);
  }

  get hpwl(): number {
    return this.field.get(L.HPWL);
  }

  /** Takes one step, then the gradient at the new point. The first call only takes the gradient. */
  async iterate(logPenalty: number): Promise<void> {
    const { field, chunks, sharedJob } = this;
    field.set(L.LOG_PENALTY, logPenalty);
    for (let task = 0; task < chunks.length; task++) {
      if (this.isShared[task]) await sharedJob.run(task, chunks[task]);
      else sharedJob.runAlone(task, chunks[task]);
      field.kernel.finishTask(task, chunks[task]);
    }
  }
}
