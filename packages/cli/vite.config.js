import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { defineConfig } from "vite";
import { manifest, withoutPdfExtras, workerScripts } from "../../scripts/bundling.js";

/** Stores the bytecode of every chunk but the libraries for pictures and PDFs, which are large and seldom loaded. */
const bytecode = {
  name: "bytecode",
  writeBundle({ dir }, bundle) {
    const ours = Object.values(bundle).filter(({ moduleIds }) =>
      moduleIds?.some((id) => /packages.(cli|engine)/.test(id)),
    );
    // In a process of its own, because V8 accepts bytecode only under the flags with which it was made.
    execFileSync(process.execPath, ["store-bytecode.js", ...ours.map(({ fileName }) => join(dir, fileName))]);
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
        comments: false,
      },
    },
  },
});
