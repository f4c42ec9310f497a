import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  worker: { format: "es" },
  // Examples stay files of their own, so that only the open one is fetched.
  build: { assetsInlineLimit: 0, license: { fileName: "licenses.txt" } },
  server: {
    headers: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
  },
});
