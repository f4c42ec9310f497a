import { MIRROR_Y } from "../../design/design.js";
import { boxAround } from "../../design/geometry.js";
import { isQuarterTurn } from "../../design/orientation.js";
import { type Context, masterOf, mastersIn, offsetOf, positionOf, Role } from "./context.js";
import type { SiteRow } from "./rows.js";

/** qflow writes no ROW statements, but its placed cells show where the rows are and which way up. */
export function inferRows(context: Context): SiteRow[] {
  const { library, role, componentNames, error, warn } = context;
  const [master, first] = [...mastersIn(context, Role.RowCell)].reduce((a, b) => (b[0].height < a[0].height ? b : a));
  const { height } = master;
  const site = library.sites.get(master.site ?? "") ?? library.sites.values().find((other) => other.height === height);
  const refuse = (component: number, why: string): Error =>
    error(offsetOf(context, component), `the design has no ROW statements, and ${why}; add rows in the floorplan`);
  if (!site) throw refuse(first, `the LEF files have no site for macro ${master.name}`);

  const placed = Array.from(role, (_, component) => {
    const { width, height } = masterOf(context, component);
    return { component, ...positionOf(context, component), width, height };
  }).filter((cell) => !Number.isNaN(cell.x) && cell.height === height);
  if (!placed.some(({ component }) => role[component] === Role.RowCell)) {
    throw refuse(first, "no placed cells to take them from");
  }
  const extent = boxAround(placed);
  const sites = Math.ceil(extent.width / site.width);

  const at = offsetOf(context, first);
  const rows: SiteRow[] = [];
  let top: SiteRow | undefined;
  for (const { component, x, y, orientation } of placed.sort((a, b) => a.y - b.y)) {
    const flipped = orientation & MIRROR_Y;
    if (!top || y >= top.y + height) {
      top = { at, name: "", site, x: extent.x, y, height, pitch: site.width, sites, orientation: flipped };
      rows.push(top);
    }
    const isAligned = y === top.y && (x - extent.x) % site.width === 0;
    if (!isAligned || isQuarterTurn(orientation) || flipped !== top.orientation) {
      throw refuse(component, `component ${componentNames.nameOf(component)} is not in line with the other cells`);
    }
  }
  warn(at, `no ROW statements: using the ${rows.length} rows of ${sites} sites that the placed cells lie on`);
  return rows;
}
