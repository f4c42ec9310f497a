import { defineConfig } from "vite";

/** Gives each worker script, in the command or the engine, a file of the same name in the bundle. */
const workerScripts = {
  name: "worker-scripts",
  async transform(code, id) {
    for (const [, fileName] of code.matchAll(/new URL\("\.\/([\w-]+\.js)", import\.meta\.url\)/g)) {
      const script = await this.resolve(`./${fileName}`, id);
      this.emitFile({ type: "chunk", id: script.id, fileName });
    }
  },
};

// Node takes about a millisecond to load each module, so the command and what it uses are bundled into a few.
export default defineConfig({
  plugins: [workerScripts],
  // pdfkit reads its fonts from its own folder.
  ssr: { noExternal: true, external: ["pdfkit"] },
  build: {
    ssr: "src/main.ts",
    target: "node20",
    license: { fileName: "licenses.md" },
    rolldownOptions: { output: { chunkFileNames: "[name]-[hash].js" } },
  },
});
