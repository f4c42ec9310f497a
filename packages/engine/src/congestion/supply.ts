import { type Design, type Placement, type Rect, type RoutingLayer, placedRect } from "../design/design.js";
import { type Grid, RectSum } from "./grid.js";

/** Length of track or of wire per unit of area, in each bin. */
export interface TrackDensity {
  horizontal: Float64Array;
  vertical: Float64Array;
}

/** Routers leave this much for wires; the rest goes to vias, detours and spacing rules. */
const USABLE_SHARE = 0.6;
/** The lowest horizontal layer also carries the rows' supply rails and the wiring inside large cells. */
const TRACKS_LOST_PER_ROW = 2;

/** The indices of the layers that carry signals. The cells fill the lowest, so it counts only if there is no other. */
export function signalLayers(layers: RoutingLayer[]): number[] {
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
  const railLayer = layers.findIndex(({ isHorizontal }) => isHorizontal);
  for (const index of signalLayers(layers)) {
    const { isHorizontal, pitch } = layers[index];
    const covered = new RectSum(grid);
    // A track is lost as soon as a wire on it would come too close, so a shape costs one more than it covers.
    const [marginX, marginY] = isHorizontal ? [0, pitch] : [pitch, 0];
    for (const { x, y, width, height } of obstructions[index]) {
      covered.add(x - marginX / 2, y - marginY / 2, width + marginX, height + marginY, 1);
    }
    // The rails are lost whether or not the DEF draws them yet.
    const rails = index === railLayer ? Math.min((TRACKS_LOST_PER_ROW * pitch) / design.rows[0].height, 0.5) : 0;
    const blocked = covered.toBins();
    const tracks = isHorizontal ? supply.horizontal : supply.vertical;
    for (let bin = 0; bin < binCount; bin++) {
      tracks[bin] += (USABLE_SHARE * Math.max(1 - Math.max(blocked[bin], rails), 0)) / pitch;
    }
  }
  return supply;
}
