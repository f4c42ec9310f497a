import type { Step } from "@anneal/engine";
import { type Chart, formatNumber, runCharts, STAGE_NAMES, type StagePoint } from "@anneal/engine/render";
import type { Moment, Outcome } from "../placer/messages.js";
import { ChartBox, untitled } from "./chart-box.js";
import { byId, definitions, element, setText } from "./dom.js";
import type { History } from "./history.js";
import { compact, count, duration, NO_FIGURE, percent } from "./words.js";

/** About one for each pixel of a chart's width. */
const MAX_CHARTED_STEPS = 300;

function evenSample(steps: Step[]): Step[] {
  if (steps.length <= MAX_CHARTED_STEPS) return steps;
  const stride = (steps.length - 1) / (MAX_CHARTED_STEPS - 1);
  return Array.from({ length: MAX_CHARTED_STEPS }, (_, index) => steps[Math.round(index * stride)]);
}

function change(from: number, to: number): string {
  if (from === to || from === 0) return "";
  return (to < from ? "−" : "+") + percent(Math.abs(to / from - 1));
}

/** The wirelength at the end of each stage, and what the stage did to it. */
function stageRows(stages: StagePoint[]): HTMLElement[] {
  return stages.map(({ stage, hpwl }, index) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, STAGE_NAMES[stage]),
      element("td", {}, formatNumber(hpwl, hpwl < 100 ? undefined : 0)),
      element("td", {}, index > 0 ? change(stages[index - 1].hpwl, hpwl) : ""),
    ),
  );
}

/** The figures and charts beside the layout. */
export class Readout {
  unit?: string;
  private readonly charts = {
    stages: new ChartBox("stage-chart"),
    cooling: new ChartBox("cooling-chart"),
    temperature: new ChartBox("temperature-chart"),
    acceptance: new ChartBox("acceptance-chart"),
  };

  show(moment: Moment, { initialHpwl, steps, stages }: History): void {
    const isFinal = moment.stage === "final";
    const step = isFinal ? steps.at(-1) : steps.findLast(({ step }) => step === moment.step);
    setText(byId("hpwl"), formatNumber(moment.hpwl));
    setText(byId("unit"), this.unit ?? "");
    setText(byId("improvement"), change(initialHpwl, moment.hpwl));
    setText(byId("temperature"), step ? formatNumber(step.temperature) : NO_FIGURE);
    setText(byId("acceptance"), step ? percent(step.accepted / Math.max(1, step.accepted + step.rejected)) : NO_FIGURE);

    const { cost, cooling, temperature, acceptance } = runCharts(evenSample(steps), { stages });
    const marked = step === steps.at(-1) ? undefined : step;
    const ifAnnealed = (chart: Chart): Chart | undefined => (steps.length > 0 ? chart : undefined);
    this.charts.cooling.show(ifAnnealed(untitled(cooling)), marked?.temperature);
    this.charts.temperature.show(ifAnnealed(untitled(temperature, "")), marked?.step);
    this.charts.acceptance.show(ifAnnealed(untitled(acceptance)), marked?.step);

    // With annealing alone, this chart would repeat the curve against temperature.
    byId("stages").hidden = !cost.bands;
    if (!cost.bands) return;
    this.charts.stages.show(untitled(cost, ""), marked?.step);
    byId("stage-figures").replaceChildren(...stageRows(stages));
  }

  showSummary(summary?: Outcome): void {
    const figure = (text: (summary: Outcome) => string): string => (summary ? text(summary) : NO_FIGURE);
    const entries = definitions({
      Placement: figure(({ legal }) => (legal ? "Checked and legal" : "Not legal")),
      Chip: figure(({ width, height }) => `${formatNumber(width)} × ${formatNumber(height)} ${this.unit ?? ""}`),
      Density: figure(({ density }) =>
        density ? `${percent(density.mean)}, peak ${percent(density.peak)}` : NO_FIGURE,
      ),
      Moves: figure(({ moves }) => compact(moves)),
      "Run time": figure(({ seconds, threads }) => `${duration(seconds)} on ${count(threads, "thread")}`),
    });
    byId("summary").replaceChildren(...entries);
  }
}
