// Makes the next coarser level: clusters, and the nets between them.
import { type Random, hash } from "../math/random.js";
import { type Netlist, NetlistBuilder } from "../problem/netlist.js";
import { Clustering } from "./clustering.js";
import type { Level } from "./level.js";

export interface Coarsening {
  level: Level;
  /** The cluster of each cell of the finer level. */
  clusterOf: Int32Array;
}

/** The nets between clusters. Nets on the same clusters become one, as heavy as all of them. */
function contract({ netlist, macroCount }: Level, clusterOf: Int32Array, clusters: number): Netlist {
  const { cellCount, netCount, firstPin, pinCell } = netlist;
  const weight = netlist.weight.slice();
  // The pins of macros and the fixed pins keep their offsets, so each counts by itself.
  const firstMacro = cellCount - macroCount;
  const lastNetOf = new Int32Array(clusters).fill(-1);

  // Nets are reported apart by 64 bits of hash alone: a collision could only blur one coarse net.
  const mask = 2 ** (33 - Math.clz32(netCount)) - 1;
  const table = new Int32Array(2 * (mask + 1));
  for (let net = 0; net < netCount; net++) {
    let place = 0;
    let check = 0;
    let members = 0;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      const hasOffset = pinCell[pin] >= firstMacro;
      const member = hasOffset ? clusters + pin : clusterOf[pinCell[pin]];
      if (!hasOffset && lastNetOf[member] === net) continue;
      if (!hasOffset) lastNetOf[member] = net;
      place = (place + hash(member + 1)) | 0;
      check = (check + hash(~member)) | 0;
      members++;
    }
    if (members < 2) {
      weight[net] = 0;
      continue;
    }
    for (place &= mask; table[2 * place] !== 0 && table[2 * place + 1] !== check;) place = (place + 1) & mask;
    if (table[2 * place] === 0) {
      table[2 * place] = net + 1;
      table[2 * place + 1] = check;
    } else {
      weight[table[2 * place] - 1] += weight[net];
      weight[net] = 0;
    }
  }

  lastNetOf.fill(-1);
  const builder = new NetlistBuilder(clusters, netCount, pinCell.length);
  for (let net = 0; net < netCount; net++) {
    if (weight[net] === 0) continue;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      if (pinCell[pin] >= firstMacro) {
        builder.addPin(pinCell[pin] - cellCount + clusters, netlist.pinX[pin], netlist.pinY[pin]);
      } else if (lastNetOf[clusterOf[pinCell[pin]]] !== net) {
        lastNetOf[clusterOf[pinCell[pin]]] = net;
        builder.addPin(clusterOf[pinCell[pin]], 0, 0);
      }
    }
    builder.endNet(weight[net], net);
  }
  return builder.finish();
}

export function coarsen(level: Level, random: Random): Coarsening {
  const clustering = new Clustering(level, random);
  clustering.joinAll();
  const { clusterOf, clusterArea } = clustering.finish();
  const { macroCount } = level;
  const sizes = level.sizes.subarray(level.sizes.length - 2 * macroCount);
  return {
    level: { netlist: contract(level, clusterOf, clusterArea.length), area: clusterArea, sizes, macroCount },
    clusterOf,
  };
}
