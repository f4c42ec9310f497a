// The PEKO construction of Chang, Cong, Romesis and Xie. Cells are laid on a square, and each net is drawn from a box
// as small as its pins allow. No net can be shorter, so that layout is optimal.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "./random.js";

/** The share of the nets, in per cent, that has each number of pins. */
const DEGREES = { 2: 59, 3: 15, 4: 7, 5: 5, 6: 4, 8: 5, 12: 4, 20: 1 };
/** The grid's side, in per cent of the square's. */
const GRID_PERCENT = 105;
export const LEAST_SIDE = 5;

/** Writes a grid netlist of `side` x `side` cells, with a net for each. */
export function writeKnownOptimum(folder, name, side) {
  const random = new Random();
  const cellAt = random.shuffled([...Array(side * side).keys()]);
  const startAround = (position, length) => Math.max(0, Math.min(side - length, position - random.below(length)));
  let optimum = 0;
  const nets = cellAt.map((cell, site) => {
    const degree = random.weighted(DEGREES);
    const longer = Math.ceil(Math.sqrt(degree));
    const [width, height] = random.shuffled([longer, Math.ceil(degree / longer)]);
    const [left, bottom] = [startAround(site % side, width), startAround(Math.floor(site / side), height)];
    const neighbours = [];
    for (let y = bottom; y < bottom + height; y++)
      neighbours.push(...cellAt.slice(y * side + left, y * side + left + width));
    optimum += width - 1 + (height - 1);
    const sinks = random.shuffled(neighbours.filter((other) => other !== cell)).slice(0, degree - 1);
    return [degree, cell, ...sinks].join(" ");
  });
  const gridSide = Math.ceil((side * GRID_PERCENT) / 100);
  const path = join(folder, `${name}.txt`);
  writeFileSync(path, `${cellAt.length} ${nets.length} ${gridSide} ${gridSide}\n${random.shuffled(nets).join("\n")}\n`);
  return { path, references: { optimum } };
}
