import type { Settings } from "../settings.js";
import type { Chart } from "./charts/chart.js";
import { withUnit } from "./quantities.js";
import { contextLine, type Table } from "./tables/table.js";
import { settingLabel, splitWords } from "./text.js";

/** One run of a sweep: the setting's value, and figures from the run's summary. */
export interface SweepRun {
  value: number;
  hpwl: number;
  width: number;
  seconds: number;
}

/** The runs at one value. `mean`, `deviation`, `min` and `max` are of the HPWL; `width` and `seconds` are means. */
export interface SweepPoint {
  value: number;
  runs: number;
  mean: number;
  /** The sample standard deviation; 0 for a single run. */
  deviation: number;
  min: number;
  max: number;
  width: number;
  seconds: number;
}

/** The chart's x axis is logarithmic when the values span this ratio. */
const LOG_AXIS_RATIO = 50;
/** The share of the values' range that stays free on each side, so that no bar lies on the chart's edge. */
const SIDE_MARGIN = 0.04;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const meanOf = (values: number[]): number => sum(values) / values.length;

/** Groups runs by value, in rising order. */
export function sweepStatistics(runs: SweepRun[]): SweepPoint[] {
  const values = [...new Set(runs.map(({ value }) => value))].sort((a, b) => a - b);
  return values.map((value) => {
    const group = runs.filter((run) => run.value === value);
    const lengths = group.map(({ hpwl }) => hpwl).sort((a, b) => a - b);
    const mean = meanOf(lengths);
    return {
      value,
      runs: group.length,
      mean,
      deviation: Math.sqrt(sum(lengths.map((length) => (length - mean) ** 2)) / Math.max(group.length - 1, 1)),
      min: lengths[0],
      max: lengths[lengths.length - 1],
      width: meanOf(group.map(({ width }) => width)),
      seconds: meanOf(group.map(({ seconds }) => seconds)),
    };
  });
}

export interface SweepOptions {
  /** Of lengths, such as "µm". */
  unit?: string;
  /** What the runs share, such as `{ Design: "c432", Schedule: "classic" }`. */
  context?: Table["context"];
}

export function sweepChart(setting: keyof Settings, points: SweepPoint[], { unit, context }: SweepOptions = {}): Chart {
  const values = points.map(({ value }) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const log = low > 0 && high / low >= LOG_AXIS_RATIO;
  const margin = (high - low) * SIDE_MARGIN;
  const runCounts = [...new Set(points.map(({ runs }) => runs))];
  const repeated = runCounts.some((runs) => runs > 1);
  return {
    title: `Final wirelength against ${splitWords(setting, " ")}`,
    caption: context && contextLine({ context }),
    x: {
      label: settingLabel(setting) + (log ? " (log scale)" : ""),
      log,
      ticks: values,
      range: !log && margin > 0 ? [low - margin, high + margin] : undefined,
    },
    y: { label: withUnit("Final HPWL", unit) },
    points: points.map(({ value, mean, min, max, runs }) => ({
      x: value,
      y: mean,
      spread: runs > 1 ? [min, max] : undefined,
    })),
    note: repeated ? `mean and range of ${runCounts.length === 1 ? runCounts[0] : "the"} seeds` : undefined,
  };
}

export function sweepTable(
  setting: keyof Settings,
  points: SweepPoint[],
  { context }: Pick<SweepOptions, "context"> = {},
): Table {
  const lengthDigits = points.every(({ min, max }) => Number.isInteger(min) && Number.isInteger(max)) ? 0 : 1;
  return {
    title: context && `Sweep of the ${splitWords(setting, " ")}`,
    context,
    columns: [
      { heading: settingLabel(setting), digits: Math.max(0, ...points.map(({ value }) => decimalsOf(value))) },
      { heading: "Runs", digits: 0 },
      { heading: "Mean HPWL", digits: 1 },
      { heading: "Std dev", digits: 1 },
      { heading: "Min HPWL", digits: lengthDigits },
      { heading: "Max HPWL", digits: lengthDigits },
      { heading: "Mean width", digits: 1 },
      { heading: "Mean time (s)", digits: 2 },
    ],
    rows: points.map(({ value, runs, mean, deviation, min, max, width, seconds }) => [
      value,
      runs,
      mean,
      runs > 1 ? deviation : null,
      min,
      max,
      width,
      seconds,
    ]),
  };
}

/** The decimals that show a value in full, so that 0.9999 never reads as 1. */
function decimalsOf(value: number): number {
  const maxDecimals = 12;
  let decimals = 0;
  while (decimals < maxDecimals && Number(value.toFixed(decimals)) !== value) decimals++;
  return decimals;
}
