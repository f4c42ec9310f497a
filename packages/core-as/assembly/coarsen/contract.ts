// The nets between clusters. Nets on the same clusters become one, as heavy as all of them.
import { hash } from "../common/random";
import { Level } from "./level";

/** Nets are told apart by 64 bits of hash alone: a collision could only blur one coarse net. */
class NetTable {
  private readonly mask: i32;
  /** Pairs of a net's number plus 1 and the second half of its hash. */
  private readonly entries: StaticArray<i32>;

  constructor(maxNets: i32) {
    const size = 1 << (33 - clz(maxNets));
    this.mask = size - 1;
    this.entries = new StaticArray<i32>(2 * size);
  }

  /** The net that has this hash, which is `net` if none had it before. */
  intern(net: i32, place: i32, check: i32): i32 {
    const entries = this.entries;
    place &= this.mask;
    while (entries[2 * place] != 0 && entries[2 * place + 1] != check) place = (place + 1) & this.mask;
    if (entries[2 * place] == 0) {
      entries[2 * place] = net + 1;
      entries[2 * place + 1] = check;
    }
    return entries[2 * place] - 1;
  }
}

/** Overwrites the level's nets, and returns how many are left. */
export function contract(level: Level, clusterOf: StaticArray<i32>, clusters: i32): i32 {
  const firstPin = level.firstPin;
  const pinCell = level.pinCell;
  const weight = level.weight;
  const table = new NetTable(level.netCount);
  const lastNetOf = new StaticArray<i32>(clusters + 1).fill(-1);
  let nets = 0;
  for (let net = 0, pin = 0; net < level.netCount; net++) {
    let next = firstPin[nets];
    let place = 0;
    let check = 0;
    let members = 0;
    for (const end = firstPin[net + 1]; pin < end; pin++) {
      // The pins of macros and the fixed pins keep their offsets, so each counts by itself.
      const hasOffset = pinCell[pin] >= level.firstMacro;
      const cluster = hasOffset ? pinCell[pin] - level.cellCount + clusters : clusterOf[pinCell[pin]];
      const isNew = lastNetOf[cluster] != net;
      if (!isNew && !hasOffset) continue;
      lastNetOf[cluster] = net;
      members += i32(isNew);
      const key = hasOffset ? clusters + pin : cluster;
      place += hash(key + 1);
      check += hash(~key);
      level.pinX[next] = hasOffset ? level.pinX[pin] : 0;
      level.pinY[next] = hasOffset ? level.pinY[pin] : 0;
      pinCell[next++] = cluster;
    }
    if (members < 2) continue;
    const same = table.intern(nets, place, check);
    if (same < nets) {
      weight[same] += weight[net];
    } else {
      weight[nets] = weight[net];
      firstPin[++nets] = next;
    }
  }
  return nets;
}
