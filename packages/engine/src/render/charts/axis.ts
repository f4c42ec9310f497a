import { scaleLinear, scaleLog } from "d3-scale";
import type { Rect } from "../../design/design.js";
import { textWidth } from "../picture/font.js";
import { CAP_HEIGHT, MUTED, RULE, type Surface } from "../picture/picture.js";
import { formatNumber, scientific } from "../text.js";

export interface Axis {
  label: string;
  log?: boolean;
  /** Runs from high values to low ones. */
  reversed?: boolean;
  /** Ticks fall on whole numbers only. */
  whole?: boolean;
  /** Values that the axis covers, whatever the data. */
  including?: number[];
  /** Fixes the ends of a linear axis. */
  range?: [start: number, end: number];
  /** Takes the place of round numbers. */
  ticks?: number[];
  /** Ticks fall only in this part of the axis. */
  ticked?: [start: number, end: number];
}

export interface Tick {
  /** From 0 at the axis's start to 1 at its end. */
  share: number;
  label: string;
}

export interface Scale {
  shareOf(value: number): number;
  ticks: Tick[];
}

export const TICK_SIZE = 11;
export const LABEL_SIZE = 12;
const TICK_LENGTH = 4;
/** The room under a plot for its ticks and its label. */
export const X_AXIS_HEIGHT = 36;
const Y_LABEL_WIDTH = 20;
/** From here on, ticks read 200k and 1.5M. */
const SHORTEN_FROM = 1e5;
const SCIENTIFIC_FROM = 1e9;
/** A label is precise to one part in this many. */
const LABEL_PRECISION = 1000;
/** The share of a log axis that stays free at each end. */
const LOG_MARGIN = 0.02;
const LOG_STEPS = [
  [1, 2, 3, 5, 7],
  [1, 2, 5],
  [1, 3],
];

/** A scale that covers `values` with about `tickCount` ticks. Linear ones end on round numbers. */
export function fitScale(axis: Axis, values: number[], tickCount: number): Scale {
  const fitted = automaticScale(axis, values, tickCount);
  const shareOf = axis.reversed ? (value: number) => 1 - fitted.shareOf(value) : fitted.shareOf;
  const all = axis.ticks?.map((value) => ({ share: fitted.shareOf(value), label: String(value) })) ?? fitted.ticks;
  const [first, last] = axis.ticked?.map((value) => fitted.shareOf(value)) ?? [-Infinity, Infinity];
  const ticks = all.filter(({ share }) => share >= first && share <= last);
  return { shareOf, ticks: axis.reversed ? ticks.map((tick) => ({ ...tick, share: 1 - tick.share })) : ticks };
}

function automaticScale(axis: Axis, values: number[], tickCount: number): Scale {
  if (axis.range) return linearScale(...axis.range, tickCount, axis.whole);
  const all = values.concat(axis.including ?? []);
  const low = all.length ? all.reduce((a, b) => Math.min(a, b)) : 1;
  const high = all.reduce((a, b) => Math.max(a, b), low);
  return axis.log ? logScale(low, high, tickCount) : roundScale(low, high, tickCount, axis.whole);
}

function roundScale(low: number, high: number, tickCount: number, whole?: boolean): Scale {
  const margin = low < high ? 0 : whole ? 1 : Math.abs(low) / 20 || 1;
  const from = low >= 0 ? Math.max(low - margin, 0) : low - margin;
  const [start, end] = scaleLinear([from, high + margin], [0, 1])
    .nice(tickCount)
    .domain();
  return linearScale(start, end, tickCount, whole);
}

/** A scale from exactly `start` to exactly `end`. */
export function linearScale(start: number, end: number, tickCount: number, whole?: boolean): Scale {
  const scale = scaleLinear([start, end], [0, 1]);
  const format = scale.tickFormat(tickCount, Math.max(-start, end) >= SHORTEN_FROM ? "~s" : ",~f");
  const values = scale.ticks(tickCount).filter((value) => !whole || Number.isInteger(value));
  const label = (value: number): string => (value === 0 ? "0" : format(value).replace("−", "-"));
  return { shareOf: scale, ticks: values.map((value) => ({ share: scale(value), label: label(value) })) };
}

