import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Platform } from "./platform.js";

export const platform: Platform = {
  usableThreads: (requested) => requested ?? availableParallelism(),

  startHelper(onDeath) {
    // The parent's own flags, such as --input-type, may not apply to a file.
    const worker = new Worker(new URL("./helper-node.js", import.meta.url), { execArgv: [] });
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`it exited with status ${code}`));
    return worker;
  },

  // Functions are compiled only when first called, so this is quicker than waiting for another thread.
  compile: (base64) => new WebAssembly.Module(Buffer.from(base64, "base64")),

  yieldToEvents: () => new Promise((resolve) => setImmediate(resolve)),
};
