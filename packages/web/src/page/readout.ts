import type { Step } from "@anneal/engine";
import { formatNumber, runCharts } from "@anneal/engine/render";
import type { Moment, Outcome } from "../placer/messages.js";
import { ChartBox } from "./chart-box.js";
import { byId, definitions, setText } from "./dom.js";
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

/** The figures and charts beside the layout. */
export class Readout {
  unit?: string;
  private readonly charts = {
    cost: new ChartBox("hpwl-chart"),
    temperature: new ChartBox("temperature-chart"),
    acceptance: new ChartBox("acceptance-chart"),
  };

  show(moment: Moment, initialHpwl: number, steps: Step[]): void {
    const isFinal = moment.stage === "final";
    const step = isFinal ? steps.at(-1) : steps[(moment.step ?? 0) - 1];
    setText(byId("hpwl"), formatNumber(moment.hpwl));
    setText(byId("unit"), this.unit ?? "");
    setText(byId("improvement"), change(initialHpwl, moment.hpwl));
    setText(byId("temperature"), step ? formatNumber(step.temperature) : NO_FIGURE);
    setText(byId("acceptance"), step ? percent(step.accepted / Math.max(1, step.accepted + step.rejected)) : NO_FIGURE);
    const charts = runCharts(evenSample(steps));
    const marker = step === steps.at(-1) ? undefined : step?.step;
    for (const name of ["cost", "temperature", "acceptance"] as const) {
      // The page's own headings stand in for the titles, and the lowest chart names the x axis for all three.
      const x = { ...charts[name].x, ...(name !== "acceptance" && { label: "" }) };
      this.charts[name].show(steps.length > 0 ? { ...charts[name], x, title: "", note: undefined } : undefined, marker);
    }
  }

  showSummary(summary?: Outcome): void {
    const figure = (text: (summary: Outcome) => string): string => (summary ? text(summary) : NO_FIGURE);
    const entries = definitions({
      Placement: figure(({ legal }) => (legal ? "Checked and legal" : "Not legal")),
      Chip: figure(({ width, height }) => `${formatNumber(width)} × ${formatNumber(height)} ${this.unit ?? ""}`),
      Moves: figure(({ moves }) => compact(moves)),
      "Run time": figure(({ seconds, threads }) => `${duration(seconds)} on ${count(threads, "thread")}`),
    });
    byId("summary").replaceChildren(...entries);
  }
}
