import type { BackendName } from "../settings.js";
import { TwinBackend } from "./twin/index.js";
import { WasmBackend, annealModule } from "./wasm.js";

/** The annealing loop over one tile, whose memory image `@anneal/core-as/anneal-layout` describes. */
export interface Backend {
  /** The image, grown to at least this size. Growing keeps its contents but not earlier views of it. */
  reserve(bytes: number): Int32Array;
  /** Computes every net's box; call it once the tile is written. */
  prepare(): void;
  /** Tries this many moves and returns the change in cost. */
  anneal(moves: number, temperature: number): number;
}

/** What any thread needs to make a backend: the compiled loop, or null for the TypeScript twin. */
export type BackendSource = WebAssembly.Module | null;

export async function loadBackend(name: BackendName): Promise<BackendSource> {
  return name === "wasm" ? annealModule() : null;
}

export function createBackend(source: BackendSource): Backend {
  return source ? new WasmBackend(source) : new TwinBackend();
}
