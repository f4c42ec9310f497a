import type { Design } from "../design/design.js";
import { log } from "../math/portable.js";
import { tailFactors } from "./driver-tail.js";
import type { Timing } from "./model.js";
import type { Parasitics } from "./parasitics.js";
import { FIRST, FIRST_BY_X, FIRST_BY_Y, LOOK_UP_SIZE, lookUp, SECOND, SECOND_BY_X, SECOND_BY_Y } from "./tables.js";

export const NO_ARC = -1;
/** The part of a full swing's time over which the effective capacitance draws the same charge as the net. */
const CHARGING_SHARE = 0.4;

/** Slews and delays, with the slopes that say how they depend on each other. */
export class Delays {
  /** By `DelayGraph.input`. */
  readonly slew: Float64Array;
  readonly wireDelay: Float64Array;
  /** For each arc: the delay of the gate and of the wire before it, and its slopes. */
  readonly delay: Float64Array;
  readonly delayBySlew: Float32Array;
  readonly delayByLoad: Float32Array;
  /** For each net edge: the slew at the driver, the arc that sets it, and its slopes. */
  readonly driverSlew: Float64Array;
  readonly slowestArc: Int32Array;
  readonly slewBySlew: Float32Array;
  readonly slewByLoad: Float32Array;
  /** The slew of a step after a wire, for each unit of Elmore delay. */
  readonly slewPerElmore: number;
  private readonly chargingPerSlew: number;
  private readonly tails: Float64Array;
  private readonly found = new Float64Array(LOOK_UP_SIZE);

  constructor(
    private readonly design: Design,
    private readonly timing: Timing,
    private readonly parasitics: Parasitics,
  ) {
    const { input, fixedSlews } = timing.gates;
    const { slewLow, slewHigh, slewDerate } = timing.wires;
    const [pinEdges, netEdges] = [2 * design.pins.cell.length, 2 * design.nets.count];
    this.slew = new Float64Array(pinEdges + fixedSlews.length);
    this.slew.set(fixedSlews, pinEdges);
    this.wireDelay = new Float64Array(this.slew.length);
    this.delay = new Float64Array(input.length);
    [this.delayBySlew, this.delayByLoad] = [new Float32Array(input.length), new Float32Array(input.length)];
    this.driverSlew = new Float64Array(netEdges);
    this.slowestArc = new Int32Array(netEdges);
    [this.slewBySlew, this.slewByLoad] = [new Float32Array(netEdges), new Float32Array(netEdges)];
    this.tails = tailFactors(slewLow, slewHigh);
    this.slewPerElmore = log((1 - slewLow) / (1 - slewHigh)) / slewDerate;
    this.chargingPerSlew = (CHARGING_SHARE * slewDerate) / (slewHigh - slewLow);
  }

  calculate(): void {
    const { order, firstArc } = this.timing.gates;
    for (let i = 0; i < 2 * order.length; i++) {
      const netEdge = 2 * order[i >> 1] + (i & 1);
      this.drive(netEdge, firstArc[i], firstArc[i + 1]);
      this.reachPins(netEdge);
    }
  }

  private drive(netEdge: number, fromArc: number, toArc: number): void {
    const { found, slew, wireDelay, delay, delayBySlew, delayByLoad, parasitics, tails } = this;
    const { tables, gates, wires } = this.timing;
    const net = netEdge >> 1;
    const load = wires.fixedLoad[netEdge] + parasitics.capacitance[net];
    // The net as a pi model: a share of the load lies behind a resistance, with this time constant.
    const mean = parasitics.meanElmore[net];
    const timeConstant = mean > 0 ? parasitics.meanSquareElmore[net] / mean : 0;
    let worstSlew = 0;
    let slowest = NO_ARC;
    for (let arc = fromArc; arc < toArc; arc++) {
      const input = gates.input[arc];
      lookUp(tables, gates.table[arc], slew[input], load, found);
      delay[arc] = wireDelay[input] + found[FIRST];
      delayBySlew[arc] = found[FIRST_BY_X];
      delayByLoad[arc] = found[FIRST_BY_Y];
      let outSlew = found[SECOND];
      if (mean > 0 && outSlew > 0) {
        const shieldedLoad = (load * mean) / (timeConstant + this.chargingPerSlew * outSlew);
        delay[arc] -= shieldedLoad * found[FIRST_BY_Y];
        const share = (Math.abs(found[FIRST_BY_Y]) * load + mean) / (outSlew * wires.slewDerate);
        outSlew *= tails[(Math.min(share, 1) * (tails.length - 1) + 0.5) | 0];
      }
      if (outSlew <= worstSlew) continue;
      worstSlew = outSlew;
      slowest = arc;
      this.slewBySlew[netEdge] = found[SECOND_BY_X];
      this.slewByLoad[netEdge] = found[SECOND_BY_Y];
    }
    this.driverSlew[netEdge] = worstSlew;
    this.slowestArc[netEdge] = slowest;
  }

  /** A wire delays a slow ramp by its Elmore delay, and a step by ln 2 of that. */
  private reachPins(netEdge: number): void {
    const { firstPin } = this.design.nets;
    const { slew, wireDelay, slewPerElmore } = this;
    const { elmore } = this.parasitics;
    const driverSlew = this.driverSlew[netEdge];
    for (let pin = firstPin[netEdge >> 1]; pin < firstPin[(netEdge >> 1) + 1]; pin++) {
      const pinEdge = 2 * pin + (netEdge & 1);
      const stepSlew = slewPerElmore * elmore[pin];
      const square = driverSlew * driverSlew + stepSlew * stepSlew;
      slew[pinEdge] = Math.sqrt(square);
      wireDelay[pinEdge] = square > 0 ? elmore[pin] * (1 - ((1 - Math.LN2) * stepSlew * stepSlew) / square) : 0;
    }
  }
}
