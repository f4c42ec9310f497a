// Usage: node scripts/turbo.js TASK
// Runs a task in every package, and installs first on a fresh clone. A script, since shells differ in how they set
// variables.
import { spawnSync } from "child_process";
import { existsSync } from "fs";

const TURBO = "node_modules/turbo/bin/turbo";

function run(command, args, options) {
  // Standard output is left to the command that follows, such as `npm start -- --json` or `npm pack --json`.
  const { status } = spawnSync(command, args, { stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) process.exit(status || 1);
}

// The range of `engines`. On other versions the bundler fails with a message that does not say why.
const [major, minor] = process.versions.node.split(".").map(Number);
if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22)) {
  console.error(`error: this is Node ${process.versions.node}; Anneal needs Node 20 (from 20.19), or 22.12 or later`);
  process.exit(2);
}

if (!existsSync(TURBO)) run("npm ci --include=dev --ignore-scripts --no-audit --no-fund", [], { shell: true });
run(process.execPath, [TURBO, "run", process.argv[2], "--output-logs=errors-only"], {
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", DO_NOT_TRACK: "1" },
});
