// Sizes a near-square core for the cells, and lays rows and tracks on the die around it.
import type { Size } from "../../design/geometry.js";
import { packWidths } from "../../legalise/packing.js";
import { largest, sum } from "../../math/lists.js";
import type { Layer, Library, Macro, Site } from "../lefdef/library.js";
import { LIMITS } from "../text/limits.js";
import { grouped, quote } from "../text/messages.js";
import type { FlatCell, FlatNetlist } from "./flatten.js";
import { errorIn } from "./module.js";

/** Room between the rows and the die's edge, in row heights, for wires to fan out from the pins. */
const MARGIN_ROWS = 2;
/** How fast a core grows while the cells do not fit into it. */
const GROWTH = 1.01;

export interface Core {
  site: Site;
  /** Sites a whole number of rows high, whose rows lie over the others. */
  tallSites: Site[];
  rows: number;
  columns: number;
  /** The share of it that the cells fill. */
  utilization: number;
}

export interface Floorplan extends Core {
  die: Size;
  /** The core's lower-left corner. */
  x: number;
  y: number;
}

export interface Tracks {
  layer: string;
  axis: "x" | "y";
  start: number;
  count: number;
  step: number;
}

const isBlock = ({ classes }: Macro): boolean => classes.includes("BLOCK") || classes.includes("RING");

export function planCore({ cells, top }: FlatNetlist, library: Library, utilization: number): Core {
  const pad = cells.find(({ macro }) => macro.classes.includes("PAD"));
  if (pad) {
    const remedy = "place the module inside the pad ring, or give a DEF floorplan that has the ring";
    throw errorIn(pad.module, pad.at, `${quote(pad.name)} is a pad cell, and no pad ring is made here; ${remedy}`);
  }
  const macros = cells.map(({ macro }) => macro);
  const rowCells = macros.filter((macro) => !isBlock(macro));
  const blocks = macros.filter(isBlock).sort((a, b) => b.height - a.height);
  const [site, ...otherSites] = sitesFor(cells, library);
  if (!site)
    throw errorIn(top, top.at, "the LEF files have no core SITE to make rows of; add the technology LEF", true);

  // A cell several rows high takes its width from each.
  const widths = Int32Array.from(
    rowCells.flatMap(({ width, height }) => Array(Math.ceil(height / site.height)).fill(Math.ceil(width / site.width))),
  );
  const siteArea = site.width * site.height;
  const area = sum(widths) * siteArea + blocks.reduce((total, { width, height }) => total + width * height, 0);
  const tallest = macros.reduce((height, macro) => Math.max(height, macro.height), site.height);
  let rows = Math.max(Math.round(Math.sqrt(area / utilization) / site.height), Math.ceil(tallest / site.height));
  let columns = Math.max(1, Math.ceil(area / utilization / siteArea / rows), largest(widths));
  if (rows > LIMITS.rows || columns > LIMITS["sites in a row"])
    throw errorIn(
      top,
      top.at,
      `the core would have ${grouped(rows)} rows of ${grouped(columns)} sites, which is over the limit`,
    );
  while (!holdsBlocks({ width: columns * site.width, height: rows * site.height }, blocks)) {
    columns = Math.ceil(columns * GROWTH);
    rows = Math.max(rows, Math.round((columns * site.width) / site.height));
  }
  while (!holdsCells(rows, columns, widths)) columns = Math.ceil(columns * GROWTH);
  const tallSites = otherSites.filter(({ height }) => height > site.height && height % site.height === 0);
  return { site, tallSites, rows, columns, utilization: area / (rows * columns * siteArea) };
}

/** The sites that the cells name, the lowest first and then the most used. Failing any, the one of their height. */
function sitesFor(cells: FlatCell[], library: Library): Site[] {
  const coreSites = library.sites.values().filter(({ isPad }) => !isPad);
  const uses = new Map<Site, number>();
  for (const { macro } of cells) {
    if (isBlock(macro)) continue;
    const site = macro.site ? library.sites.get(macro.site) : coreSites.find(({ height }) => height === macro.height);
    if (site) uses.set(site, (uses.get(site) ?? 0) + 1);
  }
  const used = [...uses.keys()].sort((a, b) => a.height - b.height || uses.get(b)! - uses.get(a)!);
  const lowest = coreSites.sort((a, b) => a.height - b.height).slice(0, 1);
  return used.length > 0 ? used : lowest;
}

/** Tries the blocks side by side on shelves, the tallest first. */
function holdsBlocks(core: Size, blocks: Size[]): boolean {
  let [x, top] = [Infinity, 0];
  for (const { width, height } of blocks) {
    if (x + width > core.width) [x, top] = [0, top + height];
    x += width;
    if (x > core.width || top > core.height) return false;
  }
  return true;
}

function holdsCells(rows: number, columns: number, widths: Int32Array): boolean {
  // A row that turns a cell away is full to within that cell's width, so with this much room none is left over.
  if (rows * (columns - largest(widths) + 1) >= sum(widths)) return true;
  return packWidths(widths, new Int32Array(rows).fill(columns)) !== undefined;
}

/** The die is at least `perimeter` around. The core starts on whole sites, so that its cells' pins lie on the tracks. */
export function planDie(core: Core, perimeter = 0): Floorplan {
  const { site, rows, columns } = core;
  const [width, height] = [columns * site.width, rows * site.height];
  const margin = Math.max(MARGIN_ROWS * site.height, (perimeter - 2 * (width + height)) / 8);
  const [x, y] = [site.width, site.height].map((step) => Math.ceil(margin / step) * step);
  return { ...core, x, y, die: { width: width + 2 * x, height: height + 2 * y } };
}

/**
 * Each layer gets tracks across its direction too, as detailed routers need: those of the next layer that runs that
 * way, where its vias are. They come first, since qrouter takes a layer's last tracks for its direction.
 */
export function planTracks({ die }: Floorplan, library: Library): Tracks[] {
  const axisOf = ({ isHorizontal }: Layer): "x" | "y" => (isHorizontal ? "y" : "x");
  const layers = library.layers.filter((layer) => layer.pitch[axisOf(layer)] > 0);
  const tracksOf = (layer: Layer, name: string): Tracks => {
    const axis = axisOf(layer);
    const step = Math.max(1, Math.round(layer.pitch[axis]));
    const inset = layer.width / 2;
    const offset = Math.round(layer.offset?.[axis] ?? step / 2);
    const start = offset + Math.ceil((inset - offset) / step) * step;
    const count = Math.floor(((axis === "x" ? die.width : die.height) - inset - start) / step) + 1;
    return { layer: name, axis, start, count, step };
  };
  return layers
    .flatMap((layer, index) => {
      const crosses = (other: Layer): boolean => other.isHorizontal !== layer.isHorizontal;
      const crossing = layers.slice(0, index).findLast(crosses) ?? layers.slice(index).find(crosses);
      return [...(crossing ? [crossing] : []), layer].map((model) => tracksOf(model, layer.name));
    })
    .filter(({ count }) => count > 0);
}
