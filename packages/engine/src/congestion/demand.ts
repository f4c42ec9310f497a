// RUDY (Spindler and Johannes, DATE 2007): each net's wire is spread evenly over its bounding box.
import { type Design, type Placement, pinX, pinY } from "../design/design.js";
import { type Grid, RectSum, binAt } from "./grid.js";
import type { TrackDensity } from "./supply.js";

/** A Steiner tree of n pins exceeds the half perimeter by about this x (sqrt(n) - sqrt(3)) x sqrt(the box's area). */
const BRANCH_FACTOR = 0.65;
/** The track that a pin takes in each direction for its vias and the gaps around them, in the finest pitches. */
const PITCHES_PER_PIN = 6;
/** The least side of a net's box, in bins, so that a straight net has an area. */
const MIN_BOX_SIDE = 0.25;

/** The wire that the nets need. Pins without a position are left out. */
export function wireDemand(design: Design, placement: Placement, grid: Grid): TrackDensity {
  const { count, firstPin } = design.nets;
  const pinLength = PITCHES_PER_PIN * Math.min(...design.routing!.layers.map(({ pitch }) => pitch));
  const binArea = grid.binWidth * grid.binHeight;
  const [horizontal, vertical] = [new RectSum(grid), new RectSum(grid)];
  const atPins = new Float64Array(grid.columns * grid.rows);
  const pinBins = new Int32Array(firstPin[count]);

  for (let net = 0; net < count; net++) {
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    let pins = 0;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      const x = pinX(design, placement, pin);
      const y = pinY(design, placement, pin);
      if (!Number.isFinite(x + y)) continue;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
      pinBins[pins++] = binAt(grid, x, y);
    }
    if (pins < 2) continue;

    const width = Math.max(right - left, MIN_BOX_SIDE * grid.binWidth);
    const height = Math.max(top - bottom, MIN_BOX_SIDE * grid.binHeight);
    const x = (left + right - width) / 2;
    const y = (bottom + top - height) / 2;
    horizontal.add(x, y, width, height, (right - left) / (width * height));
    vertical.add(x, y, width, height, (top - bottom) / (width * height));

    // The branches of a large net run where its pins are, which may be a small part of its box.
    const branches =
      BRANCH_FACTOR * Math.max(Math.sqrt(pins) - Math.sqrt(3), 0) * Math.sqrt((right - left) * (top - bottom));
    const perPin = (pinLength + branches / 2 / pins) / binArea;
    for (let i = 0; i < pins; i++) atPins[pinBins[i]] += perPin;
  }
  const withPins = (sum: RectSum): Float64Array => sum.toBins().map((wire, bin) => Math.max(wire, 0) + atPins[bin]);
  return { horizontal: withPins(horizontal), vertical: withPins(vertical) };
}
