import type { Congestion } from "../../congestion/estimate.js";
import type { Design, Placement, Rect } from "../../design/design.js";
import type { TimingReport } from "../../timing/api.js";
import { drawXAxis, drawYAxis, linearScale, type Tick, X_AXIS_HEIGHT, yAxisWidth } from "../charts/axis.js";
import { fitText } from "../picture/font.js";
import { INK, MUTED, type Picture, type Surface } from "../picture/picture.js";
import { unitOf, withUnit } from "../quantities.js";
import { formatNumber } from "../text.js";
import { drawCells, drawHeatMap, drawNames, drawNets, drawOutlines, drawRows, netStride } from "./chip.js";
import { type CellColours, cellColours, type ColourBy } from "./colours.js";
import { floorplanLayers, hasTypedSites } from "./floorplan.js";
import { Extent, intersection, layoutBounds, stretchedView } from "./geometry.js";
import { layerEntry, layoutLegend, legendEntries } from "./legend.js";
import { congestionLayers, CRITICAL_PATH_COLOUR, criticalPathPoints, drawPath } from "./overlays.js";

export interface LayoutOptions {
  /** The chip's longer side in pixels. By default, small designs get a smaller picture. */
  size?: number;
  nets?: boolean;
  /** Draws its critical path. */
  timing?: TimingReport;
  /** Draws it as a heat map. */
  congestion?: Congestion;
  /** By default "plain" under a heat map, "type" on a typed grid, and otherwise "position". */
  colourBy?: ColourBy;
  /** Colours worked out from another placement, such as the final one. They take the place of `colourBy`. */
  colours?: CellColours;
  /** By default, the design's name. */
  title?: string;
  /** A line under the title. */
  caption?: string;
}

/** A layout whose caption is yet to be written. */
export interface Sheet extends Picture {
  /** Where the caption's baseline runs. */
  caption: { x: number; y: number; width: number };
}

// Sizes in pixels.
const MARGIN = 16;
const TITLE_SIZE = 16;
export const CAPTION_SIZE = 13;
const CAPTION_HEIGHT = 21;
/** Between the axes and the chip: room for pads on its edge. */
const INSET = 6;
const MIN_WIDTH = 480;
/** A thinner chip is stretched to this; the axes show it. */
const MIN_SIDE = 36;
const TICK_SPACING = 80;

/** When all cells lie within this share of the chip's longer side, the picture closes in on them. */
const CLOSE_UP_BELOW = 0.02;

export function layoutPicture(design: Design, placement: Placement, options: LayoutOptions = {}): Picture {
  const chip = layoutBounds(design, placement);
  const detail = closeUp(design, placement, chip);
  const chipSize = [chip.width, chip.height].map((side) => formatNumber(side / design.unitsPerLength)).join(" × ");
  const caption = [options.caption, detail && `Detail of a ${chipSize} chip`].filter(Boolean).join(". ");
  const sheet = layoutSheet(design, placement, detail ?? chip, options, caption !== "");
  return {
    ...sheet,
    draw(surface) {
      sheet.draw(surface);
      const { x, y, width } = sheet.caption;
      if (caption) surface.text(fitText(caption, CAPTION_SIZE, width), [x, y], { size: CAPTION_SIZE, paint: MUTED });
    },
  };
}

export function defaultColouring(design: Design, { congestion }: LayoutOptions = {}): ColourBy {
  if (congestion) return "plain";
  return hasTypedSites(design) ? "type" : "position";
}

/** Grows with the design, from a figure for a column of text to one that fills a page. */
export function defaultSize({ cells }: Design, largest: number): number {
  return Math.round(Math.min(Math.max(45 * Math.sqrt(cells.count), 420), largest));
}

