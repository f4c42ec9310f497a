// Anneals the macros from one legal layout to the next, with the cells held where they are. The cost is the macros'
// wires and a charge for the cells that they cover, as in ePlace-MS (Lu et al., TCAD 2015).
import { type Placement, copyPlacement } from "../design/design.js";
import { shifted } from "../design/geometry.js";
import { hpwl } from "../design/wirelength.js";
import { clamp } from "../math/lists.js";
import { log, pow } from "../math/portable.js";
import { Random } from "../math/random.js";
import type { Problem } from "../problem/problem.js";
import { CellMap } from "./cell-map.js";
import { type MacroLayout, moveTo, spotOf } from "./layout.js";
import type { Spot } from "./space.js";
import { MacroWiring } from "./wiring.js";

const STEPS = 30;
const MOVES_PER_MACRO = 100;
/** These are shared out as well. They let a few macros start hot, and so find a better order than spreading gave them. */
const SHARED_MOVES = 10_000;
const MAX_MOVES_PER_MACRO = 1500;
/** Temperatures are shares of the mean length of a macro's nets. The first rises with the moves per macro. */
const FIRST_TEMPERATURES = { least: 0.002, most: 0.1 };
const LAST_TEMPERATURE = 1e-4;
/** Covering a share of the cells costs this times that share of all the wire. */
const COVER_COST = 0.5;
/** Of the moves, the shares that exchange two macros and that turn one. The others shift one. */
const [SWAP_SHARE, TURN_SHARE] = [0.4, 0.15];
/** A macro is exchanged with the nearest of up to this many others. */
const SWAP_DRAWS = 24;

export class MacroAnnealer {
  private readonly wiring: MacroWiring;
  private readonly cellMap: CellMap;
  private readonly random: Random;
  /** Of covering all the cells. */
  private readonly coverCost: number;

  constructor(
    private readonly layout: MacroLayout,
    private readonly moving: Int32Array,
    cells: Problem,
    seed: number,
  ) {
    const { space, placement } = layout;
    this.wiring = new MacroWiring(space, placement, moving, cells);
    this.cellMap = new CellMap(cells, placement, space.box);
    this.random = new Random(seed);
    this.coverCost = COVER_COST * hpwl(space.design, placement, cells) * space.design.unitsPerLength;
  }

  private costOf(cells: number[]): number {
    const { space, placement } = this.layout;
    let cost = this.wiring.length(placement, cells[0], cells[1]);
    for (const cell of cells) {
      const spot = spotOf(placement, cell);
      cost += this.coverCost * this.cellMap.shareIn(shifted(space.footprints.of(cell, spot.orientation).keepOut, spot));
    }
    return cost;
  }

  private sideOf(cell: number): number {
    return Math.sqrt(this.layout.space.footprints.area(cell));
  }

  /** The spot that puts the cell, in this orientation, where the other is now, centre on centre. */
  private spotOver(other: number, cell: number, orientation: number): Spot {
    const { space, placement } = this.layout;
    const own = space.footprints.of(cell, orientation).keepOut;
    const there = shifted(space.footprints.of(other, placement.orientation[other]).keepOut, spotOf(placement, other));
    return {
      x: there.x + (there.width - own.width) / 2 - own.x,
      y: there.y + (there.height - own.height) / 2 - own.y,
      orientation,
    };
  }

  private pick(): number {
    return this.moving[this.random.below(this.moving.length)];
  }

  private anyOrientation(cell: number): number {
    const { layout, random } = this;
    const allowed = layout.space.footprints.orientations(cell);
    return layout.orientationAt(cell, layout.placement.y[cell], allowed[random.below(allowed.length)]);
  }

