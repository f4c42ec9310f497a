import type { Design, Placement } from "../design/design.js";
import { OptionError } from "../errors.js";
import { Delays } from "./delays.js";
import { NO_TABLE, ORIGIN, type Timing } from "./model.js";
import { Parasitics } from "./parasitics.js";
import { FIRST, FIRST_BY_X, LOOK_UP_SIZE, lookUp } from "./tables.js";

/** Static timing analysis of one design, for placement after placement. */
export class Analysis {
  readonly parasitics: Parasitics;
  readonly delays: Delays;
  /** For each vertex, the latest arrival at its net's driver. */
  readonly arrival: Float64Array;
  /** For each check: its slack, and the slope of its setup margin over the slew. */
  readonly slack: Float64Array;
  readonly marginBySlew: Float32Array;
  /** For each endpoint, the check with the least slack. */
  readonly worstCheck: Int32Array;

  constructor(
    readonly design: Design,
    readonly timing: Timing,
  ) {
    if (timing?.wires?.pinLoad?.length !== design.pins.cell.length || timing.wires.root.length !== design.nets.count) {
      throw new OptionError("timing", "must be what readTiming gave for this design");
    }
    this.parasitics = new Parasitics(design, timing.wires);
    this.delays = new Delays(design, timing, this.parasitics);
    this.arrival = new Float64Array(timing.paths.vertexCount);
    this.slack = new Float64Array(timing.checks.vertex.length);
    this.marginBySlew = new Float32Array(this.slack.length);
    this.worstCheck = new Int32Array(timing.checks.firstCheck.length - 1);
  }

  run(placement: Placement): void {
    this.parasitics.estimate(placement);
    this.delays.calculate();
    this.propagate();
    this.check();
  }

  /** When the paths through a step reach its end. */
  arrivalBy(step: number): number {
    const { from, arc, offset } = this.timing.paths;
    return this.arrival[from[step]] + offset[step] + this.delays.delay[arc[step]];
  }

  arrivalAtCheck(check: number): number {
    const { vertex, pinEdge } = this.timing.checks;
    return this.arrival[vertex[check]] + this.delays.wireDelay[pinEdge[check]];
  }

  private propagate(): void {
    const { arrival } = this;
    const { to } = this.timing.paths;
    arrival.fill(-Infinity);
    arrival[ORIGIN] = 0;
    for (let step = 0; step < to.length; step++) {
      const time = this.arrivalBy(step);
      if (time > arrival[to[step]]) arrival[to[step]] = time;
    }
  }

  private check(): void {
    const { slack, worstCheck } = this;
    const { firstCheck, pinEdge, deadline, marginTable, clockSlew } = this.timing.checks;
    const found = new Float64Array(LOOK_UP_SIZE);
    for (let endpoint = 0; endpoint < worstCheck.length; endpoint++) {
      worstCheck[endpoint] = firstCheck[endpoint];
      for (let check = firstCheck[endpoint]; check < firstCheck[endpoint + 1]; check++) {
        slack[check] = deadline[check] - this.arrivalAtCheck(check);
        if (marginTable[check] !== NO_TABLE) {
          lookUp(this.timing.tables, marginTable[check], this.delays.slew[pinEdge[check]], clockSlew[check], found);
          slack[check] -= found[FIRST];
          this.marginBySlew[check] = found[FIRST_BY_X];
        }
        if (slack[check] < slack[worstCheck[endpoint]]) worstCheck[endpoint] = check;
      }
    }
  }

  /** The check with the least slack of all; nothing if no path is checked. */
  criticalCheck(): number | undefined {
    const { slack, worstCheck } = this;
    return worstCheck.length > 0 ? worstCheck.reduce((a, b) => (slack[b] < slack[a] ? b : a)) : undefined;
  }

  /** The steps of the latest path to a check, from its start. */
  pathTo(check: number): number[] {
    const { from, to } = this.timing.paths;
    const steps: number[] = [];
    let vertex = this.timing.checks.vertex[check];
    for (let step = to.length - 1; step >= 0 && vertex !== ORIGIN; step--) {
      if (to[step] !== vertex || this.arrivalBy(step) !== this.arrival[vertex]) continue;
      steps.push(step);
      vertex = from[step];
    }
    return steps.reverse();
  }
}
