import { mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tableMarkdown, tableText } from "@anneal/engine/render";
import { Command } from "commander";
import { selectDesigns, SETS } from "./designs.js";
import { check, place, runPeer, samePlacement } from "./measure.js";
import { setTables } from "./tables.js";

const MORE_HELP = `
Generated sets: ${SETS.generated.join(", ")}. Other sizes can be named:
  optimum-SIDE               SIDE x SIDE cells, whose optimal wirelength is known
  taps-CELLS-FILL-PITCH      a chip FILL per cent full, with a tap cell every PITCH sites and a planted layout
Public sets: ${SETS.public.join(", ")}.
  benchmarks/references.json says where each file comes from and where it goes in the folder.

Any other flag, such as --effort 10, goes to anneal place. Put those last.

Examples, after "npm run benchmark --":
  optimum-100 optimum-1000 taps-10000-95-30
  optimum-316 --repeat 5 --against "--threads 1" --threads 2
  ~/circuits dreamplace openroad --markdown
  ~/circuits apex4 --against "--backend ts"
  ~/circuits dreamplace --peer "my-placer {aux} {out}"`;

const program = new Command("npm run benchmark --")
  .usage("[folder] [names...] [options]")
  .description("Place designs one at a time, and compare with reference figures. Ratios below 1 mean shorter wires.")
  .argument("[folder]", "a folder of public circuits; without one, only generated designs are placed")
  .argument("[names...]", "sets or designs (default: all sets)")
  .option("--repeat <n>", "time each design this often and keep the median", "1")
  .option("--against <flags>", "place each design again with these flags added, and compare")
  .option(
    "--peer <command>",
    "time this shell command too; it reads {design} with {flags}, or {aux}, a portable Bookshelf copy, and writes {out}",
  )
  .option("--keep <folder>", "keep the generated designs and the placements there")
  .option("--markdown", "print the tables as Markdown")
  .addHelpText("after", MORE_HELP);

const { operands, unknown: settings } = program.parseOptions(process.argv.slice(2));
const options = program.opts();
const repeat = Number(options.repeat);
if (settings.includes("--help") || settings.includes("-h")) program.help();
if (!Number.isInteger(repeat) || repeat < 1) program.error("error: --repeat must be a whole number from 1");

// npm runs scripts in the repository's root; paths mean what they meant where the user typed them.
process.chdir(process.env.INIT_CWD ?? ".");
const folder = statSync(operands[0] ?? "", { throwIfNoEntry: false })?.isDirectory() ? operands.shift() : undefined;
const scratch = options.keep ?? mkdtempSync(join(tmpdir(), "anneal-benchmark-"));
mkdirSync(scratch, { recursive: true });

/** The contenders take turns, so that the compared times see the same machine. */
function measure(design) {
  console.error(`placing ${design.name}`);
  const stem = join(scratch, `${design.name}-placed`);
  const rounds = Array.from({ length: repeat }, () => ({
    run: place(design, settings, stem),
    against: options.against && place(design, [...settings, ...options.against.trim().split(/\s+/)], `${stem}-against`),
    peer: options.peer && runPeer(options.peer, design, settings, scratch),
  }));
  const [run, against, peer] = ["run", "against", "peer"].map(
    (who) => rounds.map((round) => round[who]).sort((a, b) => a.processSeconds - b.processSeconds)[repeat >> 1],
  );
  const verdict = run.error ? {} : check(design, run.placement, settings);
  const isLegal = verdict.legal === true && Math.abs(verdict.hpwl - run.hpwl) <= 1e-9 * run.hpwl;
  return { design, run, isLegal, against: against && { ...against, identical: samePlacement(run, against) }, peer };
}

try {
  const rows = selectDesigns(operands, folder, scratch).map(measure);
  const tables = setTables(rows).map((table) => (options.markdown ? tableMarkdown(table) : tableText(table)));
  process.stdout.write(tables.join("\n"));
  if (!rows.every(({ isLegal }) => isLegal)) process.exitCode = 1;
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
} finally {
  if (!options.keep) rmSync(scratch, { recursive: true, force: true });
}
