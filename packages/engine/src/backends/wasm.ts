import { IS_GENERAL } from "@anneal/core-as/anneal-layout";
import { instantiateSync } from "@assemblyscript/loader";
import type { Backend } from "./backend.js";
import { PAGE_BYTES, lazyModule } from "./wasm-module.js";

export const annealModule = lazyModule(() => import("@anneal/core-as/anneal-wasm"));

type Loop = Pick<Backend, "prepare"> & Record<"annealPlain" | "annealGeneral", Backend["anneal"]>;

export class WasmBackend implements Backend {
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private words = new Int32Array(this.memory.buffer);
  readonly prepare: Loop["prepare"];
  readonly anneal: Backend["anneal"];

  constructor(module: WebAssembly.Module) {
    const { exports } = instantiateSync<Loop>(module, { env: { memory: this.memory } });
    this.prepare = exports.prepare;
    this.anneal = (moves, temperature) =>
      (this.words[IS_GENERAL >> 2] ? exports.annealGeneral : exports.annealPlain)(moves, temperature);
  }

  reserve(bytes: number): Int32Array {
    if (bytes > this.words.byteLength) {
      this.memory.grow(Math.ceil((bytes - this.words.byteLength) / PAGE_BYTES));
      this.words = new Int32Array(this.memory.buffer);
    }
    return this.words;
  }
}