  private propose(): { cells: number[]; spots: Spot[] } {
    const { random, layout } = this;
    const { x, y, orientation } = layout.placement;
    const cell = this.pick();
    const kind = random.fraction();
    if (kind < TURN_SHARE) return { cells: [cell], spots: [this.spotOver(cell, cell, this.anyOrientation(cell))] };
    if (kind < TURN_SHARE + SWAP_SHARE) {
      const distance = (other: number): number =>
        other === cell ? Infinity : Math.abs(x[other] - x[cell]) + Math.abs(y[other] - y[cell]);
      const draws = Array.from({ length: 1 + random.below(Math.min(SWAP_DRAWS, this.moving.length)) }, () =>
        this.pick(),
      );
      const other = draws.reduce((a, b) => (distance(b) < distance(a) ? b : a));
      const turned = (own: number, partner: number): number => {
        const isAllowed = layout.space.footprints.orientations(own).includes(orientation[partner]);
        return random.below(2) && isAllowed ? orientation[partner] : orientation[own];
      };
      if (other !== cell) {
        const spots = [
          this.spotOver(other, cell, turned(cell, other)),
          this.spotOver(cell, other, turned(other, cell)),
        ];
        return { cells: [cell, other], spots };
      }
    }
    // Every scale is as likely, from one row to the whole die.
    const { box, grid } = layout.space;
    const range = grid.y.step * pow(Math.max((box.width + box.height) / grid.y.step, 1), random.fraction());
    const near = (at: number, low: number, size: number): number =>
      clamp(at + range * (random.fraction() - 0.5), low, low + size);
    const spot = {
      x: near(x[cell], box.x, box.width),
      y: near(y[cell], box.y, box.height),
      orientation: orientation[cell],
    };
    return { cells: [cell], spots: [spot] };
  }

  /** Returns the change in cost. */
  private tryMove(temperature: number): number {
    const { layout } = this;
    const { cells, spots } = this.propose();
    const old = cells.map((cell) => spotOf(layout.placement, cell));
    const before = this.costOf(cells);
    const limit = before - temperature * log(1 - this.random.fraction());
    // Finding free spots is the slow part, so it is done only if the wanted ones would be good enough.
    cells.forEach((cell, i) => moveTo(layout.placement, cell, spots[i]));
    if (this.costOf(cells) < limit) {
      for (const cell of cells) layout.lift(cell);
      const isPut = cells.every((cell, i) => {
        const spot = layout.nearest(cell, spots[i], { maxReach: this.sideOf(cell) });
        if (spot) layout.put(cell, spot);
        return spot;
      });
      const after = isPut ? this.costOf(cells) : Infinity;
      if (after < limit) return after - before;
      for (const cell of cells) layout.lift(cell);
      cells.forEach((cell, i) => layout.put(cell, old[i]));
    } else cells.forEach((cell, i) => moveTo(layout.placement, cell, old[i]));
    return 0;
  }

  /** Resolves to the best layout that a step ended on. `mayGoOn` is asked before each step. */
  async run(work: number, mayGoOn: () => Promise<boolean>): Promise<Placement> {
    const { layout, moving } = this;
    const meanLength =
      moving.reduce((total, cell) => total + this.wiring.length(layout.placement, cell), 0) / moving.length;
    const movesPerMacro = Math.min(MOVES_PER_MACRO + SHARED_MOVES / moving.length, MAX_MOVES_PER_MACRO);
    const moves = work * movesPerMacro * moving.length;
    const { least: coolest, most: hottest } = FIRST_TEMPERATURES;
    const first =
      coolest *
      pow(hottest / coolest, Math.sqrt(Math.max(movesPerMacro - 2 * MOVES_PER_MACRO, 0) / MAX_MOVES_PER_MACRO));
    const best = copyPlacement(layout.placement);
    for (let step = 0, change = 0, least = 0; step <= STEPS && (await mayGoOn()); step++) {
      const temperature = step < STEPS ? first * meanLength * pow(LAST_TEMPERATURE / first, step / STEPS) : 0;
      for (let move = 0; move < moves / STEPS; move++) change += this.tryMove(temperature);
      if (change >= least) continue;
      least = change;
      for (const cell of moving) moveTo(best, cell, spotOf(layout.placement, cell));
    }
    return best;
  }
}
