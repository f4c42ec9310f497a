// Checks the shape of a design that may have been built by hand. Whether it can be placed is not its concern.
import { AnnealError } from "../errors.js";
import { CellKind, type Design, NONE, ORIENTATIONS, type Placement, Rail, type Rect, type Row } from "./design.js";
import {
  below,
  type Bounds,
  checkList,
  checkNumber,
  checkNumbers,
  checkObject,
  checkStrings,
} from "./validate-fields.js";
import { COUNT, FINITE, NOT_NEGATIVE, POSITIVE, refuse } from "./validate-fields.js";

const ORIENTATION = below(ORIENTATIONS.length);
const RAIL = below(Object.keys(Rail).length);

/** Raises an `AnnealError` that names the first field at fault. Takes one pass over each array. */
export function validateDesign(design: Design): void {
  checkObject("design", design);
  for (const part of ["cells", "nets", "pins"] as const) checkObject(`design.${part}`, design[part]);
  checkNumber("design.unitsPerLength", design.unitsPerLength, POSITIVE);
  if (design.narrowestWidth !== undefined) checkNumber("design.narrowestWidth", design.narrowestWidth, NOT_NEGATIVE);
  validateCells(design);
  validateNets(design);
  validateFloorplan(design);
  validatePlacement(design, design.given, "design.given");
  const { cells, given } = design;
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] === CellKind.Fixed && !Number.isFinite(given.x[cell] + given.y[cell]))
      throw new AnnealError(`design.given has no position for cell ${cell} (${cells.names[cell]}), which is fixed`);
  }
}

/** A coordinate may be NaN: such a placement is well formed, though not legal. */
export function validatePlacement({ cells }: Design, placement: Placement, field = "placement"): void {
  checkObject(field, placement);
  checkNumbers(`${field}.x`, placement.x, cells.count);
  checkNumbers(`${field}.y`, placement.y, cells.count);
  checkNumbers(`${field}.orientation`, placement.orientation, cells.count, ORIENTATION);
}

function validateCells({ cells, siteTypes, regions, ports }: Design): void {
  const { count } = cells;
  checkNumber("design.cells.count", count, COUNT);
  checkStrings("design.cells.names", cells.names, count);
  checkNumbers("design.cells.width", cells.width, count, NOT_NEGATIVE);
  checkNumbers("design.cells.height", cells.height, count, NOT_NEGATIVE);
  checkNumbers("design.cells.kind", cells.kind, count, below(Object.keys(CellKind).length));
  checkNumbers("design.cells.mirrorable", cells.mirrorable, count, below(2));
  if (cells.masters) checkStrings("design.cells.masters", cells.masters, count);
  if (cells.rail) checkNumbers("design.cells.rail", cells.rail, count, RAIL);
  if (cells.siteType) checkNumbers("design.cells.siteType", cells.siteType, count, indexOrNone(siteTypes));
  if (cells.region) checkNumbers("design.cells.region", cells.region, count, indexOrNone(regions));
  checkByCell("design.cells.shapes", cells.shapes, count, checkRects);
  checkByCell("design.cells.blocks", cells.blocks, count, (field, block) => {
    checkObject(field, block);
    checkList(`${field}.orientations`, block.orientations, (item, value) => checkNumber(item, value, ORIENTATION));
    if (block.halo) checkRect(`${field}.halo`, block.halo);
  });
  checkList("design.ports", ports ?? [], (field, port) => checkNumber(`${field}.cell`, port?.cell, below(count)));
}

function validateNets({ cells, nets, pins }: Design): void {
  const { count, firstPin } = nets;
  checkNumber("design.nets.count", count, COUNT);
  checkNumbers("design.nets.firstPin", firstPin, count + 1, COUNT);
  for (let net = 0; net < count; net++) {
    if (firstPin[net + 1] < firstPin[net])
      refuse(`design.nets.firstPin[${net + 1}]`, `at least the entry before it, ${firstPin[net]}`, firstPin[net + 1]);
  }
  checkNumbers("design.nets.weight", nets.weight, count, NOT_NEGATIVE);
  if (nets.names) checkStrings("design.nets.names", nets.names, count);
  const pinCount = firstPin[count];
  checkNumbers("design.pins.cell", pins.cell, pinCount, below(cells.count, "a cell's index, "));
  checkNumbers("design.pins.dx", pins.dx, pinCount, FINITE);
  checkNumbers("design.pins.dy", pins.dy, pinCount, FINITE);
  if (pins.names) checkStrings("design.pins.names", pins.names, pinCount);
}

