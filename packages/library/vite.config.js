// Bundles the engine with the parts of its dependencies that it uses. Whole, they would be many times its own size.
import { readFileSync } from "node:fs";
import { basename, posix } from "node:path";
import { defineConfig } from "vite";
import { COMPACT, manifest, withoutPdfExtras, workerScripts } from "../../scripts/bundling.js";
import engine from "../engine/package.json" with { type: "json" };

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

// Where the engine has a module for Node and one for browsers, both are entries, and the user's tools choose.
const hostModules = Object.values(engine.imports).flatMap(Object.values);
const imports = mapValues(engine.imports, (byHost) => mapValues(byHost, (path) => `./${basename(path)}`));
const entries = {
  index: engine.exports["."],
  render: engine.exports["./render"],
  ...Object.fromEntries(hostModules.map((path) => [basename(path, ".js"), path])),
};

/** Copies the declarations that the public types refer to. */
const publicTypes = {
  name: "public-types",
  generateBundle() {
    const modules = new Set(Object.values(engine.exports).map((path) => posix.relative("dist", path)));
    for (const path of modules) {
      const name = path.replace(/js$/, "d.ts");
      const source = readFileSync(`../engine/dist/${name}`, "utf8");
      for (const [, other] of source.matchAll(/"(\.[^"]+\.js)"/g)) modules.add(posix.join(path, "..", other));
      this.emitFile({ type: "asset", fileName: `types/${name}`, source });
    }
  },
};

export default defineConfig({
  plugins: [
    workerScripts,
    withoutPdfExtras,
    publicTypes,
    manifest({ type: "module", imports, sideEffects: ["./helper-*.js"] }),
  ],
  ssr: { noExternal: true, target: "webworker" },
  build: {
    ssr: true,
    target: "es2022",
    license: { fileName: "licenses.md" },
    rolldownOptions: {
      input: mapValues(entries, (path) => `../engine/${path}`),
      external: [/^node:/, ...Object.keys(imports)],
      output: { chunkFileNames: "[name]-[hash].js", ...COMPACT },
    },
  },
});
