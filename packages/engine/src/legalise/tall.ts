// Cells of several lines take the nearest free place, one after another. The other cells then make way for them.
import type { Arrangement, Targets } from "../problem/arrangement.js";
import { centreHeight } from "../problem/arrangement.js";
import { floorHeight, nearestLine } from "../problem/floor.js";
import type { Problem } from "../problem/problem.js";
import { type Run, runEndingAfter } from "../problem/runs.js";
import { clamp, firstWhere } from "../math/lists.js";

/** What the cells so far cover, by line and left to right. */
type Taken = Run[][];

/** The gaps of at least `width` columns within the run, on all of its lines, from `left` up to `right`. */
function gapsIn(run: Run, lines: number, width: number, taken: Taken, left: number, right: number): [number, number][] {
  const blocks: Run[] = [];
  for (const inLine of taken.slice(run.line, run.line + lines)) {
    let index = firstWhere(inLine.length, (i) => inLine[i].to > left);
    for (; index < inLine.length && inLine[index].from < right; index++) blocks.push(inLine[index]);
  }
  const gaps: [number, number][] = [];
  let from = Math.max(run.from, left);
  const end = Math.min(run.to, right);
  for (const block of blocks.sort((a, b) => a.from - b.from)) {
    if (Math.min(block.from, end) - from >= width) gaps.push([from, Math.min(block.from, end)]);
    from = Math.max(from, block.to);
  }
  return end - from >= width ? [...gaps, [from, end]] : gaps;
}

/** The nearest place within `reach`, a length. A gap narrower than `leastGap` would be wasted, so it is closed. */
function nearestPlace(
  problem: Problem,
  cell: number,
  targets: Targets,
  taken: Taken,
  leastGap: number,
  reach: number,
): Run | undefined {
  const { floor } = problem;
  const { sites, stride, lines } = problem.classes[problem.classOf[cell]];
  const width = problem.width[cell];
  const wanted = clamp(targets.x[cell] / floor.pitch - width / 2, 0, floor.columns);
  const y = clamp(targets.y[cell] - centreHeight(problem, cell), 0, floor.lineY[floor.lines - 1]);
  const margin = reach / floor.pitch + leastGap;
  const [left, right] = [Math.floor(wanted - margin), Math.ceil(wanted + width + margin)];
  let best: Run | undefined;
  let bestDistance = reach;
  for (let line = nearestLine(floor, y - reach); line <= nearestLine(floor, y + reach); line++) {
    for (let i = runEndingAfter(sites, line, left); i < sites.first[line + 1] && sites.items[i].from < right; i++) {
      const run = sites.items[i];
      for (const [from, to] of gapsIn(run, lines, width, taken, left, right)) {
        const first = run.from + stride * Math.ceil((from - run.from) / stride);
        const last = run.from + stride * Math.floor((to - width - run.from) / stride);
        let column = clamp(run.from + stride * Math.round((wanted - run.from) / stride), first, last);
        if (column - first < leastGap) column = first;
        else if (last - column < leastGap) column = last;
        const distance = Math.abs(column - wanted) * floor.pitch + Math.abs(floor.lineY[line] - y);
        if (first > last || distance >= bestDistance) continue;
        bestDistance = distance;
        best = { line, from: column, to: column + width };
      }
    }
  }
  return best;
}

/** Sets the cells' sites, and returns what they cover; nothing if one of them finds no place. */
export function placeTallCells(
  problem: Problem,
  cells: Int32Array,
  targets: Targets,
  leastGap: number,
  arrangement: Arrangement,
  standing: Run[] = [],
): Run[] | undefined {
  const { floor, width, height } = problem;
  const taken: Taken = Array.from({ length: floor.lines }, () => []);
  for (const run of standing.toSorted((a, b) => a.from - b.from)) taken[run.line].push(run);
  const farthest = 2 * (floor.columns * floor.pitch + floorHeight(floor));
  for (const cell of cells.toSorted((a, b) => height[b] - height[a] || width[b] - width[a])) {
    let place: Run | undefined;
    for (let reach = 2 * floor.linePitch; !place; reach *= 2) {
      place = nearestPlace(problem, cell, targets, taken, leastGap, reach);
      if (!place && reach > farthest) return undefined;
    }
    const { from, to } = place;
    [arrangement.column[cell], arrangement.line[cell]] = [from, place.line];
    for (let line = place.line; line < place.line + height[cell]; line++) {
      taken[line].splice(
        firstWhere(taken[line].length, (i) => taken[line][i].from > from),
        0,
        { line, from, to },
      );
    }
  }
  return taken.flat();
}
