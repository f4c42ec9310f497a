import type { Rect } from "../../design/design.js";
import { fitText, textWidth } from "../picture/font.js";
import { ACCENT, FAINT, INK, MUTED, type Picture, type Point, RULE, type Surface } from "../picture/picture.js";
import { type Axis, drawXAxis, drawYAxis, fitScale, LABEL_SIZE, TICK_SIZE, X_AXIS_HEIGHT, yAxisWidth } from "./axis.js";

/** One line, or a histogram, over two axes, as plain data. */
export interface Chart {
  title: string;
  x: Axis;
  y: Axis;
  points: ChartPoint[];
  /** Shown beside the title where there is room. */
  note?: string;
  /** A line under the title. */
  caption?: string;
  bars?: { from: number; to: number; y: number; colour?: string }[];
  /** Named stretches of the x axis. */
  bands?: { label: string; from: number; to: number }[];
}

export interface ChartPoint {
  x: number;
  y: number;
  /** The ends of a bar through the point. */
  spread?: [low: number, high: number];
}

export interface ChartOptions {
  width?: number;
  height?: number;
  /** A vertical line marks this value of x. */
  marker?: number;
}

/** Lower charts leave it to the title to name the y axis. */
const COMPACT_BELOW = 200;
const X_TICK_SPACING = 75;
const Y_TICK_SPACING = 45;
/** Room for the half of the last tick's label that sticks out. */
const RIGHT_MARGIN = 20;
/** Points get a dot each while they are this many pixels apart. */
const DOT_SPACING = 16;
const MAX_POINTS = 2000;
const CAPTION_HEIGHT = 18;
const BAR_CAP = 5;
const BAND_SHADE = { ...INK, opacity: 0.06 };

export function chartPicture(chart: Chart, { width = 640, height = 400, marker }: ChartOptions = {}): Picture {
  const margin = height < COMPACT_BELOW ? 1 : 12;
  const frame = { x: margin, y: margin, width: width - 2 * margin, height: height - 2 * margin };
  return { width, height, title: chart.title, draw: (surface) => drawChart(surface, chart, frame, marker) };
}

export function drawChart(surface: Surface, chart: Chart, frame: Rect, marker?: number): void {
  const compact = frame.height < COMPACT_BELOW;
  const points = thinOut(chart.points.filter(({ x, y }) => canShow(chart.x, x) && canShow(chart.y, y)));
  const titleSize = compact ? LABEL_SIZE : 14;
  const { bars = [] } = chart;
  const top = frame.y + titleSize + (chart.caption ? CAPTION_HEIGHT : 0) + (compact ? 10 : 16);
  const height = frame.y + frame.height - X_AXIS_HEIGHT - top;
  const yLabel = compact ? "" : chart.y.label;
  const yValues = points.flatMap(({ y, spread }) => spread ?? [y]).concat(bars.map(({ y }) => y));
  const yScale = fitScale(chart.y, yValues, Math.max(2, Math.round(height / Y_TICK_SPACING)));
  const left = frame.x + yAxisWidth(yScale.ticks, yLabel);
  const plot = { x: left, y: top, width: frame.x + frame.width - RIGHT_MARGIN - left, height };
  const xValues = points.map(({ x }) => x).concat(bars.flatMap(({ from, to }) => [from, to]));
  const xScale = fitScale(chart.x, xValues, Math.max(2, Math.round(plot.width / X_TICK_SPACING)));
  const pixel = (x: number, y: number): Point => [
    plot.x + xScale.shareOf(x) * plot.width,
    plot.y + (1 - yScale.shareOf(y)) * plot.height,
  ];

  drawHeading(surface, chart, frame, titleSize);
  const empty = xValues.length === 0;
  drawXAxis(surface, plot, empty ? [] : xScale.ticks, chart.x.label);
  drawYAxis(surface, plot, empty ? [] : yScale.ticks, yLabel);
  if (empty) {
    const centre: Point = [plot.x + plot.width / 2, plot.y + plot.height / 2];
    surface.text("Nothing to plot", centre, { size: LABEL_SIZE, paint: MUTED, anchor: "middle" });
    return;
  }
  for (const { share } of yScale.ticks) {
    if (share > 0) surface.rect({ ...plot, y: plot.y + (1 - share) * plot.height, height: 1 }, FAINT);
  }
  chart.bands?.forEach(({ label, from, to }, index) => {
    const [left, right] = [from, to].map((x) => plot.x + xScale.shareOf(x) * plot.width);
    drawBand(surface, { ...plot, x: left, width: right - left }, label, index % 2 === 0);
  });
  for (const { from, to, y, colour = ACCENT.colour } of bars.filter(({ y }) => y > 0)) {
    const [[x, top], [right, bottom]] = [pixel(from, y), pixel(to, 0)];
    // One endpoint among thousands must still show.
    const height = Math.max(bottom - top, 1);
    surface.rect({ x, y: bottom - height, width: Math.max(right - x - 1, 1), height }, { colour });
  }
  const markerShare = marker === undefined ? NaN : xScale.shareOf(marker);
  if (markerShare >= 0 && markerShare <= 1) {
    surface.rect({ ...plot, x: plot.x + markerShare * plot.width - 0.5, width: 1 }, RULE);
  }
  for (const { x, spread } of points) {
    if (spread) drawBar(surface, pixel(x, spread[0]), pixel(x, spread[1]));
  }
  const line = points.map(({ x, y }) => pixel(x, y));
  if (line.length > 1) surface.line(line, compact ? 1.5 : 2, ACCENT);
  if (line.length * DOT_SPACING <= plot.width) line.forEach((point) => surface.dot(point, compact ? 2 : 3.5, ACCENT));
}

