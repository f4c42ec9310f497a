// Gives macros legal spots near those that they are wanted at. Where that fails, they are packed ever more tightly.
import { NONE, type Placement, copyPlacement } from "../design/design.js";
import { UnplaceableError } from "../errors.js";
import { sum } from "../math/lists.js";
import { Random } from "../math/random.js";
import { MacroLayout, spotOf } from "./layout.js";
import { type MacroSpace, Rule, type Spot } from "./space.js";

export interface MacroRequest {
  moving: Int32Array;
  wanted: Placement;
  /** These move too, but only if the others find no room among them. It includes `moving`. */
  mayMove?: Int32Array;
  /** Positions that are tried before the macros are packed, if it has them all. */
  known?: Placement;
  /** Throws an UnplaceableError if the macros leave the other cells no room. */
  accept(placement: Placement): void;
  warn?(message: string): void;
  /** Told if the macros had to go without regard to where they were wanted. */
  onGivingUp?(): void;
}

/** How far the wanted spots are drawn towards the lower-left corner, try by try. */
const PULLS = [0.05, 0.15, 0.4];
/** Packings from that corner, in other orders and orientations: so many macros' worth, within the two limits. */
const PACKED_MACROS = 2000;
const [MIN_PACKINGS, MAX_PACKINGS] = [4, 60];
/** A packing fills rows or columns, by making a step along the other axis this much dearer. */
const PACKING_BIAS = 64;
/** Judging the room for the cells is slow, so it is given up after this many refusals under each rule. */
const MAX_REFUSALS = 16;

/** The candidates that are not on legal spots among the macros that are not `absent`. Of two that overlap, the smaller. */
export function misplacedMacros(
  space: MacroSpace,
  placement: Placement,
  candidates: Int32Array,
  absent = candidates,
): Int32Array {
  const { design, footprints } = space;
  const layout = new MacroLayout(space, placement, absent, Rule.Legal);
  const misplaced = footprints.largestFirst(candidates).filter((cell) => {
    const spot = spotOf(placement, cell);
    const { orientation } = spot;
    const mayTurnSo = footprints.sitsOnRows(cell)
      ? orientation < 4
      : orientation === design.given.orientation[cell] || footprints.orientations(cell).includes(orientation);
    if (!Number.isFinite(spot.x + spot.y) || !mayTurnSo || !layout.fits(cell, spot)) return true;
    layout.put(cell, spot);
    return false;
  });
  return Int32Array.from(misplaced);
}

/** In the wanted orientation, or else in the first other one that fits anywhere. */
function nearestSpot(layout: MacroLayout, cell: number, wanted: Spot, yCost = 1): Spot | undefined {
  const { footprints } = layout.space;
  const allowed = footprints.orientations(cell);
  const isAllowed = footprints.sitsOnRows(cell) || allowed.includes(wanted.orientation);
  const triedWidths = new Set<number>();
  for (const orientation of isAllowed ? [wanted.orientation, ...allowed] : allowed) {
    const { width } = footprints.of(cell, orientation).outline;
    const spot = triedWidths.has(width) ? undefined : layout.nearest(cell, { ...wanted, orientation }, { yCost });
    if (spot) return spot;
    triedWidths.add(width);
  }
  return undefined;
}

interface Try {
  order: number[];
  spotFor(cell: number): Spot;
  yCost?: number;
  sparesRows?: boolean;
  ignoresWanted?: boolean;
}

/** `stuck` holds the macros that found no spot in earlier tries, which go first. */
function* tries({ footprints, box, design }: MacroSpace, request: MacroRequest, stuck: number[]): Generator<Try> {
  const { moving, wanted, known } = request;
  const hasRegion = (cell: number): number => Number((design.cells.region?.[cell] ?? NONE) !== NONE);
  const bySize = footprints.largestFirst(moving).sort((a, b) => hasRegion(b) - hasRegion(a));
  for (const sparesRows of [true, false])
    yield { order: [...new Set([...stuck, ...bySize])], spotFor: (cell) => spotOf(wanted, cell), sparesRows };
  for (const pull of PULLS) {
    yield {
      order: [...new Set([...stuck, ...bySize])],
      spotFor: (cell) => ({
        x: wanted.x[cell] + pull * (box.x - wanted.x[cell]),
        y: wanted.y[cell] + pull * (box.y - wanted.y[cell]),
        orientation: wanted.orientation[cell],
      }),
    };
  }
  if (known && moving.every((cell) => Number.isFinite(known.x[cell])))
    yield { order: bySize, spotFor: (cell) => spotOf(known, cell), ignoresWanted: true };
  const random = new Random(0);
  const packings = Math.min(Math.max(PACKED_MACROS / moving.length, MIN_PACKINGS), MAX_PACKINGS);
  for (let index = 0; index < packings; index++) {
    const noise = index < 2 ? 0 : index / packings;
    const size = new Map(bySize.map((cell) => [cell, footprints.area(cell) * (1 - noise * random.fraction())]));
    yield {
      order: bySize.toSorted((a, b) => hasRegion(b) - hasRegion(a) || size.get(b)! - size.get(a)!),
      spotFor(cell) {
        const allowed = footprints.orientations(cell);
        // Later packings start from the other corners too, in case the cells need the rows of this one.
        const [x, y] = [box.x + (index & 2 ? box.width : 0), box.y + (index & 4 ? box.height : 0)];
        return { x, y, orientation: allowed[index < MIN_PACKINGS ? 0 : random.below(allowed.length)] };
      },
      ignoresWanted: true,
      yCost: index % 2 ? 1 / PACKING_BIAS : PACKING_BIAS,
    };
  }
}