function logScale(low: number, high: number, tickCount: number): Scale {
  const margin = low < high ? high ** LOG_MARGIN / low ** LOG_MARGIN : 2;
  const [start, end] = [low / margin, high * margin];
  const scale = scaleLog([start, end], [0, 1]);
  const decades = Math.log10(end) - Math.log10(start);
  // The finest steps that have room. Where there is none even for one tick a decade, whole decades are left out.
  const leadingDigits = LOG_STEPS.find((digits) => digits.length * decades <= tickCount + 2) ?? [1];
  const stride = Math.ceil(decades / (tickCount + 1));
  let values: number[] = [];
  for (let power = Math.floor(Math.log10(start) / stride) * stride; power <= Math.log10(end); power += stride) {
    values.push(...leadingDigits.map((digit) => Number(`${digit}e${power}`)));
  }
  values = values.filter((value) => value >= start && value <= end);
  if (values.length < 2) values = scaleLinear([start, end], [0, 1]).ticks(Math.min(tickCount, 4));
  const label = (value: number): string => {
    if (value < SHORTEN_FROM) return formatNumber(value);
    return value < SCIENTIFIC_FROM
      ? scaleLinear([0, value], [0, 1]).tickFormat(LABEL_PRECISION, "~s")(value)
      : scientific(value);
  };
  return { shareOf: scale, ticks: values.map((value) => ({ share: scale(value), label: label(value) })) };
}

/** The room left of a plot for its ticks and its label. */
export function yAxisWidth(ticks: Tick[], label: string): number {
  const widest = Math.max(0, ...ticks.map((tick) => textWidth(tick.label, TICK_SIZE)));
  return Math.ceil(widest * 1.15) + 2 * TICK_LENGTH + (label ? Y_LABEL_WIDTH : 0);
}

export function drawXAxis(surface: Surface, plot: Rect, ticks: Tick[], label: string): void {
  const y = plot.y + plot.height;
  const style = { size: TICK_SIZE, paint: MUTED, anchor: "middle" } as const;
  surface.rect({ x: plot.x, y, width: plot.width, height: 1 }, RULE);
  let takenUpTo = -Infinity;
  for (const tick of ticks.toSorted((a, b) => a.share - b.share)) {
    const x = plot.x + tick.share * plot.width;
    const halfWidth = textWidth(tick.label, TICK_SIZE) / 2 + TICK_LENGTH;
    surface.rect({ x: x - 0.5, y: y + 1, width: 1, height: TICK_LENGTH }, RULE);
    if (x - halfWidth < takenUpTo) continue;
    surface.text(tick.label, [x, y + TICK_LENGTH + TICK_SIZE + 1], style);
    takenUpTo = x + halfWidth;
  }
  surface.text(label, [plot.x + plot.width / 2, y + X_AXIS_HEIGHT - 4], { ...style, size: LABEL_SIZE });
}

export function drawYAxis(surface: Surface, plot: Rect, ticks: Tick[], label: string): void {
  const style = { size: TICK_SIZE, paint: MUTED, anchor: "end" } as const;
  surface.rect({ x: plot.x - 1, y: plot.y, width: 1, height: plot.height + 1 }, RULE);
  for (const tick of ticks) {
    const y = plot.y + (1 - tick.share) * plot.height;
    surface.rect({ x: plot.x - 1 - TICK_LENGTH, y, width: TICK_LENGTH, height: 1 }, RULE);
    surface.text(tick.label, [plot.x - 2 * TICK_LENGTH, y + (TICK_SIZE * CAP_HEIGHT) / 2 + 0.5], style);
  }
  if (!label) return;
  const x = plot.x - yAxisWidth(ticks, label) + LABEL_SIZE;
  surface.text(label, [x, plot.y + plot.height / 2], { ...style, size: LABEL_SIZE, anchor: "middle", upright: true });
}
