// Loads the bundle's CommonJS chunks with the bytecode that the build stored beside them. On a small design, compiling
// the source would be a large part of the run.
const { existsSync, readFileSync, statSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const DIST = join(__dirname, "..", "dist");
/** These take milliseconds to load, and a small run never calls them. */
const SELDOM_USED = ["node:child_process", "node:stream", "node:worker_threads"];
const modules = new Map();

/**
 * Names the very binary that runs. V8 checks only its own version, and crashes on the bytecode of another release of
 * Node that shares that version. Under any other binary the source is compiled as usual.
 */
const RUNTIME = [
  process.version,
  process.platform,
  process.arch,
  statSync(process.execPath, { throwIfNoEntry: false })?.size,
].join("-");

function bytecodePath(filename) {
  return `${filename}.${RUNTIME}.bytecode`;
}

function compile(filename) {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const cache = bytecodePath(filename);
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

module.exports = { bytecodePath, compile, load };
