import type { Design, Placement } from "../design/design.js";
import { clamp } from "../math/lists.js";
import { Analysis } from "./analysis.js";
import type { Timing } from "./model.js";
import { Sensitivity } from "./sensitivity.js";
import { isWired } from "./wire-model.js";

/** At a timing weight of 1, a path that is 1% faster is worth this many per cent more wire. */
const WIRE_PER_DELAY = 1;
/** Once the clock is met, speed is worth less: down to this share, as the slack nears that share of the path's delay. */
const LEAST_URGENCY = 0.25;
const AMPLE_SLACK = 0.01;
export const MAX_NET_WEIGHT = 64;
/** The critical paths shift as soon as they are pulled in, so weights are averaged. A new round counts at least this. */
const LEAST_NEW_SHARE = 0.12;

/** Net weights that trade wirelength for slack. */
export class TimingWeights {
  private readonly analysis: Analysis;
  private readonly sensitivity: Sensitivity;
  private readonly weights: Float32Array;
  private rounds = 0;

  constructor(
    design: Design,
    timing: Timing,
    private readonly timingWeight: number,
  ) {
    this.analysis = new Analysis(design, timing);
    this.sensitivity = new Sensitivity(this.analysis);
    this.weights = new Float32Array(design.nets.count).fill(1);
  }

  /** Whether any path is checked, and wires can slow it. */
  get hasEffect(): boolean {
    return this.analysis.worstCheck.length > 0 && this.analysis.timing.wires.capacitance > 0;
  }

  /** A factor of at least 1 for each of the design's nets. The next call overwrites the array. */
  update(placement: Placement): Float32Array {
    const { analysis, sensitivity, weights } = this;
    analysis.run(placement);
    const check = analysis.criticalCheck();
    if (check === undefined) return weights;
    const pathDelay = analysis.arrivalAtCheck(check) - analysis.timing.paths.offset[analysis.pathTo(check)[0]];
    if (!(pathDelay > 0)) return weights;
    sensitivity.calculate(analysis.slack[check], pathDelay);

    const { length, halfPerimeter } = analysis.parasitics;
    let wirelength = 0;
    for (let net = 0; net < weights.length; net++) wirelength += halfPerimeter[net];
    const urgency = clamp(1 - analysis.slack[check] / (AMPLE_SLACK * pathDelay), LEAST_URGENCY, 1);
    const scale = (urgency * this.timingWeight * WIRE_PER_DELAY * wirelength) / pathDelay;
    const share = Math.max(1 / ++this.rounds, LEAST_NEW_SHARE);
    for (let net = 0; net < weights.length; net++) {
      if (!isWired(analysis.design, analysis.timing.wires.capacitance, net)) continue;
      // The placer shortens half perimeters, and a tree of many pins shrinks by more than its half perimeter.
      const treePerHalfPerimeter = halfPerimeter[net] > 0 ? length[net] / halfPerimeter[net] : 1;
      const extra = scale * sensitivity.byLength[net] * treePerHalfPerimeter;
      weights[net] += share * (clamp(1 + extra, 1, MAX_NET_WEIGHT) - weights[net]);
    }
    return weights;
  }
}
