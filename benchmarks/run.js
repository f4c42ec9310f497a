import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { tableMarkdown, tableText } from "@anneal/engine/render";
import { Command } from "commander";
import { selectDesigns } from "./designs.js";
import { bench, check, runPeer, samePlacement, timedBench } from "./measure.js";
import { setTables } from "./tables.js";

const EXAMPLES = `
Any other flag, such as --effort 10 or --compare-backends, goes to anneal bench. Put those last.

Examples, after "npm run benchmark -- ../shared/benchmarks":
  grid iscas85 --check
  grid --schedule classic
  c17 c432 c499 c880 c1355
  apex4 --time --repeat 5
  apex4 --compare-backends
  ibm10 --against "--threads 1" --threads 2
  large bookshelf --check --peer "my-placer {aux} {pl}"
  optimum-100 optimum-316 optimum-1450 --time --check`;

const program = new Command("npm run benchmark --")
  .description("Compare anneal bench with targets.tsv. Ratios below 1 mean shorter wires than the target.")
  .argument("<folder>", "the benchmarks folder, with targets.tsv in it and tools/ beside it")
  .argument("[names...]", "sets or designs of targets.tsv, or optimum-SIDE for a generated design (default: all sets)")
  .option("--check", "confirm every HPWL and its legality with tools/check-placement.mjs")
  .option("--time", "run one design at a time, and measure the whole process and its peak memory")
  .option("--repeat <n>", "time each design this often and keep the median", "1")
  .option("--against <flags>", "time each design again with these flags added, and compare")
  .option("--peer <command>", "time this shell command too; it reads {aux} (Bookshelf) or {design}, and writes {pl}")
  .option("--markdown", "print the tables as Markdown")
  .addHelpText("after", EXAMPLES);

const { operands, unknown: settings } = program.parseOptions(process.argv.slice(2));
const options = program.opts();
const repeat = Number(options.repeat);
if (settings.includes("--help") || settings.includes("-h")) program.help();
if (operands.length === 0) program.help({ error: true });
if (!Number.isInteger(repeat) || repeat < 1) program.error("error: --repeat must be a whole number from 1");
if (settings.some((flag) => flag.startsWith("--seeds"))) program.error("error: give one --seed at a time");

// npm runs scripts in the repository's root; paths mean what they meant where the user typed them.
process.chdir(process.env.INIT_CWD ?? ".");
const folder = resolve(operands[0]);
const tools = join(folder, "..", "tools");
const scratch = mkdtempSync(join(tmpdir(), "anneal-benchmark-"));

function medianOf(measure) {
  const runs = Array.from({ length: repeat }, measure).sort((a, b) => a.processSeconds - b.processSeconds);
  return runs[Math.floor(repeat / 2)];
}

/** Everything on one design runs back to back, so that the compared times see the same machine. */
function timeDesign(design) {
  console.error(`timing ${design.name}`);
  const row = { design, run: medianOf(() => timedBench(design.path, settings, join(scratch, "ours"))) };
  if (options.against) {
    const otherSettings = [...settings, ...options.against.trim().split(/\s+/)];
    const other = medianOf(() => timedBench(design.path, otherSettings, join(scratch, "against")));
    row.against = { ...other, identical: samePlacement(row.run, other) };
  }
  if (options.peer) {
    const peer = medianOf(() => runPeer(options.peer, design.path, scratch));
    row.peer = peer.error ? peer : { ...peer, ...check(tools, design.path, peer.placement, settings) };
  }
  return row;
}

function measureAll(designs) {
  if (options.time || options.against || options.peer || repeat > 1) return designs.map(timeDesign);
  const paths = designs.map(({ path }) => path);
  return bench(paths, settings, scratch).map((run, index) => ({ design: designs[index], run }));
}

function confirm({ design, run }) {
  const { legal, hpwl } = check(tools, design.path, run.placement, settings);
  return legal && Math.abs(hpwl - run.hpwl) <= 1e-9 * hpwl;
}

try {
  const rows = measureAll(selectDesigns(folder, tools, operands.slice(1), scratch));
  if (options.check) for (const row of rows) row.confirmed = !row.run.error && confirm(row);
  const tables = setTables(rows).map(options.markdown ? tableMarkdown : tableText);
  process.stdout.write(tables.join("\n"));
  const isSound = ({ run, confirmed }) => run.legal && confirmed !== false && run.comparison?.identical !== false;
  if (!rows.every(isSound)) process.exitCode = 1;
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
