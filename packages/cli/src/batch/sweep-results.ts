import { type Chart, settingLabel, sweepChart, sweepStatistics, sweepTable } from "@anneal/engine/render";
import type { SettingName } from "../flags/settings.js";
import { compareSettings, methodOf, type TableMaker, unitsOf, withStatus } from "./context.js";
import { failureNotes, isFinished, type RunRecord, statusOf } from "./records.js";

/** Such as "1 interrupted, 2 not run". */
function statusOfAll(records: RunRecord[]): string {
  const statuses = records.map(statusOf).filter((status) => status !== "done");
  const counted = [...new Set(statuses)]
    .sort()
    .map((status) => `${statuses.filter((each) => each === status).length} ${status}`);
  return counted.join(", ") || "done";
}

/** The statistics leave interrupted runs out, and the status says how many. */
export function sweepResults(
  setting: SettingName,
  records: RunRecord[],
  missing?: string,
): { table: TableMaker; chart: Chart } {
  const finished = records.filter(isFinished);
  const complete = finished.filter((run) => !run.interrupted);
  const points = sweepStatistics(complete.map((run) => ({ ...run, value: run.value! })));
  const values = [...new Set(records.map(({ value }) => value!))].sort((a, b) => a - b);
  const { shared, differing } = compareSettings(records);
  delete shared[settingLabel(setting)];
  const context = { Design: finished[0]?.design ?? records[0]?.file ?? "none", ...shared, ...unitsOf(finished) };

  const table = sweepTable(setting, points, { context });
  table.rows = values.map((value) => table.rows.find(([own]) => own === value) ?? [value, 0]);
  table.columns[0] = sweepTable(
    setting,
    values.map((value) => ({ ...points[0], value })),
  ).columns[0];
  if (complete.some((run) => run.timeUnit)) {
    for (const [heading, field] of [
      ["Mean worst slack", "worstSlack"],
      ["Mean TNS", "tns"],
    ] as const) {
      const column = table.columns.push({ heading, digits: 3 }) - 1;
      values.forEach((value, at) => {
        const figures = complete.flatMap((run) => (run.value === value ? (run[field] ?? []) : []));
        table.rows[at][column] = figures.length > 0 ? figures.reduce((sum, each) => sum + each) / figures.length : null;
      });
    }
  }
  const mixed = differing.filter((name) => name !== setting && name !== "seed").map(settingLabel);
  table.notes = [
    ...(mixed.length > 0 ? [`The runs also differ in: ${mixed.join(", ")}.`] : []),
    ...failureNotes(records),
  ];
  table.method = methodOf(finished);
  const statuses = values.map((value) => statusOfAll(records.filter((record) => record.value === value)));

  const gaps = [statusOfAll(records), missing].filter((gap) => gap && gap !== "done").join(", ");
  const chart = sweepChart(setting, points, {
    unit: finished[0]?.unit,
    context: gaps ? { ...context, Runs: gaps } : context,
  });
  return { table: (forScripts) => withStatus(table, statuses, missing, forScripts), chart };
}
