import { createDesign } from "../../dist/index.js";
import { Random } from "../../dist/math/random.js";

export const rowsOf = (side) => Array.from({ length: side }, (_, y) => ({ y, sites: side }));

/** A layer for the cells' pins, and above it one for each direction. */
export function withTracks(design, pitch, more = {}) {
  const layer = (name, isHorizontal) => ({ name, isHorizontal, pitch, width: pitch / 2 });
  const layers = [layer("pins", false), layer("across", true), layer("up", false)];
  return { ...design, routing: { layers, obstructions: [], ...more } };
}

export const TANGLED_CELLS = 200;

/** 600 cells in a chain, with many more nets among the first 200. They start in a block at the lower left. */
export function tangledChip(side, pitch) {
  const random = new Random(1);
  const anyTangled = () => Math.floor(random.fraction() * TANGLED_CELLS);
  const at = (cell) =>
    cell < TANGLED_CELLS ? { x: cell % 14, y: Math.floor(cell / 14) } : { x: cell % 25, y: 7 + Math.floor(cell / 25) };
  const cells = Array.from({ length: 600 }, (_, cell) => at(cell));
  const chain = cells.slice(1).map((_, cell) => [cell, cell + 1]);
  const tangle = Array.from({ length: 500 }, () => [anyTangled(), anyTangled()]);
  return withTracks(createDesign({ cells, nets: [...chain, ...tangle], rows: rowsOf(side) }), pitch);
}
