import {
  type Block,
  CellKind,
  type Cells,
  emptyPlacement,
  NONE,
  ORIENTATIONS,
  type Placement,
  type Rect,
} from "../../design/design.js";
import { isQuarterTurn, orientRect } from "../../design/orientation.js";
import { NOT_FOUND } from "../text/name-table.js";
import { type Context, masterOf, Role } from "./context.js";
import type { IoPin } from "./def-file.js";
import type { Macro } from "./library.js";
import type { SiteNeed } from "./sites.js";

/** The `CellKind` of each `Role`. */
const KINDS = [CellKind.Movable, CellKind.Movable, CellKind.Fixed, CellKind.Terminal];

/** The cells are the components but the fillers, and then the I/O pins. */
export interface Numbering {
  count: number;
  /** The cell of each component and then of each I/O pin; `NONE` for a filler. */
  cellOf: Int32Array;
}

export function numberCells({ role }: Context, ioPins: IoPin[]): Numbering {
  const cellOf = new Int32Array(role.length + ioPins.length);
  let count = 0;
  for (let index = 0; index < cellOf.length; index++) {
    cellOf[index] = index < role.length && role[index] === Role.Filler ? NONE : count++;
  }
  return { count, cellOf };
}

/** The design model turns only blocks, so a fixed component's quarter turn is applied by the reader. */
export function isTurned({ def, role }: Context, component: number): boolean {
  const isFixed = role[component] === Role.Fixed || role[component] === Role.Cover;
  return isFixed && isQuarterTurn(def.components.orientation.values[component]);
}

export function buildCells(
  context: Context,
  { count, cellOf }: Numbering,
  ioPins: IoPin[],
  needs: SiteNeed[],
): { cells: Cells; given: Placement } {
  const { def, library, masters, role, componentNames } = context;
  const { macro, x, y, orientation } = def.components;
  const cells = {
    count,
    names: new Array<string>(count),
    width: new Float64Array(count),
    height: new Float64Array(count),
    kind: new Uint8Array(count).fill(CellKind.Terminal),
    mirrorable: new Uint8Array(count),
    siteType: new Int32Array(count).fill(NONE),
    rail: new Uint8Array(count),
    masters: new Array<string>(count).fill(""),
  };
  const blocks = new Map<number, Block>();
  const shapes = new Map<number, Rect[]>();
  const given = emptyPlacement(count);
  const mirrorable = masters.map(({ symmetry }) => Number(symmetry.includes("Y")));
  const outlines = masters.map(({ obstructions }) =>
    obstructions.filter(({ layer }) => library.overlapLayers.has(layer)),
  );

  for (let component = 0; component < role.length; component++) {
    const cell = cellOf[component];
    if (cell === NONE) continue;
    const index = macro.values[component];
    const master = masters[index];
    const turned = isTurned(context, component);
    cells.names[cell] = componentNames.nameOf(component);
    cells.masters[cell] = master.name;
    cells.width[cell] = turned ? master.height : master.width;
    cells.height[cell] = turned ? master.width : master.height;
    cells.kind[cell] = KINDS[role[component]];
    cells.mirrorable[cell] = mirrorable[index];
    given.x[cell] = x.values[component];
    given.y[cell] = y.values[component];
    given.orientation[cell] = orientation.values[component];
    if (role[component] === Role.RowCell) {
      cells.siteType[cell] = needs[index].siteType;
      cells.rail[cell] = needs[index].rail;
      continue;
    }
    if (role[component] === Role.Block) blocks.set(cell, { orientations: allowedOrientations(master) });
    if (outlines[index].length > 0) shapes.set(cell, measuredLikePins(context, component, outlines[index]));
  }

  ioPins.forEach(({ name, owner, position }, index) => {
    const cell = cellOf[role.length + index];
    // Components and pins have separate name spaces in DEF, but share one here.
    cells.names[cell] = componentNames.componentOf[owner] === NOT_FOUND ? name : `${name}@pin`;
    given.x[cell] = position?.x ?? NaN;
    given.y[cell] = position?.y ?? NaN;
  });
  return { cells: { ...cells, ...(blocks.size > 0 && { blocks }), ...(shapes.size > 0 && { shapes }) }, given };
}

function measuredLikePins(context: Context, component: number, parts: Rect[]): Rect[] {
  const turn = isTurned(context, component) ? context.def.components.orientation.values[component] : 0;
  return parts.map((part) => orientRect(part, masterOf(context, component), turn));
}

/** SYMMETRY X allows mirroring about the x axis, Y about the y axis, and R90 turning. */
function allowedOrientations({ symmetry }: Macro): number[] {
  const [aboutX, aboutY, turns] = ["X", "Y", "R90"].map((word) => symmetry.includes(word));
  const mirrorsTurned = turns && (aboutX || aboutY);
  const isAllowed: Record<string, boolean> = {
    N: true,
    FN: aboutY || mirrorsTurned,
    FS: aboutX || mirrorsTurned,
    S: turns || (aboutX && aboutY),
    E: turns,
    W: turns,
    FE: mirrorsTurned,
    FW: mirrorsTurned,
  };
  return ORIENTATIONS.flatMap((name, orientation) => (isAllowed[name] ? [orientation] : []));
}