function validateFloorplan(design: Design): void {
  const { siteTypes = [], pinSlots, routing } = design;
  checkStrings("design.siteTypes", siteTypes, 0);
  const checkTypedRow = (field: string, row: Row): void => checkRow(field, row, below(siteTypes.length));
  checkList("design.rows", design.rows, checkTypedRow);
  checkList("design.overlayRows", design.overlayRows ?? [], checkTypedRow);
  checkRects("design.blockages", design.blockages);
  checkRects("design.die", design.die ?? []);
  checkList("design.regions", design.regions ?? [], (field, region) => checkRects(`${field}.rects`, region?.rects));
  checkList("design.densityLimits", design.densityLimits ?? [], (field, limit) => {
    checkRect(field, limit);
    checkNumber(`${field}.density`, limit.density, { min: 0, max: 1, isWhole: false, text: "a number from 0 to 1" });
  });
  if (pinSlots) {
    checkNumbers("design.pinSlots.x", pinSlots.x, pinSlots.y?.length ?? 0, FINITE);
    checkNumbers("design.pinSlots.y", pinSlots.y, pinSlots.x.length, FINITE);
  }
  if (routing) {
    checkList("design.routing.layers", routing.layers, (field, layer) => {
      checkNumber(`${field}.pitch`, layer?.pitch, NOT_NEGATIVE);
      checkNumber(`${field}.width`, layer.width, NOT_NEGATIVE);
    });
    const layer = below(routing.layers.length);
    checkList("design.routing.obstructions", routing.obstructions, (field, obstruction) => {
      checkRect(field, obstruction);
      checkNumber(`${field}.layer`, obstruction.layer, layer);
    });
  }
}

export function checkRow(field: string, row: Row, siteType = below(0)): void {
  checkObject(field, row);
  checkNumber(`${field}.x`, row.x, FINITE);
  checkNumber(`${field}.y`, row.y, FINITE);
  checkNumber(`${field}.height`, row.height, POSITIVE);
  checkNumber(`${field}.pitch`, row.pitch, POSITIVE);
  checkNumber(`${field}.sites`, row.sites, COUNT);
  if (row.orientation !== undefined) checkNumber(`${field}.orientation`, row.orientation, ORIENTATION);
  if (row.siteOrientation !== undefined) checkNumber(`${field}.siteOrientation`, row.siteOrientation, ORIENTATION);
  if (row.rail !== undefined) checkNumber(`${field}.rail`, row.rail, RAIL);
  if (typeof row.siteType === "number") checkNumber(`${field}.siteType`, row.siteType, siteType);
  else if (row.siteType) checkNumbers(`${field}.siteType`, row.siteType, row.sites, siteType);
}

export function checkRects(field: string, rects: Rect[]): void {
  checkList(field, rects, checkRect);
}

function checkRect(field: string, rect: Rect): void {
  checkObject(field, rect);
  checkNumber(`${field}.x`, rect.x, FINITE);
  checkNumber(`${field}.y`, rect.y, FINITE);
  checkNumber(`${field}.width`, rect.width, NOT_NEGATIVE);
  checkNumber(`${field}.height`, rect.height, NOT_NEGATIVE);
}

function checkByCell<T>(
  field: string,
  map: Map<number, T> | undefined,
  cellCount: number,
  check: (field: string, value: T) => void,
): void {
  if (map === undefined) return;
  if (!(map instanceof Map)) refuse(field, "a Map", map);
  const key = below(cellCount, "a cell's index, ");
  for (const [cell, value] of map) {
    checkNumber(`each key of ${field}`, cell, key);
    check(`${field}.get(${cell})`, value);
  }
}

function indexOrNone(list: unknown[] = []): Bounds {
  const text =
    list.length > 0 ? `${NONE} (none) or an index up to ${list.length - 1}` : `${NONE}, as the design lists none`;
  return { min: NONE, max: list.length - 1, isWhole: true, text };
}
