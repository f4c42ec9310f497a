import { settingLabel, type Table } from "@anneal/engine/render";
import { improvement } from "../summary.js";
import { compareSettings, methodOf, namedSettings, unitsOf, withStatus } from "./context.js";
import { failureNotes, type FinishedRun, isFinished, type RunRecord, statusOf } from "./records.js";

type Column = Table["columns"][number] & { of(run: FinishedRun): string | number | null };

const FIGURES: Column[] = [
  { heading: "Chip width", of: (run) => run.width },
  { heading: "Chip height", of: (run) => run.height },
  { heading: "Initial HPWL", of: (run) => run.initialHpwl },
  { heading: "Final HPWL", of: (run) => run.hpwl },
  { heading: "Improvement (%)", digits: 1, of: improvement },
  { heading: "Run time (s)", digits: 2, of: (run) => run.seconds },
];

const TIMING: Column[] = [
  { heading: "Worst slack", digits: 3, of: (run) => run.worstSlack ?? null },
  { heading: "TNS", digits: 3, of: (run) => run.tns ?? null },
];

const COMPARISON: Column[] = [
  { heading: "WASM (moves/s)", digits: 0, of: (run) => run.comparison?.wasmMovesPerSecond ?? null },
  { heading: "TypeScript (moves/s)", digits: 0, of: (run) => run.comparison?.tsMovesPerSecond ?? null },
  {
    heading: "Ratio",
    digits: 2,
    of: ({ comparison }) =>
      comparison?.tsMovesPerSecond ? comparison.wasmMovesPerSecond / comparison.tsMovesPerSecond : null,
  },
  { heading: "Identical", of: ({ comparison }) => (comparison ? (comparison.identical ? "yes" : "no") : null) },
];

const seedOf = (record: RunRecord): number => (isFinished(record) ? record.seed : (record.settings?.seed ?? 0));

/** Rows are sorted, so that the table is the same however the runs were split. */
export function benchTable(records: RunRecord[], missing: string | undefined, forScripts: boolean): Table {
  const sorted = records.toSorted(
    (a, b) => a.file.localeCompare(b.file, "en", { numeric: true }) || seedOf(a) - seedOf(b),
  );
  const runs = sorted.filter(isFinished);
  const nameOf = ({ file }: RunRecord): string => {
    const design = runs.find((run) => run.file === file)?.design;
    return design === undefined || runs.some((other) => other.design === design && other.file !== file) ? file : design;
  };
  const { shared, differing } = compareSettings(sorted);
  const figures = [
    ...FIGURES,
    ...(runs.some((run) => run.timeUnit) ? TIMING : []),
    ...(runs.some((run) => run.comparison) ? COMPARISON : []),
  ];
  const table = {
    title: "Placement results",
    context: { ...shared, ...unitsOf(runs) },
    columns: [
      ...["Circuit", ...differing.map(settingLabel)].map((heading) => ({ heading })),
      ...figures.map(({ heading, digits }) => ({ heading, digits })),
    ],
    rows: sorted.map((record) => [
      nameOf(record),
      ...differing.map((name) => (name === "seed" ? String(seedOf(record)) : (namedSettings(record)[name] ?? null))),
      ...(isFinished(record) ? figures.map((column) => column.of(record)) : []),
    ]),
    notes: failureNotes(records),
    method: methodOf(runs),
  };
  return withStatus(table, sorted.map(statusOf), missing, forScripts);
}
