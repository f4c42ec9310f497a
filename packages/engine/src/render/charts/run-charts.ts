import type { Step } from "../../flow/run.js";
import { fitText } from "../picture/font.js";
import { INK, type Picture } from "../picture/picture.js";
import { costOf, withUnit } from "../quantities.js";
import { formatNumber } from "../text.js";
import { type Chart, drawChart } from "./chart.js";

export interface RunChartOptions {
  /** The run's setting: it decides what the cost is. */
  areaWeight?: number;
  /** Of lengths, such as "µm". */
  unit?: string;
}

export type RunCharts = Record<"cooling" | "cost" | "temperature" | "acceptance", Chart>;

const PANEL_WIDTH = 480;
const PANEL_HEIGHT = 290;
const GAP = 20;
const TITLE_SIZE = 18;

export function runCharts(steps: Step[], { areaWeight = 0, unit }: RunChartOptions = {}): RunCharts {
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
    cost: {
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

/** The four charts of a run on one sheet. */
export function plotPicture(steps: Step[], { title, ...options }: RunChartOptions & { title?: string } = {}): Picture {
  const top = title ? TITLE_SIZE + 2 * GAP : GAP;
  const width = 2 * PANEL_WIDTH + 3 * GAP;
  return {
    width,
    height: top + 2 * (PANEL_HEIGHT + GAP),
    title: title ?? "Charts of the run",
    draw(surface) {
      const style = { size: TITLE_SIZE, paint: INK, bold: true };
      if (title) surface.text(fitText(title, TITLE_SIZE, width - 2 * GAP), [GAP, GAP + TITLE_SIZE], style);
      Object.values(runCharts(steps, options)).forEach((chart, index) => {
        const x = GAP + (index % 2) * (PANEL_WIDTH + GAP);
        const y = top + Math.floor(index / 2) * (PANEL_HEIGHT + GAP);
        drawChart(surface, chart, { x, y, width: PANEL_WIDTH, height: PANEL_HEIGHT });
      });
    },
  };
}
