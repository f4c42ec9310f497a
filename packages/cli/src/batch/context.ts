// What a table says about its runs, besides their figures.
import { SETTINGS, type Settings } from "@anneal/engine";
import { settingLabel, settingsUsed, type Table } from "@anneal/engine/render";
import { type FinishedRun, isFinished, type RunRecord } from "./records.js";

/** These are named even at their defaults. */
const ALWAYS_NAMED = ["schedule", "effort", "coolingRate", "seed"];
/** These do not change a result. */
const NEVER_NAMED = ["threads", "lef"];

const START_METHODS = {
  random: "Annealing starts from a random legal placement.",
  analytic: `Annealing starts from the analytic placement, which ${meaning("start", "analytic")}.`,
};

function meaning(setting: "start" | "schedule", choice: string): string | undefined {
  const info = SETTINGS[setting];
  return info.type === "choice" ? info.meanings?.[choice] : undefined;
}

/** A run's settings as text, without those that have their usual values. */
export function namedSettings(record: RunRecord): Record<string, string> {
  const settings = record.settings ?? (isFinished(record) ? { schedule: record.schedule, seed: record.seed } : {});
  const defaults = settingsUsed({ schedule: settings.schedule });
  const isNamed = ([name, value]: [string, unknown]): boolean =>
    ALWAYS_NAMED.includes(name) || (!NEVER_NAMED.includes(name) && value !== defaults[name as keyof Settings]);
  const entries = Object.entries({ schedule: settings.schedule, ...settings }).filter(
    ([, value]) => value !== undefined,
  );
  return Object.fromEntries(entries.filter(isNamed).map(([name, value]) => [name, String(value)]));
}

/** The settings that all runs share, by label, and the names of those in which they differ. */
export function compareSettings(records: RunRecord[]): { shared: Record<string, string>; differing: string[] } {
  const all = records.map(namedSettings).filter((settings) => Object.keys(settings).length > 0);
  const names = [...new Set(all.flatMap(Object.keys))];
  const differing = names.filter((name) => all.some((settings) => settings[name] !== all[0][name]));
  const shared = names.filter((name) => !differing.includes(name)).map((name) => [settingLabel(name), all[0][name]]);
  return { shared: Object.fromEntries(shared), differing };
}

/** The units that all runs share. */
export function unitsOf(runs: FinishedRun[]): Record<string, string> {
  const units = Object.entries({ "Length unit": "unit", "Slack unit": "timeUnit" } as const);
  const isShared = ([, field]: (typeof units)[number]): boolean => runs.every((run) => run[field] === runs[0][field]);
  return Object.fromEntries(
    units.filter(isShared).flatMap(([label, field]) => (runs[0]?.[field] ? [[label, String(runs[0][field])]] : [])),
  );
}

export function methodOf(runs: FinishedRun[]): string[] {
  const schedules = [...new Set(runs.map(({ schedule }) => schedule))].filter((name) => meaning("schedule", name));
  const starts = Object.entries(START_METHODS).filter(([start]) => runs.some((run) => run.start === start));
  return [
    "HPWL is the half-perimeter wirelength: the width plus the height of the box around each net's pins, summed over the nets. The initial HPWL is that of a random placement.",
    ...(starts.length > 1
      ? [
          `Some runs anneal a random placement. The others refine the analytic start, which ${meaning("start", "analytic")}.`,
        ]
      : starts.map(([, text]) => text)),
    "A move puts a cell on other sites and moves the cells in its way. It is kept if it does not raise the cost, and otherwise with the probability exp(-rise / temperature).",
    ...schedules.map((name) => `Schedule "${name}": ${meaning("schedule", name)}.`),
    "Each final HPWL is measured again by a separate checker, which also checks that the placement is legal. Times leave out reading and writing.",
  ];
}

/** A last column on how the runs ended. People see it only where it has news; a script always finds it. */
export function withStatus(table: Table, statuses: string[], missing: string | undefined, always: boolean): Table {
  if (!always && !missing && statuses.every((status) => status === "done")) return table;
  const rows = table.rows.map((row, at) => [...table.columns.map((_, column) => row[column] ?? null), statuses[at]]);
  if (missing) rows.push([...table.columns.map(() => null), missing]);
  return { ...table, columns: [...table.columns, { heading: "Status" }], rows };
}

/** Builds a table for people, or with `forScripts` one whose columns do not depend on how the runs ended. */
export type TableMaker = (forScripts: boolean) => Table;