function lengthText({ design }: MacroSpace, length: number): string {
  return String(Number((length / design.unitsPerLength).toPrecision(6)));
}

/** Throws if no order could help: a macro fits nowhere by itself, or together they are larger than the die. */
function requireSpace(space: MacroSpace, { moving, wanted }: MacroRequest): void {
  const { design, footprints, box } = space;
  const alone = new MacroLayout(space, wanted, moving, Rule.Legal);
  for (const cell of moving) {
    if (nearestSpot(alone, cell, spotOf(wanted, cell))) continue;
    const { width, height } = footprints.of(cell, 0).outline;
    const region = design.regions?.[design.cells.region?.[cell] ?? NONE];
    const whole = `the ${footprints.sitsOnRows(cell) ? "rows" : "die"} (${lengthText(space, box.width)} x ${lengthText(space, box.height)})`;
    throw new UnplaceableError(
      `macro ${design.cells.names[cell]} is ${lengthText(space, width)} x ${lengthText(space, height)}, and no area ` +
        `that large in ${region ? `${region.isFence ? "fence" : "region"} ${region.name}` : whole} is free of ` +
        "fixed cells, placed blocks, blockages and other cells' fences",
    );
  }
  const share = shareOfDie(space);
  if (share > 1) throw new UnplaceableError(`the macros cover ${(100 * share).toFixed(1)}% of the die; enlarge it`);
}

function shareOfDie({ design, footprints, macros, box }: MacroSpace): number {
  const parts = Array.from(macros).flatMap((cell) => footprints.of(cell, 0).parts);
  const [used, die] = [parts, design.die ?? [box]].map((rects) => sum(rects.map((each) => each.width * each.height)));
  return used / die;
}

function search(space: MacroSpace, request: MacroRequest): MacroLayout {
  const { design, footprints } = space;
  const { moving, wanted } = request;
  const hasBlocks = moving.some((cell) => !footprints.sitsOnRows(cell));
  const stuck: number[] = [];
  let refusal: UnplaceableError | undefined;
  const rules = [...(space.isCrowded ? [] : [Rule.InCore]), Rule.InDie, Rule.Legal];
  for (const rule of hasBlocks ? rules : [Rule.InCore]) {
    let refusals = 0;
    for (const { order, spotFor, yCost, sparesRows, ignoresWanted } of tries(space, request, stuck)) {
      const layout = new MacroLayout(space, wanted, moving, rule, sparesRows);
      const homeless = order.find((cell) => {
        const spot = nearestSpot(layout, cell, spotFor(cell), yCost);
        if (spot) layout.put(cell, spot);
        return !spot;
      });
      if (homeless !== undefined) {
        if (stuck.unshift(homeless) === 1) requireSpace(space, request);
        continue;
      }
      try {
        request.accept(copyPlacement(layout.placement));
      } catch (error) {
        if (!(error instanceof UnplaceableError)) throw error;
        refusal = error;
        if (++refusals < MAX_REFUSALS) continue;
        break;
      }
      if (rule === Rule.Legal)
        request.warn?.("the macros are a tight fit: they may lie off the site grid and in each other's halos");
      if (ignoresWanted) request.onGivingUp?.();
      return layout;
    }
  }
  if (refusal) throw new UnplaceableError(`with the macros placed, ${refusal.message}`);
  throw new UnplaceableError(
    `no way was found to fit the ${moving.length} macros side by side, and ${design.cells.names[stuck[0]]} was left ` +
      `over; they cover ${(100 * shareOfDie(space)).toFixed(1)}% of the die, so enlarge it`,
  );
}

/** The macros that do not move stay where `wanted` has them. */
export function legaliseMacros(space: MacroSpace, request: MacroRequest): MacroLayout {
  const { moving, mayMove = moving } = request;
  try {
    return search(space, request);
  } catch (error) {
    if (!(error instanceof UnplaceableError) || mayMove.length === moving.length) throw error;
    return search(space, { ...request, moving: mayMove });
  }
}
