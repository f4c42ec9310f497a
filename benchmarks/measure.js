import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const ANNEAL = fileURLToPath(new URL("../packages/cli/bin/anneal.js", import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL("./peak-memory.cjs", import.meta.url));
/** The flags of `place` that `check` must be given too. */
const MODEL_FLAGS = ["x-weight", "y-weight", "max-width", "gate-widths"];

function timed(command, args, options) {
  const started = performance.now();
  const result = spawnSync(command, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    ...options,
  });
  return { ...result, processSeconds: (performance.now() - started) / 1000 };
}

const lefFlags = ({ lefs }) => lefs.flatMap((lef) => ["--lef", lef]);
const extensionFor = ({ lefs }) => (lefs.length > 0 ? "def" : "pl");

/** Places a design in a process of its own, which starts, reads, places and writes within the measured time. */
export function place(design, settings, stem) {
  const placement = `${stem}.${extensionFor(design)}`;
  const args = ["place", design.path, ...lefFlags(design), ...design.flags, ...settings, "--json", "-o", placement];
  const { status, stdout, output, processSeconds } = timed(process.execPath, [
    "--require",
    PEAK_MEMORY,
    ANNEAL,
    ...args,
  ]);
  if (status !== 0 && status !== 1) throw new Error(`this failed: anneal ${args.join(" ")}`);
  if (!stdout) return { error: "could not be placed" };
  return { ...JSON.parse(stdout), placement, processSeconds, peakMegabytes: Number(output[3]) / 1024 };
}

/** The verdict of `anneal check` on a placement as it was written. */
export function check(design, placement, settings = [], moreFlags = []) {
  const options = Object.fromEntries(MODEL_FLAGS.map((name) => [name, { type: "string" }]));
  const { values } = parseArgs({ args: settings, options, strict: false });
  const flags = MODEL_FLAGS.flatMap((name) => (name in values ? [`--${name}`, values[name]] : []));
  const args = ["check", design.path, placement, ...lefFlags(design), ...flags, ...moreFlags, "--json"];
  const { stdout } = timed(process.execPath, [ANNEAL, ...args]);
  return stdout ? JSON.parse(stdout) : { error: "unreadable" };
}

export function samePlacement(run, other) {
  return !run.error && !other.error && readFileSync(run.placement).equals(readFileSync(other.placement));
}

/** Converting is not timed. A peer that fails is a result, not an error. */
export function runPeer(commandLine, design, settings, scratch) {
  const readsCopy = commandLine.includes("{aux}");
  const [aux, names] = ["aux", "names"].map((extension) => join(scratch, "peer", `design.${extension}`));
  const out = join(scratch, `peer.${readsCopy ? "pl" : extensionFor(design)}`);
  rmSync(out, { force: true });
  if (readsCopy)
    timed(process.execPath, [ANNEAL, "convert", design.path, ...lefFlags(design), "--portable", "-o", aux]);
  const words = { design: [design.path], flags: [...lefFlags(design), ...design.flags], aux: [aux], out: [out] };
  const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;
  const line = commandLine.replace(/\{(design|flags|aux|out)\}/g, (_, name) => words[name].map(quoted).join(" "));
  const { status, processSeconds } = timed(line, [], { shell: true, stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0 || !existsSync(out)) return { error: "failed" };
  return { processSeconds, ...check(design, out, settings, readsCopy ? ["--names", names] : []) };
}
