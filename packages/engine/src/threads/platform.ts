/** What the engine needs from Node or a browser. `#platform` resolves to the one for the host. */
export interface Platform {
  /** 1 where threads cannot share memory or this thread may not wait for them. */
  usableThreads(requested: number | undefined): number;
  startHelper(onDeath: (reason: string) => void): Helper;
  /** Compiles WASM that is held as base64. */
  compile(base64: string): WebAssembly.Module | Promise<WebAssembly.Module>;
  /** Lets signals and messages through. */
  yieldToEvents(): Promise<void>;
}

export interface Helper {
  postMessage(message: unknown): void;
  terminate(): unknown;
}
