// Nesterov's method on wirelength + penalty x density energy, as in ePlace (Lu et al., DAC 2014).
import * as L from "@anneal/core-as/analytic-layout";
import { exp } from "../math/portable.js";
import type { SharedJob } from "../threads/pool.js";
import type { Field } from "./field.js";
import type { PlacementRegion } from "./level.js";

/** Smoothing is this many bins at an overflow of 0.1, and grows by e to this power per unit of overflow. */
const SMOOTHING_BINS = { solid: 0.6, sparse: 0.85 };
const SM = { coarsest: 1, middle: 1, finest: 1.3 };
const SG = { coarsest: 3.5, middle: 3.5, finest: 3.5 };
/** In bins or smoothing lengths, for when there is no estimate of the curvature. */
const FIRST_STEP = 0.2;

export class Descent {
  /** The share of the cells' area that exceeds the room in its bins. */
  overflow = 1;
  hpwl = 0;
  private step = 0;
  private acceleration = 1;

  constructor(
    private readonly field: Field,
    private readonly sharedJob: SharedJob,
    /** The share of the estimated best step that is taken. */
    private readonly stepScale: number,
    private readonly packing: PlacementRegion["packing"],
 private readonly kind: "coarsest"|"middle"|"finest",
  ) {}

  /** Runs a task over `items`, and returns the total of its chunks' sums. */
  private async run(task: number, items: number, itemsPerChunk: number): Promise<number> {
    const chunks = Math.ceil(items / itemsPerChunk);
    if (this.field.plan.threads > 1) await this.sharedJob.run(task, chunks);
    else this.sharedJob.runAlone(task, chunks);
    return this.field.total(chunks);
  }

  /** Takes one step, then the gradient at the new point. The first call only takes the gradient. */
  async iterate(penalty: number): Promise<void> {
    const { field } = this;
    const { level, bins, fillerCount, cellArea } = field.plan;
    const nodes = level.netlist.cellCount + 1 + fillerCount;
    const binSide = (bins.width + bins.height) / 2;
    const acceleration = (1 + Math.sqrt(4 * this.acceleration * this.acceleration + 1)) / 2;
    field.set(L.MOMENTUM, (this.acceleration - 1) / acceleration);
    field.set(L.STEP, this.step);
    this.acceleration = acceleration;
    const moved = await this.run(L.TASK_ADVANCE, nodes, L.NODES_PER_CHUNK);

    this.overflow =
      ((await this.run(L.TASK_TRANSFORM, bins.rows, L.ROWS_PER_CHUNK)) * bins.width * bins.height) / cellArea;
    await this.run(L.TASK_SOLVE, bins.columns, L.COLUMNS_PER_CHUNK);
    await this.run(L.TASK_TRANSFORM_BACK, bins.rows, L.ROWS_PER_CHUNK);

    const smoothing =
      SM[this.kind] * SMOOTHING_BINS[this.packing] * binSide * exp(SG[this.kind] * (Math.min(this.overflow, 1) - 0.1));
    field.set(L.SMOOTHING, smoothing);
    field.set(L.PENALTY, penalty);
    this.hpwl = await this.run(L.TASK_PULL, level.netlist.netCount, L.NETS_PER_CHUNK);
    const change = await this.run(L.TASK_GRADIENT, nodes, L.NODES_PER_CHUNK);

    // Distance over change of gradient estimates the inverse of the curvature.
    const estimate = Math.sqrt(moved / change) * this.stepScale;
    this.step =
      this.step > 0 && estimate > 0 ? Math.min(estimate, 2 * this.step) : FIRST_STEP * Math.min(smoothing, binSide);
  }
}
