import { type Design, type Placement, pinX, pinY } from "../design/design.js";
import type { WireModel } from "./model.js";
import { SteinerTree } from "./steiner.js";
import { isWired } from "./wire-model.js";

/** A wire load leaves no capacitance at the driver. OpenSTA then credits the gate with about half the shielding. */
const WIRE_LOAD_SHIELDING = 0.5;
/** A tree takes time by the square of its pins, and a large one changes slowly, so it is kept for some rounds. */
const LARGE_NET_PINS = 32;
const LARGE_NET_ROUNDS = 4;

/** The resistance and capacitance of every net in one placement. */
export class Parasitics {
  /** For each net: the length of its tree, its half perimeter, and its wire's capacitance. */
  readonly length: Float64Array;
  readonly halfPerimeter: Float64Array;
  readonly capacitance: Float64Array;
  /** For each pin, the Elmore delay from the driver. */
  readonly elmore: Float64Array;
  /** For each net, the mean of that delay and of its square over all its capacitance. */
  readonly meanElmore: Float64Array;
  readonly meanSquareElmore: Float64Array;
  private rounds = 0;
  private readonly tree: SteinerTree;
  // For each node of the tree.
  private readonly nodeOfPin: Int32Array;
  private readonly ownLoad: Float64Array;
  private readonly loadBelow: Float64Array;
  private readonly nodeElmore: Float64Array;

  constructor(
    private readonly design: Design,
    private readonly model: WireModel,
  ) {
    const { count, firstPin } = design.nets;
    const perNet = (): Float64Array => new Float64Array(count);
    [this.length, this.halfPerimeter, this.capacitance] = [perNet(), perNet(), perNet()];
    [this.meanElmore, this.meanSquareElmore] = [perNet(), perNet()];
    this.elmore = new Float64Array(design.pins.cell.length);
    let mostPins = 1;
    for (let net = 0; net < count; net++) {
      if (isWired(design, model.capacitance, net)) mostPins = Math.max(mostPins, firstPin[net + 1] - firstPin[net]);
      else this.guess(net);
    }
    this.tree = new SteinerTree(mostPins);
    this.nodeOfPin = new Int32Array(mostPins);
    [this.ownLoad, this.loadBelow, this.nodeElmore] = [0, 1, 2].map(() => new Float64Array(2 * mostPins));
  }

  /** The first estimate is exact. Later ones renew only some of the large nets. */
  estimate(placement: Placement): void {
    const { count, firstPin } = this.design.nets;
    const round = this.rounds++;
    for (let net = 0; net < count; net++) {
      const isLarge = firstPin[net + 1] - firstPin[net] > LARGE_NET_PINS;
      if (isLarge && round > 0 && (net + round) % LARGE_NET_ROUNDS !== 0) continue;
      if (!isWired(this.design, this.model.capacitance, net)) continue;
      this.growTree(placement, net);
      this.reduceTree(net);
    }
  }

  /** A pin without a position, as a port may be, is taken to lie at the root. */
  private growTree(placement: Placement, net: number): void {
    const { design, tree, nodeOfPin } = this;
    const first = design.nets.firstPin[net];
    const count = design.nets.firstPin[net + 1] - first;
    const root = this.model.root[net] - first;
    let nodes = 0;
    for (let i = 0; i < count; i++) {
      const member = i === 0 ? root : i <= root ? i - 1 : i;
      const x = pinX(design, placement, first + member);
      const y = pinY(design, placement, first + member);
      nodeOfPin[member] = Number.isNaN(x + y) ? 0 : nodes;
      if (Number.isNaN(x + y)) continue;
      tree.x[nodes] = x;
      tree.y[nodes++] = y;
    }
    tree.grow(Math.max(nodes, 1));
    this.halfPerimeter[net] = tree.halfPerimeter;
  }

  private reduceTree(net: number): void {
    const { tree, nodeOfPin, ownLoad, loadBelow, nodeElmore } = this;
    const { capacitance, resistance, pinLoad } = this.model;
    const { parent, order, span, size } = tree;
    const first = this.design.nets.firstPin[net];
    const count = this.design.nets.firstPin[net + 1] - first;
    for (let node = 0; node < size; node++) ownLoad[node] = loadBelow[node] = 0;
    for (let i = 0; i < count; i++) ownLoad[nodeOfPin[i]] += pinLoad[first + i];
    let length = 0;
    for (let i = size - 1; i > 0; i--) {
      const node = order[i];
      const half = (capacitance * span[node]) / 2;
      length += span[node];
      ownLoad[node] += half;
      ownLoad[parent[node]] += half;
      loadBelow[node] += ownLoad[node];
      loadBelow[parent[node]] += loadBelow[node];
    }
    let sum = 0;
    let squares = 0;
    for (let i = 1; i < size; i++) {
      const node = order[i];
      const elmore = nodeElmore[parent[node]] + resistance * span[node] * loadBelow[node];
      nodeElmore[node] = elmore;
      sum += ownLoad[node] * elmore;
      squares += ownLoad[node] * elmore * elmore;
    }
    for (let i = 0; i < count; i++) this.elmore[first + i] = nodeElmore[nodeOfPin[i]];
    const load = ownLoad[0] + loadBelow[0];
    this.length[net] = length;
    this.capacitance[net] = capacitance * length;
    this.meanElmore[net] = load > 0 ? sum / load : 0;
    this.meanSquareElmore[net] = load > 0 ? squares / load : 0;
  }

  private guess(net: number): void {
    const { root, pinLoad, fixedLoad, guessedCapacitance, guessedSharedResistance, guessedOwnResistance } = this.model;
    const [first, end] = [this.design.nets.firstPin[net], this.design.nets.firstPin[net + 1]];
    const wire = (this.capacitance[net] = guessedCapacitance[net]);
    const load = wire + (fixedLoad[2 * net] + fixedLoad[2 * net + 1]) / 2;
    for (let pin = first; pin < end && load > 0; pin++) {
      if (pin === root[net]) continue;
      const own = pinLoad[pin] + wire / (end - first - 1);
      const elmore = (this.elmore[pin] = guessedSharedResistance[net] * load + guessedOwnResistance[net] * own);
      this.meanElmore[net] += (WIRE_LOAD_SHIELDING * own * elmore) / load;
      this.meanSquareElmore[net] += (WIRE_LOAD_SHIELDING * own * elmore * elmore) / load;
    }
  }
}
