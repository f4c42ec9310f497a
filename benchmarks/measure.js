import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const ANNEAL = fileURLToPath(new URL("../packages/cli/bin/anneal.js", import.meta.url));
const PEAK_MEMORY = new URL("./peak-memory.js", import.meta.url).href;
/** The checker keeps an object per pin. */
const CHECKER_HEAP = "--max-old-space-size=8192";

function timed(command, args, options) {
  const started = performance.now();
  const result = spawnSync(command, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    ...options,
  });
  return { ...result, processSeconds: (performance.now() - started) / 1000 };
}

function node(args) {
  const result = timed(process.execPath, args);
  if (!result.stdout) throw new Error(`no result from: node ${args.join(" ")}`);
  return result;
}

const benchArguments = (paths, settings, folder) => [
  ANNEAL,
  "bench",
  ...paths,
  "--json",
  "--placements",
  folder,
  ...settings,
];

/** Places the designs on all cores. Gives each one's JSON line, in order. */
export function bench(paths, settings, folder) {
  const { stdout } = node(benchArguments(paths, settings, folder));
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Places one design in a process of its own, which starts, reads, places and writes within the measured time. */
export function timedBench(path, settings, folder) {
  const { stdout, output, processSeconds } = node([
    "--import",
    PEAK_MEMORY,
    ...benchArguments([path], settings, folder),
  ]);
  return { ...JSON.parse(stdout), processSeconds, peakMegabytes: Number(output[3]) / 1024 };
}

export function samePlacement(run, other) {
  return !run.error && !other.error && readFileSync(run.placement).equals(readFileSync(other.placement));
}

/** The independent checker's verdict, under those of the settings that it knows. */
export function check(tools, designPath, placementPath, settings) {
  const options = Object.fromEntries(["x-weight", "y-weight", "max-width"].map((name) => [name, { type: "string" }]));
  const { values } = parseArgs({ args: settings, options, strict: false });
  const flags = Object.keys(options).flatMap((name) => (name in values ? [`--${name}`, values[name]] : []));
  // The checker stays silent if its path has a link in it.
  const checker = realpathSync(join(tools, "check-placement.mjs"));
  return JSON.parse(node([CHECKER_HEAP, checker, designPath, placementPath, ...flags]).stdout);
}

/** Converting is not timed. A peer that fails is a result, not an error. */
export function runPeer(commandLine, designPath, scratch) {
  const paths = {
    design: designPath,
    aux: join(scratch, "peer", "design.aux"),
    pl: join(scratch, "peer", "placed.pl"),
  };
  rmSync(join(scratch, "peer"), { recursive: true, force: true });
  node([ANNEAL, "convert", designPath, "-o", paths.aux]);
  const line = commandLine.replace(/\{(design|aux|pl)\}/g, (_, name) => `'${paths[name].replaceAll("'", "'\\''")}'`);
  const { status, processSeconds } = timed(line, [], { shell: true, stdio: ["ignore", "ignore", "inherit"] });
  return status === 0 && existsSync(paths.pl) ? { processSeconds, placement: paths.pl } : { error: "failed" };
}
