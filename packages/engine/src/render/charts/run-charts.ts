import type { Step } from "../../flow/run.js";
import { fitText } from "../picture/font.js";
import { INK, MUTED, type Picture, type TextStyle } from "../picture/picture.js";
import { costOf, withUnit } from "../quantities.js";
import { formatNumber } from "../text.js";
import { type Chart, drawChart } from "./chart.js";
import { hasStages, type StagePoint, withStages } from "./stage-chart.js";

export interface RunChartOptions {
  /** The run's setting: it decides what the cost is. */
  areaWeight?: number;
  /** Of lengths, such as "µm". */
  unit?: string;
  /** A result's `stages`, or the events of a run so far. With them the chart `cost` shows the wirelength by stage. */
  stages?: StagePoint[];
}

export interface PlotOptions extends RunChartOptions {
  title?: string;
  /** A line under the title. */
  caption?: string;
}

export type RunCharts = Record<"cooling" | "cost" | "temperature" | "acceptance", Chart>;

const PANEL_WIDTH = 480;
const PANEL_HEIGHT = 290;
const GAP = 20;
const TITLE_SIZE = 18;
const CAPTION_SIZE = 13;

export function runCharts(steps: Step[], { areaWeight = 0, unit, stages = [] }: RunChartOptions = {}): RunCharts {
  const byStep = (value: (step: Step) => number): Pick<Chart, "x" | "points"> => ({
    x: { label: "Step", whole: true, range: [0, steps.at(-1)?.step ?? 1] },
    points: steps.map((step) => ({ x: step.step, y: value(step) })),
  });
  const hpwlLabel = withUnit("HPWL", unit);
  const quenchNote = steps.some(({ temperature }) => temperature === 0) ? "without the quench at T = 0" : undefined;
  const weightedSum = `${formatNumber(areaWeight)} × area + ${formatNumber(1 - areaWeight)} × HPWL`;
  return {
    cooling: {
      title: "Wirelength against temperature",
      x: { label: "Temperature, hot to cold (log scale)", log: true, reversed: true },
      y: { label: hpwlLabel },
      points: steps.map(({ temperature, hpwl }) => ({ x: temperature, y: hpwl })),
      note: quenchNote,
    },
    cost: hasStages(stages)
      ? withStages({ title: "", y: { label: hpwlLabel }, ...byStep(({ hpwl }) => hpwl) }, stages)
      : {
          title: areaWeight ? "Cost" : "Cost (HPWL)",
          y: { label: areaWeight ? weightedSum : hpwlLabel },
          ...byStep((step) => costOf(step, areaWeight)),
        },
    temperature: {
      title: "Temperature",
      y: { label: "Temperature (log scale)", log: true },
      ...byStep(({ temperature }) => temperature),
      note: quenchNote,
    },
    acceptance: {
      title: "Acceptance rate (%)",
      y: { label: "Moves accepted (%)", including: [0] },
      ...byStep(({ accepted, rejected }) => (100 * accepted) / (accepted + rejected)),
    },
  };
}

/**
 * The charts that each say something of their own. Temperatures fall geometrically, so the cost by step is the same
 * curve as the wirelength against temperature, unless it has other stages or a changing area in it.
 */
export function distinctCharts(steps: Step[], options: RunChartOptions = {}): Chart[] {
  const { cost, cooling, temperature, acceptance } = runCharts(steps, options);
  const weighsArea = Boolean(options.areaWeight) && steps.some(({ area }) => area !== steps[0].area);
  return [...(cost.bands || weighsArea ? [cost] : []), cooling, temperature, acceptance];
}

/** The charts of a run on one sheet. Of an odd number, the first takes a whole line. */
export function plotPicture(steps: Step[], { title, caption, ...options }: PlotOptions = {}): Picture {
  const titleBottom = title ? GAP + TITLE_SIZE : 0;
  const captionBottom = titleBottom + (caption ? CAPTION_SIZE + GAP / 2 : 0);
  const top = captionBottom + GAP;
  const width = 2 * PANEL_WIDTH + 3 * GAP;
  const innerWidth = width - 2 * GAP;
  return {
    width,
    height: top + 2 * (PANEL_HEIGHT + GAP),
    title: title ?? "Charts of the run",
    draw(surface) {
      const heading = (text: string | undefined, baseline: number, style: TextStyle): void => {
        if (text) surface.text(fitText(text, style.size, innerWidth), [GAP, baseline], style);
      };
      heading(title, titleBottom, { size: TITLE_SIZE, paint: INK, bold: true });
      heading(caption, captionBottom, { size: CAPTION_SIZE, paint: MUTED });
      const charts = distinctCharts(steps, options);
      const odd = charts.length % 2;
      charts.forEach((chart, index) => {
        const panel = index && index + odd;
        const x = GAP + (panel % 2) * (PANEL_WIDTH + GAP);
        const y = top + Math.floor(panel / 2) * (PANEL_HEIGHT + GAP);
        drawChart(surface, chart, { x, y, width: odd && index === 0 ? innerWidth : PANEL_WIDTH, height: PANEL_HEIGHT });
      });
    },
  };
}
