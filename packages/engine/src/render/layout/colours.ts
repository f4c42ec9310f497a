import { CellKind, type Design, type Placement } from "../../design/design.js";
import { netLength } from "../../design/wirelength.js";
import { channelsOf } from "../picture/picture.js";
import { Extent, isMacro } from "./geometry.js";

/** "type" is the type of site that a cell needs, "occupancy" makes all cells dark, and "plain" pale, for a heat map. */
export type ColourBy = "position" | "wirelength" | "type" | "occupancy" | "plain";

/** Cell `c` has the colour `palette[index[c]]`, as `#rrggbb`. */
export interface CellColours {
  by: ColourBy;
  palette: string[];
  index: Uint8Array;
}

export const FIXED_COLOUR = "#7d8794";
export const PAD_COLOUR = "#4b5563";
export const MACRO_COLOUR = "#33507e";
const PLAIN_COLOUR = "#b4bac4";
const OCCUPIED_COLOUR = "#1f2937";
/** Okabe and Ito's colours, which readers with any kind of colour vision can tell apart. */
const TYPE_COLOURS = ["#56b4e9", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#0072b2", "#f0e442"];

/** From the bottom row up. Hues circle a pale centre, so that any two regions of the chip differ. */
const POSITION_ANCHORS = [
  ["#4a56c8", "#a24fc4", "#e5476b"],
  ["#2f96dc", "#cdb8c0", "#f78c3f"],
  ["#16ab94", "#86cc5c", "#f7d23e"],
];
/** Its square leaves a GIF's palette some room for text. */
const POSITION_LEVELS = 14;
/** The steps of the R2 sequence, which spreads points evenly over a square. */
const DITHER_X = 0.7548776662;
const DITHER_Y = 0.569840291;

const WIRELENGTH_ANCHORS = ["#3f6fc4", "#6fc0cf", "#f5dc6b", "#f28c3b", "#c9283e"];
const WIRELENGTH_LEVELS = 32;
/** The ramp ends at this quantile, so that a few very long nets do not leave every other cell blue. */
const LONGEST_QUANTILE = 0.98;

/**
 * Colours movable cells by where `placement` puts them, or by the mean length of their nets. Colours taken from the
 * final placement make order emerge as earlier ones are drawn with them.
 */
export function cellColours(design: Design, placement: Placement, by: ColourBy): CellColours {
  const { palette, index } = movableColours(design, placement, by);
  design.cells.kind.forEach((kind, cell) => {
    if (kind !== CellKind.Movable) index[cell] = palette.length + (kind === CellKind.Fixed ? 0 : 1);
    else if (isMacro(design, cell)) index[cell] = palette.length + 2;
  });
  return { by, palette: [...palette, FIXED_COLOUR, PAD_COLOUR, MACRO_COLOUR], index };
}

function movableColours(design: Design, placement: Placement, by: ColourBy): Omit<CellColours, "by"> {
  const { count, siteType } = design.cells;
  if (by === "position") return { palette: positionPalette(), index: positionIndex(design, placement) };
  if (by === "wirelength") {
    return { palette: ramp(WIRELENGTH_ANCHORS, WIRELENGTH_LEVELS), index: wirelengthIndex(design, placement) };
  }
  const palette = legendColours(by);
  return {
    palette,
    index: new Uint8Array(count).map((_, cell) => Math.max(siteType?.[cell] ?? 0, 0) % palette.length),
  };
}

export function typeColour(type: number): string {
  return TYPE_COLOURS[type % TYPE_COLOURS.length];
}

/** A few colours that stand for the movable cells in a legend. */
export function legendColours(by: ColourBy): string[] {
  if (by === "position") return POSITION_ANCHORS.flatMap((row) => [row[0], row[2]]);
  if (by === "wirelength") return ramp(WIRELENGTH_ANCHORS, 9);
  return by === "type" ? [...TYPE_COLOURS] : [by === "plain" ? PLAIN_COLOUR : OCCUPIED_COLOUR];
}

function positionPalette(): string[] {
  const rows = POSITION_ANCHORS.map((anchors) => ramp(anchors, POSITION_LEVELS));
  return rows[0].flatMap((_, column) =>
    ramp(
      rows.map((row) => row[column]),
      POSITION_LEVELS,
    ),
  );
}

function positionIndex({ cells }: Design, { x, y }: Placement): Uint8Array {
  const extent = new Extent();
  cells.kind.forEach((kind, cell) => kind === CellKind.Movable && extent.add(x[cell], y[cell]));
  const box = extent.box ?? { x: 0, y: 0, width: 0, height: 0 };
  return new Uint8Array(cells.count).map((_, cell) => {
    // Dithered, or the steps between colours would look like a grid on a large chip.
    const level = (share: number, dither: number): number =>
      Math.floor((share || 0) * (POSITION_LEVELS - 1) + ((cell * dither) % 1));
    return (
      level((x[cell] - box.x) / box.width, DITHER_X) * POSITION_LEVELS + level((y[cell] - box.y) / box.height, DITHER_Y)
    );
  });
}

function wirelengthIndex(design: Design, placement: Placement): Uint8Array {
  const { cells, nets, pins } = design;
  const total = new Float64Array(cells.count);
  const pinCount = new Int32Array(cells.count);
  for (let net = 0; net < nets.count; net++) {
    const length = netLength(design, placement, net) || 0;
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
      total[pins.cell[pin]] += length;
      pinCount[pins.cell[pin]]++;
    }
  }
  const mean = total.map((length, cell) => length / (pinCount[cell] || 1));
  const sorted = mean.filter((_, cell) => cells.kind[cell] === CellKind.Movable).sort();
  const longest = sorted[Math.floor(sorted.length * LONGEST_QUANTILE)];
  return Uint8Array.from(mean, (length) => Math.round(Math.min(length / longest || 0, 1) * (WIRELENGTH_LEVELS - 1)));
}

/** `count` colours that run evenly through the anchors. */
function ramp(anchors: string[], count: number): string[] {
  return Array.from({ length: count }, (_, level) => {
    const position = (level / (count - 1)) * (anchors.length - 1);
    const from = channelsOf(anchors[Math.floor(position)]);
    const to = channelsOf(anchors[Math.ceil(position)]);
    const mixed = from.map((value, channel) => Math.round(value + (to[channel] - value) * (position % 1)));
    return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
  });
}
