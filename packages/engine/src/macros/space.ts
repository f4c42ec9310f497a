// What a macro must keep out of, whatever the other macros do.
import { CellKind, type Design, NONE, type Rect, type Row } from "../design/design.js";
import { boxAround } from "../design/geometry.js";
import { rowsBox } from "../design/rows.js";
import { largest, sum } from "../math/lists.js";
import { keepOuts } from "../problem/obstacles.js";
import { CHANNEL_ROWS, Footprints } from "./footprints.js";
import { type SiteGrid, siteGrid } from "./grid.js";
import { RectIndex, grown, uncovered } from "./rects.js";

/** Where blocks may lie. Each rule allows all that those before it do, and only the last is needed to be legal. */
export const Rule = {
  /** Over the rows' box, with corners on the site grid, and with halos inside the die and off other macros. */
  InCore: 0,
  /** Likewise, but anywhere in the die. */
  InDie: 1,
  Legal: 2,
} as const;

export interface Obstacle extends Rect {
  /** Whether halos keep out of it too, where the rule lets them count. */
  repelsHalos: boolean;
  /** Set for a fixed macro and for what lies outside the core. */
  isWall?: boolean;
  /** Set for rows that the cells may be short of. They are spared if the macros can do without them. */
  isScarce?: boolean;
  appliesTo?(cell: number, rule: number): boolean;
}

export interface Spot {
  x: number;
  y: number;
  orientation: number;
}

/** The buffers of a memory belong beside it, even in the midst of many. Below this fill, channels are kept open for them. */
const MAX_FILL_WITH_CHANNELS = 0.7;

/** The area of all that is movable, halos included, over that of the rows. */
function fillOfRows({ cells, rows }: Design, macros: Int32Array): number {
  const areas = cells.width.map((width, cell) =>
    cells.kind[cell] === CellKind.Movable ? width * cells.height[cell] : 0,
  );
  for (const cell of macros) {
    const halo = cells.blocks?.get(cell)?.halo;
    if (halo) areas[cell] = halo.width * halo.height;
  }
  return sum(areas) / sum(rows.map(({ sites, pitch, height }) => sites * pitch * height));
}

export class MacroSpace {
  readonly footprints: Footprints;
  readonly grid: SiteGrid;
  readonly core: Rect;
  /** The box around the die and the rows. */
  readonly box: Rect;
  /** Whether the rows are too few to hold the macros as well as the cells. */
  readonly isCrowded: boolean;
  readonly obstacles: RectIndex<Obstacle>;

  constructor(
    readonly design: Design,
    readonly macros: Int32Array,
    { flips = false, keepsChannels = false } = {},
  ) {
    this.grid = siteGrid(design.rows);
    this.core = design.rows.length > 0 ? rowsBox(design.rows) : boxAround(design.die ?? [rowsBox([])]);
    this.box = boxAround([this.core, ...(design.die ?? [])]);
    const fill = fillOfRows(design, macros);
    this.isCrowded = fill > 1;
    const hasChannels = keepsChannels && design.routing !== undefined && fill < MAX_FILL_WITH_CHANNELS;
    this.footprints = new Footprints(design, flips, hasChannels ? CHANNEL_ROWS * this.grid.y.step : 0);
    const obstacles = [...this.fixedThings(), ...this.borders(), ...this.scarceRows()];
    this.obstacles = new RectIndex(this.box, obstacles.length);
    for (const obstacle of obstacles) this.obstacles.add(obstacle);
  }

  private fixedThings(): Obstacle[] {
    const { design, grid } = this;
    const obstacles = design.blockages.map((rect): Obstacle => ({ ...rect, repelsHalos: false }));
    design.cells.kind.forEach((kind, cell) => {
      if (kind !== CellKind.Fixed) return;
      // A halo may cover tap cells, but not the pins of a fixed macro.
      const isWall = design.cells.height[cell] > 2 * grid.y.step;
      for (const rect of keepOuts(design, design.given, cell)) obstacles.push({ ...rect, repelsHalos: isWall, isWall });
    });
    return obstacles.filter(({ width, height }) => width > 0 && height > 0);
  }

  /** Regions that the macros could fill, since their cells cannot leave them, and the rows of all but the commonest type of site. */
  private scarceRows(): Obstacle[] {
    const { rows, regions = [], cells } = this.design;
    const sites = new Map<Row["siteType"], number>();
    for (const row of rows) sites.set(row.siteType, (sites.get(row.siteType) ?? 0) + row.sites);
    const commonest = [...sites].sort((a, b) => b[1] - a[1])[0]?.[0];
    const rare = rows.filter(({ siteType }) => this.isCrowded || siteType !== commonest);
    const macroArea = sum(Array.from(this.macros, (cell) => this.footprints.area(cell)));
    const scarce = { repelsHalos: true, isScarce: true };
    return [
      ...rare.map((row) => ({ ...rowsBox([row]), ...scarce })),
      ...regions.flatMap(({ rects }, index) => {
        const isOther = (cell: number): boolean => cells.region?.[cell] !== index;
        const members = sum(cells.width.map((width, cell) => (isOther(cell) ? 0 : width * cells.height[cell])));
        const room = sum(rects.map(({ width, height }) => width * height)) - macroArea;
        return members > 0 && room < 2 * members
          ? rects.map((rect) => ({ ...rect, ...scarce, appliesTo: isOther }))
          : [];
      }),
    ];
  }

  private borders(): Obstacle[] {
    const { design, footprints, macros, core, grid } = this;
    const { die = [core], regions = [], cells } = design;
    const reach = largest(Array.from(macros, (cell) => footprints.of(cell, 0).keepOut).map((k) => k.width + k.height));
    const outside = (rects: Rect[]): Rect[] => uncovered(grown(boxAround([this.box, ...rects]), reach + 1), rects);
    const bar = (rects: Rect[], appliesTo: Obstacle["appliesTo"], repelsHalos = false): Obstacle[] =>
      rects.map((rect) => ({ ...rect, repelsHalos, appliesTo }));
    const isBlock = (cell: number): boolean => !footprints.sitsOnRows(cell);
    const rows = macros.every(isBlock) ? [] : grid.rows.map((row) => rowsBox([row]));
    return [
      ...bar(outside(die), isBlock, true),
      ...bar(outside([core]), (_, rule) => rule === Rule.InCore).map((outer) => ({ ...outer, isWall: true })),
      ...bar(outside(rows), (cell) => !isBlock(cell)),
      ...regions.flatMap(({ rects, isFence }, index) => {
        const isMember = (cell: number): boolean => (cells.region?.[cell] ?? NONE) === index;
        return [
          ...bar(macros.some(isMember) ? outside(rects) : [], isMember),
          ...bar(isFence ? rects : [], (cell) => !isMember(cell)),
        ];
      }),
    ];
  }
}
