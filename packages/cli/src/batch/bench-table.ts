import type { Table } from "@anneal/engine/render";
import { improvement } from "../summary.js";
import { type FinishedRun, isFinished, recordNotes, type RunRecord } from "./records.js";

type Column = Table["columns"][number] & { of(run: FinishedRun): string | number | null };

const SEED: Column = { heading: "Seed", of: (run) => String(run.seed) };

const FIGURES: Column[] = [
  { heading: "Chip width", of: (run) => run.width },
  { heading: "Chip height", of: (run) => run.height },
  { heading: "Initial HPWL", of: (run) => run.initialHpwl },
  { heading: "Final HPWL", of: (run) => run.hpwl },
  { heading: "Improvement (%)", digits: 1, of: improvement },
  { heading: "Run time (s)", digits: 2, of: (run) => run.seconds },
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

/** Rows are sorted, so that the table is the same however the runs were split. */
export function benchTable(records: RunRecord[]): Table {
  const runs = records
    .filter(isFinished)
    .sort((a, b) => a.file.localeCompare(b.file, "en", { numeric: true }) || a.seed - b.seed);
  const sharesName = (run: FinishedRun): boolean =>
    runs.some((other) => other.design === run.design && other.file !== run.file);
  const columns: Column[] = [
    { heading: "Circuit", of: (run) => (sharesName(run) ? run.file : run.design) },
    ...(new Set(runs.map((run) => run.file)).size < runs.length ? [SEED] : []),
    ...FIGURES,
    ...(runs.some((run) => run.comparison) ? COMPARISON : []),
  ];
  return {
    columns: columns.map(({ heading, digits }) => ({ heading, digits })),
    rows: runs.map((run) => columns.map((column) => column.of(run))),
    notes: recordNotes(records),
  };
}
