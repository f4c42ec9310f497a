import { SETTINGS, type Settings } from "@anneal/engine";
import {
  formatNumber,
  sweepChart,
  type SweepRun,
  sweepStatistics,
  sweepTable,
  type Table,
} from "@anneal/engine/render";
import { proxy } from "comlink";
import type { SweepUpdate } from "../placer/messages.js";
import { ChartBox } from "./chart-box.js";
import { byId, element } from "./dom.js";
import { setUpExperimentButton } from "./experiment-button.js";
import type { Workspace } from "./workspace.js";

const COOLING_RATES = [0.75, 0.8, 0.85, 0.9, 0.95];
const SEEDS = 3;
const SEED_COUNT = 2 ** 32;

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

export function setUpSweepView(workspace: Workspace): void {
  const chart = new ChartBox("sweep-chart");
  const progress = byId<HTMLProgressElement>("sweep-progress");
  let unit: string | undefined;
  const show = (runs: SweepRun[]): void => {
    const points = sweepStatistics(runs);
    chart.show(runs.length > 0 ? sweepChart("coolingRate", points, { unit }) : undefined);
    byId("sweep-table").replaceChildren(runs.length > 0 ? tableElement(sweepTable("coolingRate", points)) : "");
  };
  byId("sweep-plan").textContent =
    `Places this design at cooling rates ${COOLING_RATES.join(", ")}, with ${SEEDS} seeds each. ` +
    "It uses the classic schedule, unless you have chosen another textbook schedule.";
  workspace.onOpen((facts) => {
    unit = facts.unit;
    show([]);
  });
  setUpExperimentButton("sweep", workspace, async (request) => {
    // The adaptive schedule's start factor means something else on the classic one.
    const settings: Settings = request.settings.schedule
      ? request.settings
      : { ...request.settings, schedule: "classic", startFactor: undefined };
    const runs: SweepRun[] = [];
    const onUpdate = ({ fraction, run }: SweepUpdate): void => {
      progress.value = fraction;
      if (!run) return;
      runs.push(run);
      show(runs);
    };
    show(runs);
    await workspace.placer
      .sweep({ ...request, settings }, plan(settings), proxy(onUpdate))
      .finally(() => (progress.value = 0));
  });
}
