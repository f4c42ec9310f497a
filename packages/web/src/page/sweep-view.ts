import { SETTINGS, type Settings } from "@anneal/engine";
import {
  type Chart,
  chartPicture,
  formatNumber,
  sweepChart,
  type SweepRun,
  sweepStatistics,
  sweepTable,
  type Table,
  tableCsv,
  toSvg,
} from "@anneal/engine/render";
import { proxy } from "comlink";
import type { DesignFacts, SweepUpdate } from "../placer/messages.js";
import { ChartBox } from "./chart-box.js";
import { byId, element, setText } from "./dom.js";
import { save } from "./downloads.js";
import { setUpExperimentButton } from "./experiment-button.js";
import { duration, timeLeft } from "./words.js";
import type { Workspace } from "./workspace.js";

const COOLING_RATES = [0.75, 0.8, 0.85, 0.9, 0.95];
const SEEDS = 3;
const SEED_COUNT = 2 ** 32;
/** Before this share of the work is done, the speed is not known well enough to tell the time left. */
const LEAST_MEASURED_SHARE = 0.005;

function plan(settings: Settings): { coolingRate: number; seed: number }[] {
  const firstSeed = settings.seed ?? Number(SETTINGS.seed.default);
  const seeds = Array.from({ length: SEEDS }, (_, index) => (firstSeed + index) % SEED_COUNT);
  return seeds.flatMap((seed) => COOLING_RATES.map((coolingRate) => ({ coolingRate, seed })));
}

function tableElement({ columns, rows }: Table): HTMLElement {
  const text = (value: Table["rows"][0][0], column: number): string =>
    typeof value === "number" ? formatNumber(value, columns[column].digits) : (value ?? "");
  const head = element("tr", {}, ...columns.map(({ heading }) => element("th", { scope: "col" }, heading)));
  const body = rows.map((row) =>
    element("tr", {}, ...row.map((value, column) => element("td", {}, text(value, column)))),
  );
  return element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
}

/** The chart and the table of the runs so far. */
function resultsOf({ name, unit }: DesignFacts, schedule: string, runs: SweepRun[]): { chart: Chart; table: Table } {
  const points = sweepStatistics(runs);
  const context = { Design: name, Schedule: schedule };
  return {
    chart: sweepChart("coolingRate", points, { unit, context }),
    table: sweepTable("coolingRate", points, { context }),
  };
}

function offerSweep(stem: string, results?: { chart: Chart; table: Table }): void {
  byId<HTMLFieldSetElement>("sweep-downloads").disabled = !results;
  if (!results) return;
  byId("sweep-csv").onclick = () => save(new File([tableCsv(results.table)], `${stem}.csv`, { type: "text/csv" }));
  byId("sweep-svg").onclick = () =>
    save(new File([toSvg(chartPicture(results.chart))], `${stem}.svg`, { type: "image/svg+xml" }));
}

export function setUpSweepView(workspace: Workspace): void {
  const chart = new ChartBox("sweep-chart");
  const progress = byId<HTMLProgressElement>("sweep-progress");
  let design: DesignFacts;
  const show = (runs: SweepRun[], schedule = ""): void => {
    const results = runs.length > 0 ? resultsOf(design, schedule, runs) : undefined;
    chart.show(results?.chart);
    byId("sweep-table").replaceChildren(results ? tableElement(results.table) : "");
    offerSweep(`${design.name}-sweep`, results);
  };
  const tell = (words: string): void => setText(byId("sweep-status"), words);
  byId("sweep-plan").textContent =
    `Places this design at cooling rates ${COOLING_RATES.join(", ")}, with ${SEEDS} seeds each. ` +
    "It uses the classic schedule, unless you have chosen another textbook schedule.";
  workspace.onOpen((facts) => {
    design = facts;
    show([]);
    tell("");
  });
  setUpExperimentButton("sweep", workspace, "coolingRate", async (request) => {
    // The adaptive schedule's start factor means something else on the classic one.
    const settings: Settings = request.settings.schedule
      ? request.settings
      : { ...request.settings, schedule: "classic", startFactor: undefined };
    const planned = plan(settings);
    const runs: SweepRun[] = [];
    const began = performance.now();
    const seconds = (): number => (performance.now() - began) / 1000;
    const onUpdate = ({ fraction, run }: SweepUpdate): void => {
      progress.value = fraction;
      if (run) runs.push(run);
      if (run) show(runs, settings.schedule);
      const left = fraction < LEAST_MEASURED_SHARE ? "" : `, ${timeLeft((seconds() * (1 - fraction)) / fraction)}`;
      tell(`Run ${Math.min(runs.length + 1, planned.length)} of ${planned.length}${left}`);
    };
    show(runs);
    try {
      await workspace.placer.sweep({ ...request, settings }, planned, proxy(onUpdate));
    } finally {
      progress.value = 0;
      const isComplete = runs.length === planned.length;
      tell(
        isComplete
          ? `${runs.length} runs in ${duration(seconds())}`
          : `Stopped after ${runs.length} of ${planned.length} runs`,
      );
    }
  });
}
