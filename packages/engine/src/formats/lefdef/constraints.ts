import { CellKind, type Rect } from "../../design/design.js";
import type { Context } from "./context.js";
import { boundingBox, orientInOutline } from "./geometry.js";
import { someOf } from "./names.js";

const WHOLE_AREA_PERCENT = 100;

/** Placing a design while ignoring its regions would give a result that looks fine and is wrong. */
export function refuseRegions({ def, error, warn }: Context): void {
  const guides = def.regions.filter(({ type }) => type === "GUIDE");
  const guideNames = new Set(guides.map(({ name }) => name));
  const fence = def.regions.find(({ type }) => type === "FENCE");
  if (fence)
    throw error(fence.at, `region ${fence.name} is a fence, which is not supported; remove it to place freely`);
  for (const [name, at] of def.usedRegions) {
    if (guideNames.has(name)) continue;
    throw error(at, `keeping cells inside region ${name} is not supported; remove the REGION clause to place freely`);
  }
  if (guides.length > 0) warn(guides[0].at, `guide regions are not followed: ${someOf(guides)}`);
}

/** Placement blockages and the halos of fixed components. */
export function buildBlockages(context: Context): Rect[] {
  return [...placementBlockages(context), ...halos(context)];
}

function placementBlockages({ def, instanceNamed, error, warn }: Context): Rect[] {
  const blockages = def.blockages.filter(({ maxDensity }) => maxDensity < WHOLE_AREA_PERCENT);
  for (const { at, component } of blockages) {
    if (component !== undefined && instanceNamed.get(component)?.kind === CellKind.Movable) {
      throw error(at, `a blockage that moves with component ${component} is not supported; make the component FIXED`);
    }
  }
  const partial = blockages.filter(({ maxDensity }) => maxDensity > 0);
  if (partial.length > 0)
    warn(partial[0].at, `PARTIAL placement blockages (${partial.length}) are kept wholly free of cells`);
  return blockages.flatMap(({ rects }) => rects);
}

function halos({ instances, error }: Context): Rect[] {
  return instances.flatMap(({ at, name, kind, master, position, halo }) => {
    if (!halo?.some(({ x, y }) => x !== 0 || y !== 0)) return [];
    if (kind === CellKind.Movable || !position) {
      throw error(at, `the HALO of movable component ${name} is not supported; make it FIXED, or use --padding`);
    }
    const [lowerLeft, upperRight] = halo;
    const corners = [
      { x: -lowerLeft.x, y: -lowerLeft.y },
      { x: master.width + upperRight.x, y: master.height + upperRight.y },
    ];
    const box = boundingBox(corners.map((corner) => orientInOutline(corner, master, position.orientation)));
    return [{ ...box, x: position.x + box.x, y: position.y + box.y }];
  });
}
