import { execFile } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

/** Runs an `anneal ...` line as a shell would, and returns what it prints. */
export async function shell(line, cwd = ROOT) {
  const script = `anneal() { "$NODE" "$ANNEAL" "$@"; }; ${line}`;
  const env = { ...process.env, NODE: process.execPath, ANNEAL: join(ROOT, "packages/cli/bin/anneal.js") };
  return (await promisify(execFile)("sh", ["-c", script], { cwd, env })).stdout;
}