/** The part `bounds` of a chip with its title, axes and legend, and room for a caption if asked. */
export function layoutSheet(
  design: Design,
  placement: Placement,
  bounds: Rect,
  options: LayoutOptions,
  captioned: boolean,
): Sheet {
  const { size = defaultSize(design, 900), nets = false, timing, congestion, title = design.name } = options;
  const colours =
    options.colours ?? cellColours(design, placement, options.colourBy ?? defaultColouring(design, options));
  const scale = size / Math.max(bounds.width, bounds.height);
  const [chipWidth, chipHeight] = [bounds.width, bounds.height].map((side) =>
    Math.max(Math.round(side * scale), MIN_SIDE),
  );
  const [plotWidth, plotHeight] = [chipWidth + 2 * INSET, chipHeight + 2 * INSET];
  const xTicks = ticksOf(design, bounds.x, bounds.width, chipWidth);
  const yTicks = ticksOf(design, bounds.y, bounds.height, chipHeight);
  const [xLabel, yLabel] = ["x", "y"].map((name) => withUnit(name, unitOf(design)));

  const left = MARGIN + yAxisWidth(yTicks, yLabel);
  const top = MARGIN + TITLE_SIZE + (captioned ? CAPTION_HEIGHT : 0) + 10;
  const naturalWidth = left + plotWidth + MARGIN + INSET;
  const width = Math.max(naturalWidth, MIN_WIDTH);
  const textWidth = width - 2 * MARGIN;
  const plot = { x: left + Math.floor((width - naturalWidth) / 2), y: top, width: plotWidth, height: plotHeight };
  const view = stretchedView(bounds, { x: plot.x + INSET, y: plot.y + INSET, width: chipWidth, height: chipHeight });
  const chip = { design, placement, colours, layers: floorplanLayers(design), bounds, view };
  const heat = congestion ? congestionLayers(congestion) : [];
  const entries = [...legendEntries(design, colours.by), ...heat.map(layerEntry)];
  if (timing?.criticalPath.length)
    entries.push({ label: "Critical path, from ring to dot", colours: [CRITICAL_PATH_COLOUR] });
  if (nets && netStride(design) > 1) entries.push({ label: `1 net in ${netStride(design)} is drawn`, colours: [] });
  const legend = layoutLegend(entries, textWidth);
  const legendTop = top + plotHeight + X_AXIS_HEIGHT + 8;

  function draw(surface: Surface): void {
    const titleStyle = { size: TITLE_SIZE, paint: INK, bold: true };
    surface.text(fitText(title, TITLE_SIZE, textWidth), [MARGIN, MARGIN + TITLE_SIZE - 2], titleStyle);
    drawRows(surface, chip);
    drawCells(surface, chip);
    drawHeatMap(surface, chip, heat);
    if (nets) drawNets(surface, chip);
    if (colours.by !== "occupancy") drawNames(surface, chip, nets);
    drawOutlines(surface, chip);
    if (timing) drawPath(surface, criticalPathPoints(chip, timing));
    drawXAxis(surface, plot, xTicks, xLabel);
    drawYAxis(surface, plot, yTicks, yLabel);
    legend.draw(surface, [MARGIN, legendTop]);
  }

  const caption = { x: MARGIN, y: MARGIN + TITLE_SIZE - 2 + CAPTION_HEIGHT, width: textWidth };
  return { width, height: legendTop + legend.height + MARGIN / 2, title, caption, draw };
}

/** Ticks, in the reported unit, for a side of the chip that is `pixels` long and inset at both ends of its axis. */
function ticksOf(design: Design, start: number, length: number, pixels: number): Tick[] {
  const [from, to] = [start, start + length].map((value) => value / design.unitsPerLength);
  const { ticks } = linearScale(from, to, Math.max(2, Math.round(pixels / TICK_SPACING)), to - from >= 1);
  return ticks.map(({ share, label }) => ({ share: (INSET + share * pixels) / (pixels + 2 * INSET), label }));
}

function closeUp({ cells, rows }: Design, { x, y }: Placement, chip: Rect): Rect | undefined {
  const extent = new Extent();
  for (let cell = 0; cell < cells.count; cell++) extent.add(x[cell], y[cell], cells.width[cell], cells.height[cell]);
  const used = extent.box;
  if (!used || rows.length === 0) return undefined;
  if (Math.max(used.width, used.height) >= CLOSE_UP_BELOW * Math.max(chip.width, chip.height)) return undefined;
  const border = 3 * rows[0].height;
  const around = {
    x: used.x - border,
    y: used.y - border,
    width: used.width + 2 * border,
    height: used.height + 2 * border,
  };
  return intersection(around, chip);
}
