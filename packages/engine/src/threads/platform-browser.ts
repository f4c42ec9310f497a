import type { Platform } from "./platform.js";

export const platform: Platform = {
  usableThreads(requested) {
    const canWaitForThreads = globalThis.crossOriginIsolated && typeof document === "undefined";
    return canWaitForThreads ? (requested ?? navigator.hardwareConcurrency) : 1;
  },

  startHelper(onDeath) {
    const worker = new Worker(new URL("./helper-browser.js", import.meta.url), { type: "module" });
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message ?? "it could not be loaded");
    };
    return worker;
  },

  // A message, unlike a timer, is not held back in a hidden tab.
  compile: (base64) => WebAssembly.compile(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))),

  yieldToEvents: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(null);
    }),
};
