import { type Design, type Placement, type Rect, type RoutingLayer, placedRect } from "../design/design.js";
import { type Grid, RectSum } from "./grid.js";

/** Length of track or of wire per unit of area, in each bin. */
export interface TrackDensity {
  horizontal: Float64Array;
  vertical: Float64Array;
}

/** The lowest layer of each direction loses the rest to supply rails, wiring inside cells and gaps between short wires. */
const LOWEST_USABLE_SHARE = 0.8;

/** The indices of the layers that carry signals. The cells fill the lowest, so it counts only if there is no other. */
function signalLayers(layers: RoutingLayer[]): number[] {
  const hasSubstitute = layers.slice(1).some(({ isHorizontal }) => isHorizontal === layers[0].isHorizontal);
  return layers.map((_, index) => index).slice(hasSubstitute ? 1 : 0);
}

/** What obstructs each layer, the movable blocks included. */
function obstructionsByLayer(design: Design, placement: Placement): Rect[][] {
  const { layers, obstructions, blockedLayers = [] } = design.routing!;
  const byLayer = layers.map((): Rect[] => []);
  for (const obstruction of obstructions) byLayer[obstruction.layer].push(obstruction);
  for (const [cell, count] of blockedLayers) {
    const outline = placedRect(design, placement, cell);
    if (Number.isFinite(outline.x + outline.y)) for (const rects of byLayer.slice(0, count)) rects.push(outline);
  }
  return byLayer;
}

/** The tracks that signals can use. */
export function trackSupply(design: Design, placement: Placement, grid: Grid): TrackDensity {
  const { layers } = design.routing!;
  const binCount = grid.columns * grid.rows;
  const supply = { horizontal: new Float64Array(binCount), vertical: new Float64Array(binCount) };
  const obstructions = obstructionsByLayer(design, placement);
  const indices = signalLayers(layers);
  for (const index of indices) {
    const { isHorizontal, pitch } = layers[index];
    const covered = new RectSum(grid);
    // A track is lost as soon as a wire on it would come too close, so a shape costs one more than it covers.
    const [marginX, marginY] = isHorizontal ? [0, pitch] : [pitch, 0];
    for (const { x, y, width, height } of obstructions[index]) {
      covered.add(x - marginX / 2, y - marginY / 2, width + marginX, height + marginY, 1);
    }
    const isLowest = index === indices.find((other) => layers[other].isHorizontal === isHorizontal);
    const open = (isLowest ? LOWEST_USABLE_SHARE : 1) / pitch;
    const blocked = covered.toBins();
    const tracks = isHorizontal ? supply.horizontal : supply.vertical;
    for (let bin = 0; bin < binCount; bin++) tracks[bin] += open * Math.max(1 - blocked[bin], 0);
  }
  return supply;
}
