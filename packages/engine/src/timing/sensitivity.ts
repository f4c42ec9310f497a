import type { Analysis } from "./analysis.js";
import { NO_ARC } from "./delays.js";

/** Paths within about these shares of the critical path's delay count as critical too: at a gate, and among endpoints. */
const GATE_SOFTNESS = 0.006;
const ENDPOINT_SOFTNESS = 0.024;
/** The part of the objective that is the mean negative slack. The rest is the worst slack. */
const TNS_SHARE = 0.25;

/** Close to exp(-lead), but cheap, and the same on every JavaScript engine. */
function closeness(lead: number): number {
  if (lead >= 8) return 0;
  let value = 1 - lead / 8;
  value *= value;
  value *= value;
  return value * value;
}

/** Differentiates a smoothed worst slack by the length of each net, by running the analysis backwards. */
export class Sensitivity {
  /** For each net, the slack lost for each unit that its tree grows. */
  readonly byLength: Float64Array;
  // The slack lost for each unit of an arrival, a delay or a slew.
  private readonly byArrival: Float64Array;
  private readonly byArcDelay: Float64Array;
  private readonly byWireDelay: Float64Array;
  private readonly bySlew: Float64Array;
  private readonly stepCloseness: Float32Array;
  private readonly vertexCloseness: Float64Array;

  constructor(private readonly analysis: Analysis) {
    const { design, timing, delays } = analysis;
    this.byLength = new Float64Array(design.nets.count);
    this.byArrival = new Float64Array(timing.paths.vertexCount);
    this.byArcDelay = new Float64Array(delays.delay.length);
    this.byWireDelay = new Float64Array(delays.slew.length);
    this.bySlew = new Float64Array(delays.slew.length);
    this.stepCloseness = new Float32Array(timing.paths.to.length);
    this.vertexCloseness = new Float64Array(timing.paths.vertexCount);
  }

  /** For the analysis as it stands. `pathDelay` sets the scale of the smoothing. */
  calculate(worstSlack: number, pathDelay: number): void {
    const { byLength, byArrival, byArcDelay, byWireDelay, bySlew, vertexCloseness } = this;
    for (const values of [byLength, byArrival, byArcDelay, byWireDelay, bySlew, vertexCloseness]) values.fill(0);
    const perGateScale = 1 / (GATE_SOFTNESS * pathDelay);
    this.shareAmongChecks(this.endpointShares(worstSlack, 1 / (ENDPOINT_SOFTNESS * pathDelay)), perGateScale);
    this.compareSteps(perGateScale);
    this.shareAmongSteps();
    const { order, firstArc } = this.analysis.timing.gates;
    for (let i = 2 * order.length - 1; i >= 0; i--) {
      this.followNet(2 * order[i >> 1] + (i & 1), firstArc[i], firstArc[i + 1]);
    }
  }

  private endpointShares(worstSlack: number, perScale: number): Float64Array {
    const { worstCheck, slack } = this.analysis;
    const nearWorst = new Float64Array(worstCheck.length);
    const failing = new Float64Array(worstCheck.length);
    let [nearWorstSum, failingSum] = [0, 0];
    for (let i = 0; i < worstCheck.length; i++) {
      nearWorstSum += nearWorst[i] = closeness((slack[worstCheck[i]] - worstSlack) * perScale);
      failingSum += failing[i] = closeness(Math.max(0, slack[worstCheck[i]] - Math.max(worstSlack, 0)) * perScale);
    }
    return nearWorst.map(
      (share, i) => ((1 - TNS_SHARE) * share) / nearWorstSum + (TNS_SHARE * failing[i]) / failingSum,
    );
  }

  private shareAmongChecks(endpointShares: Float64Array, perScale: number): void {
    const { worstCheck, slack, marginBySlew, timing } = this.analysis;
    const { firstCheck, vertex, pinEdge } = timing.checks;
    for (let i = 0; i < worstCheck.length; i++) {
      const least = slack[worstCheck[i]];
      let sum = 0;
      for (let check = firstCheck[i]; check < firstCheck[i + 1]; check++)
        sum += closeness((slack[check] - least) * perScale);
      for (let check = firstCheck[i]; check < firstCheck[i + 1]; check++) {
        const share = (endpointShares[i] * closeness((slack[check] - least) * perScale)) / sum;
        this.byArrival[vertex[check]] += share;
        this.byWireDelay[pinEdge[check]] += share;
        this.bySlew[pinEdge[check]] += share * marginBySlew[check];
      }
    }
  }

  private compareSteps(perScale: number): void {
    const { analysis, stepCloseness, vertexCloseness } = this;
    const { to } = analysis.timing.paths;
    for (let step = 0; step < to.length; step++) {
      stepCloseness[step] = closeness((analysis.arrival[to[step]] - analysis.arrivalBy(step)) * perScale);
      vertexCloseness[to[step]] += stepCloseness[step];
    }
  }

  private shareAmongSteps(): void {
    const { byArrival, byArcDelay, stepCloseness, vertexCloseness } = this;
    const { from, to, arc } = this.analysis.timing.paths;
    for (let step = to.length - 1; step >= 0; step--) {
      const share = (byArrival[to[step]] * stepCloseness[step]) / vertexCloseness[to[step]];
      byArrival[from[step]] += share;
      byArcDelay[arc[step]] += share;
    }
  }

  /** From a net's pins back to its driver, and on to the inputs of its arcs. */
  private followNet(netEdge: number, fromArc: number, toArc: number): void {
    const { bySlew, byWireDelay, byArcDelay } = this;
    const { design, timing, delays, parasitics } = this.analysis;
    const { input } = timing.gates;
    const net = netEdge >> 1;
    const stepSlewSquare = delays.slewPerElmore * delays.slewPerElmore;
    let byDriverSlew = 0;
    let lostToResistance = 0;
    for (let pin = design.nets.firstPin[net]; pin < design.nets.firstPin[net + 1]; pin++) {
      const pinEdge = 2 * pin + (netEdge & 1);
      lostToResistance += byWireDelay[pinEdge] * delays.wireDelay[pinEdge];
      if (delays.slew[pinEdge] === 0) continue;
      const perSlew = bySlew[pinEdge] / delays.slew[pinEdge];
      byDriverSlew += perSlew * delays.driverSlew[netEdge];
      lostToResistance += perSlew * stepSlewSquare * parasitics.elmore[pin] * parasitics.elmore[pin];
    }
    let byLoad = byDriverSlew * delays.slewByLoad[netEdge];
    const slowest = delays.slowestArc[netEdge];
    if (slowest !== NO_ARC) bySlew[input[slowest]] += byDriverSlew * delays.slewBySlew[netEdge];
    for (let arc = fromArc; arc < toArc; arc++) {
      byLoad += byArcDelay[arc] * delays.delayByLoad[arc];
      bySlew[input[arc]] += byArcDelay[arc] * delays.delayBySlew[arc];
      byWireDelay[input[arc]] += byArcDelay[arc];
    }
    // A wire's own delay grows about in step with its length.
    const length = parasitics.length[net];
    this.byLength[net] += byLoad * timing.wires.capacitance + (length > 0 ? lostToResistance / length : 0);
  }
}
