import { IS_GENERAL } from "@anneal/core-as/anneal-layout";
import { instantiateSync } from "@assemblyscript/loader";
import type { Backend } from "./backend.js";
import { PAGE_BYTES, lazyModule } from "./wasm-module.js";

export const annealModule = lazyModule(() => import("@anneal/core-as/anneal-wasm"));

type Loop = Pick<Backend, "prepare"> & Record<"annealPlain" | "annealGeneral", Backend["anneal"]>;

/** Later tiles may be a little larger. */
const HEADROOM = 1.25;

export class WasmBackend implements Backend {
  private words = new Int32Array(0);
  private loop!: Loop;

  constructor(private readonly module: WebAssembly.Module) {}

  /** It takes a new memory. Growing the old one would make V8 discard all optimised code that uses typed arrays. */
  reserve(bytes: number): Int32Array {
    if (bytes > this.words.byteLength) {
      const memory = new WebAssembly.Memory({ initial: Math.ceil((HEADROOM * bytes) / PAGE_BYTES) });
      const words = new Int32Array(memory.buffer);
      words.set(this.words);
      this.words = words;
      this.loop = instantiateSync<Loop>(this.module, { env: { memory } }).exports;
    }
    return this.words;
  }

  prepare(): void {
    this.loop.prepare();
  }

  anneal(moves: number, temperature: number): number {
    return (this.words[IS_GENERAL >> 2] ? this.loop.annealGeneral : this.loop.annealPlain)(moves, temperature);
  }
}
