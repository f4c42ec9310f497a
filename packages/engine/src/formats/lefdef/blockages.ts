import type { Cells, DensityLimit, Rect } from "../../design/design.js";
import { boundingBox, boxAround, shifted } from "../../design/geometry.js";
import { orientRect, unorientRect } from "../../design/orientation.js";
import { someNames } from "../text/messages.js";
import { NOT_FOUND } from "../text/name-table.js";
import { type Context, masterOf, offsetOf, positionOf, Role } from "./context.js";

export interface Blockages {
  blockages: Rect[];
  densityLimits?: DensityLimit[];
}

/** Placement blockages and halos. Those of a block move with it, so they are added to `cells.blocks` instead. */
export function buildBlockages(context: Context, cells: Cells, cellOf: Int32Array): Blockages {
  const { def, role, componentNames, warn } = context;
  const blockages: Rect[] = [];
  const densityLimits: DensityLimit[] = [];
  const onRowCells: number[] = [];
  const addFixed = (rect: Rect, density?: number): void => {
    if (density === undefined) blockages.push(rect);
    else if (density < 1) densityLimits.push({ ...rect, density });
  };
  const addToHalo = (component: number, rect: Rect, isSoft: boolean): void => {
    const block = cells.blocks!.get(cellOf[component])!;
    const { width, height } = masterOf(context, component);
    if (isSoft && !block.halo) block.isHaloSoft = true;
    block.halo = boxAround([block.halo ?? { x: 0, y: 0, width, height }, rect]);
  };

  for (const [component, { before, after, isSoft }] of def.components.halos) {
    if (!(before.x || before.y || after.x || after.y)) continue;
    const master = masterOf(context, component);
    const halo = boundingBox([
      { x: 0 - before.x, y: 0 - before.y },
      { x: master.width + after.x, y: master.height + after.y },
    ]);
    const position = positionOf(context, component);
    if (role[component] === Role.Block) addToHalo(component, halo, isSoft);
    else if (role[component] === Role.RowCell || role[component] === Role.Filler) onRowCells.push(component);
    else addFixed(shifted(orientRect(halo, master, position.orientation), position), isSoft ? 0 : undefined);
  }

  for (const { rects, density, component: name } of def.blockages) {
    const component = name === undefined ? NOT_FOUND : componentNames.find(name);
    if (role[component] === Role.RowCell || role[component] === Role.Filler) onRowCells.push(component);
    else if (role[component] === Role.Block && !density && !Number.isNaN(positionOf(context, component).x)) {
      const { x, y, orientation } = positionOf(context, component);
      const fromCorner = shifted(boxAround(rects), { x: -x, y: -y });
      if (rects.length > 0)
        addToHalo(component, unorientRect(fromCorner, masterOf(context, component), orientation), density === 0);
    } else for (const rect of rects) addFixed(rect, density);
  }

  if (onRowCells.length > 0) {
    const names = someNames(onRowCells.map((component) => componentNames.nameOf(component)));
    warn(offsetOf(context, onRowCells[0]), `a HALO or blockage that moves with a row cell is not honoured: ${names}`);
  }
  return { blockages, ...(densityLimits.length > 0 && { densityLimits }) };
}
