import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node loads the built packages itself. Vite would turn each use of an import into a call, in hot loops too.
    server: { deps: { external: [/\/packages\/[\w-]+\/dist\//] } },
    // Files that share a process also share its compiled and warmed-up engine.
    isolate: false,
    maxWorkers: "100%",
  },
});
