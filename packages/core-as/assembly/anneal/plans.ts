// Moves among cells of unequal widths. Each lists the cells to shift so that the result is legal, and returns the end
// of that list, or `NO_PLAN`.
import * as L from "./layout";
import { SITE_BYTES, columnOf, heightOf, lineOf, siteAt, widthOf } from "./sites";

export const NO_PLAN: usize = 0;
const PLAN_LIMIT: usize = L.PLAN + L.MAX_PLAN_CELLS * L.PLAN_BYTES;

function add(plan: usize, cell: usize, column: i32, line: i32): usize {
  store<usize>(plan, cell, L.PLAN_CELL);
  store<i32>(plan, column, L.PLAN_COLUMN);
  store<i32>(plan, line, L.PLAN_LINE);
  return plan + L.PLAN_BYTES;
}

function sign(value: i32): i32 {
  return <i32>(value > 0) - <i32>(value < 0);
}

/** The column at which a walk in this direction (1 or -1) enters the cell. */
export function entryColumn(cell: usize, direction: i32): i32 {
  return columnOf(cell) + select(0, widthOf(cell) - 1, direction > 0);
}

/**
 * Grows a window from the cell and another from the target, both in one direction, until they are equally long and
 * end on cell boundaries or gaps. The two then change places.
 */
export function planExchange(cell: usize, awayColumn: i32, line: i32, direction: i32): usize {
  const homeLine = lineOf(cell);
  const homeColumn = entryColumn(cell, direction);
  const home = siteAt(homeColumn, homeLine);
  const away = siteAt(awayColumn, line);
  const distance = awayColumn - homeColumn;
  const stride = direction * SITE_BYTES;
  let plan = add(L.PLAN, cell, columnOf(cell) + distance, line);
  let homeLength = widthOf(cell);
  let awayLength = 0;
  do {
    const growsHome = homeLength < awayLength;
    const next = load<i32>(select(home + homeLength * stride, away + awayLength * stride, growsHome));
    let growth = 1;
    if (next != L.EMPTY) {
      if (next < L.EMPTY || plan == PLAN_LIMIT) return NO_PLAN;
      plan = add(
        plan,
        next,
        columnOf(next) + select(distance, -distance, growsHome),
        select(line, homeLine, growsHome),
      );
      growth = widthOf(next);
    }
    homeLength += select(growth, 0, growsHome);
    awayLength += select(0, growth, growsHome);
  } while (homeLength != awayLength);
  const windowsOverlap = line == homeLine && abs(distance) < homeLength;
  return windowsOverlap ? NO_PLAN : plan;
}

/** Frees `sites` sites from this one on, by pushing the cells there into the gaps behind them. */
function push(plan: usize, site: usize, direction: i32, sites: i32, cell: usize, other: usize): usize {
  while (sites > 0) {
    const next = load<i32>(site);
    if (next == L.EMPTY) {
      sites--;
      site += direction * SITE_BYTES;
    } else {
      if (next < L.EMPTY || next == cell || next == other || plan == PLAN_LIMIT) return NO_PLAN;
      plan = add(plan, next, columnOf(next) + direction * sites, lineOf(next));
      site += direction * widthOf(next) * SITE_BYTES;
    }
  }
  return plan;
}

/** Shifts the cell along its line, and those in its way with it. */
export function planSlide(cell: usize, direction: i32, sites: i32): usize {
  const plan = add(L.PLAN, cell, columnOf(cell) + direction * sites, lineOf(cell));
  return push(plan, siteAt(entryColumn(cell, -direction) + direction, lineOf(cell)), direction, sites, cell, cell);
}

/** Swaps the cell with the occupant, or puts it into a gap. The wider one pushes its new neighbours aside. */
export function planInsertion(cell: usize, awayColumn: i32, line: i32, occupant: i32, direction: i32): usize {
  const homeColumn = entryColumn(cell, direction);
  const distance = awayColumn - homeColumn;
  let plan = add(L.PLAN, cell, columnOf(cell) + distance, line);
  let narrower = 0;
  if (occupant != L.EMPTY) {
    plan = add(plan, occupant, columnOf(occupant) - distance, lineOf(cell));
    narrower = widthOf(occupant);
  }
  const excess = widthOf(cell) - narrower;
  const start =
    excess > 0
      ? siteAt(awayColumn + direction * narrower, line)
      : siteAt(homeColumn + direction * widthOf(cell), lineOf(cell));
  return push(plan, start, direction, abs(excess), cell, occupant);
}

/** Carries the cell along its line as far as the target column. The cells that it passes close up behind it. */
export function planRotation(cell: usize, column: i32): usize {
  const line = lineOf(cell);
  const width = widthOf(cell);
  const direction = select(1, -1, column > columnOf(cell));
  const front = entryColumn(cell, -direction);
  const distance = (column - front) * direction;
  let plan: usize = L.PLAN;
  let passed = 0;
  while (passed < distance) {
    const next = load<i32>(siteAt(front + (passed + 1) * direction, line));
    if (next == L.EMPTY) {
      passed++;
    } else {
      if (next < L.EMPTY || plan == PLAN_LIMIT - L.PLAN_BYTES) return NO_PLAN;
      plan = add(plan, next, columnOf(next) - width * direction, line);
      passed += widthOf(next);
    }
  }
  return add(plan, cell, columnOf(cell) + passed * direction, line);
}

/**
 * Takes a tall cell to the site. The cells in its way must lie wholly in the area that it newly covers, and go to the
 * area that it leaves, which has the same shape.
 */
export function planTallMove(cell: usize, column: i32, line: i32): usize {
  const width = widthOf(cell);
  const height = heightOf(cell);
  const across = column - columnOf(cell);
  const up = line - lineOf(cell);
  if (column + width > load<i32>(L.COLUMNS) || line + height > load<i32>(L.LINES) || (across | up) == 0) return NO_PLAN;
  const overlapsItself = abs(across) < width && abs(up) < height;
  const backAcross = overlapsItself ? -sign(across) * width : -across;
  const backUp = overlapsItself ? -sign(up) * height : -up;
  let plan = add(L.PLAN, cell, column, line);
  for (let atLine = line; atLine < line + height; atLine++) {
    for (let at = column; at < column + width;) {
      const occupant = load<i32>(siteAt(at, atLine));
      if (occupant == L.WALL) return NO_PLAN;
      const other = <usize>abs(occupant);
      at = occupant == L.EMPTY ? at + 1 : columnOf(other) + widthOf(other);
      if (occupant == L.EMPTY || other == cell) continue;
      const sticksOut =
        columnOf(other) < column ||
        at > column + width ||
        lineOf(other) < line ||
        lineOf(other) + heightOf(other) > line + height;
      if (sticksOut || (overlapsItself && across != 0 && up != 0)) return NO_PLAN;
      if (lineOf(other) != atLine) continue;
      if (plan == PLAN_LIMIT) return NO_PLAN;
      plan = add(plan, other, columnOf(other) + backAcross, atLine + backUp);
    }
  }
  return plan;
}
