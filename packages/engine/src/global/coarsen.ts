// Has the clustering kernel make each next coarser level.
import { instantiateSync } from "@assemblyscript/loader";
import { PAGE_BYTES, lazyModule } from "../backends/wasm-module.js";
import { sum } from "../math/lists.js";
import type { Random } from "../math/random.js";
import { type Level, meanArea } from "./level.js";

export interface Coarsening {
  level: Level;
  /** The cluster of each cell of the finer level. */
  clusterOf: Int32Array;
}

type Kernel = {
  reserve(words: number): number;
  coarsen(...addressesAndSettings: number[]): void;
};

/** No cluster grows beyond this many mean cells. */
const MAX_CLUSTER_CELLS = 6;
/** What the kernel needs in all. With less its memory would grow, which makes V8 discard its optimised code. */
const WORDS = { perCell: 8, perNet: 10, perPin: 4 };

const coarsenModule = lazyModule(() => import("@anneal/core-as/coarsen-wasm"));

export class Coarsener {
  private constructor(
    private readonly kernel: Kernel,
    private readonly memory: WebAssembly.Memory,
  ) {}

  /** For this level and any coarser one. */
  static async forLevel({ netlist: { cellCount, netCount, pinCell } }: Level): Promise<Coarsener> {
    const words = WORDS.perCell * cellCount + WORDS.perNet * netCount + WORDS.perPin * pinCell.length;
    const memory = new WebAssembly.Memory({ initial: Math.ceil((4 * words) / PAGE_BYTES) + 1 });
    return new Coarsener(instantiateSync<Kernel>(await coarsenModule(), { env: { memory } }).exports, memory);
  }

  /** Returns the arrays' addresses. */
  private write(arrays: (Int32Array | Float32Array)[]): number[] {
    let next = this.kernel.reserve(sum(arrays.map(({ length }) => length))) >>> 0;
    return arrays.map(({ buffer, byteOffset, byteLength }) => {
      new Uint8Array(this.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), next);
      return (next += byteLength) - byteLength;
    });
  }

  coarsen(fine: Level, random: Random): Coarsening {
    const { netlist, macroCount, sizes } = fine;
    const addresses = this.write([
      Int32Array.of(netlist.cellCount, netlist.netCount),
      netlist.firstPin,
      netlist.pinCell,
      netlist.pinX,
      netlist.pinY,
      netlist.weight,
      fine.area,
      new Int32Array(netlist.cellCount),
    ]);
    this.kernel.coarsen(...addresses, macroCount, MAX_CLUSTER_CELLS * meanArea(fine), random.below(2 ** 32));

    const ints = (address: number, length: number): Int32Array =>
      new Int32Array(this.memory.buffer, address, length).slice();
    const floats = (address: number, length: number): Float32Array => new Float32Array(ints(address, length).buffer);
    const [counts, firstPins, pinCell, pinX, pinY, weight, area, clusterOf] = addresses;
    const [cellCount, netCount] = ints(counts, 2);
    const firstPin = ints(firstPins, netCount + 1);
    const pinCount = firstPin[netCount];
    return {
      level: {
        netlist: {
          cellCount,
          netCount,
          firstPin,
          weight: floats(weight, netCount),
          pinCell: ints(pinCell, pinCount),
          pinX: floats(pinX, pinCount),
          pinY: floats(pinY, pinCount),
        },
        area: floats(area, cellCount),
        sizes: sizes.subarray(sizes.length - 2 * macroCount),
        macroCount,
      },
      clusterOf: ints(clusterOf, netlist.cellCount),
    };
  }
}
