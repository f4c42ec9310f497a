import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { defineConfig } from "vite";
import { COMPACT, manifest, withoutPdfExtras, workerScripts } from "../../scripts/bundling.js";

/** Stores the bytecode of the chunks that every run loads. It is twice their size, which the others do not repay. */
const bytecode = {
  name: "bytecode",
  writeBundle({ dir }, bundle) {
    const chunks = new Set(["main.js"]);
    for (const chunk of chunks) for (const name of bundle[chunk].imports) if (name in bundle) chunks.add(name);
    // In a process of its own, because V8 accepts bytecode only under the flags with which it was made.
    execFileSync(process.execPath, ["store-bytecode.js", ...Array.from(chunks, (name) => join(dir, name))]);
  },
};

// Node is slow to load many modules, and slower with ES modules, so the command is bundled into a few CommonJS ones.
export default defineConfig({
  plugins: [workerScripts, withoutPdfExtras, manifest({ type: "commonjs" }), bytecode],
  ssr: { noExternal: true },
  build: {
    ssr: "src/main.ts",
    target: "node20",
    license: { fileName: "licenses.md" },
    rolldownOptions: {
      output: {
        format: "cjs",
        dynamicImportInCjs: false,
        entryFileNames: "[name].js",
        chunkFileNames: "[name]-[hash].js",
        ...COMPACT,
      },
    },
  },
});
