// Loads the bundle's CommonJS chunks with the bytecode that the build stored beside them. On a small design, compiling
// the source would be a large part of the run.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const DIST = join(__dirname, "..", "dist");
/** These take milliseconds to load, and a small run never calls them. */
const SELDOM_USED = ["node:child_process", "node:stream", "node:worker_threads"];
const modules = new Map();

/** V8 passes over bytecode from another version of itself, and compiles the source instead. */
function compile(filename) {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const cache = `${filename}.bytecode`;
  return new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
}

function load(id) {
  if (SELDOM_USED.includes(id)) return new Proxy({}, { get: (_, name) => require(id)[name] });
  if (!id.startsWith("./")) return require(id);
  if (!modules.has(id)) {
    const filename = join(DIST, id);
    const chunk = { exports: {} };
    modules.set(id, chunk);
    compile(filename).runInThisContext()(chunk.exports, load, chunk, filename, DIST);
  }
  return modules.get(id).exports;
}

module.exports = { compile, load };