function canShow(axis: Axis, value: number): boolean {
  return Number.isFinite(value) && (!axis.log || value > 0);
}

/** Very slow cooling has far more steps than a chart has pixels. The first and the last always stay. */
function thinOut(points: ChartPoint[]): ChartPoint[] {
  const stride = Math.ceil(points.length / MAX_POINTS);
  return points.filter((_, index) => index % stride === 0 || index === points.length - 1);
}

function drawHeading(surface: Surface, { title, caption, note }: Chart, frame: Rect, size: number): void {
  const baseline = frame.y + size;
  surface.text(fitText(title, size, frame.width), [frame.x, baseline], { size, paint: INK, bold: true });
  if (caption) {
    const style = { size: LABEL_SIZE, paint: MUTED };
    surface.text(fitText(caption, LABEL_SIZE, frame.width), [frame.x, baseline + CAPTION_HEIGHT], style);
  }
  const room = frame.width - RIGHT_MARGIN - 1.25 * textWidth(title, size);
  if (note && fitText(note, TICK_SIZE, room) === note) {
    const end: Point = [frame.x + frame.width - RIGHT_MARGIN, baseline];
    surface.text(note, end, { size: TICK_SIZE, paint: MUTED, anchor: "end" });
  }
}

/** A label that is wider than its band stands upright in it. */
function drawBand(surface: Surface, band: Rect, label: string, isShaded: boolean): void {
  if (isShaded) surface.rect(band, BAND_SHADE);
  const style = { size: TICK_SIZE, paint: MUTED };
  const middle = band.x + band.width / 2;
  if (fitText(label, TICK_SIZE, band.width) === label) {
    surface.text(label, [middle, band.y + TICK_SIZE + 2], { ...style, anchor: "middle" });
  } else if (band.width > TICK_SIZE) {
    const upright = { ...style, anchor: "end", upright: true } as const;
    surface.text(fitText(label, TICK_SIZE, band.height), [middle + TICK_SIZE / 3, band.y + 4], upright);
  }
}

function drawBar(surface: Surface, low: Point, high: Point): void {
  const cap = ([x, y]: Point): Point[] => [
    [x - BAR_CAP, y],
    [x + BAR_CAP, y],
  ];
  for (const part of [[low, high], cap(low), cap(high)]) surface.line(part, 1.25, ACCENT);
}
