// The statements that keep cells or wires in or out of an area.
import type { Rect } from "../../design/design.js";
import { boundingBox } from "../../design/geometry.js";
import type { Blockage, DefFile, DefRegion, Group } from "./def-file.js";
import type { DefTokens } from "./def-tokens.js";
import { polygonRects } from "./polygons.js";
import { Mark } from "./tokens.js";

const PERCENT = 100;

/** The points of a RECT or POLYGON, as rectangles. */
export function readArea(tokens: DefTokens): Rect[] {
  const points = tokens.points(2);
  return points.length === 2 ? [boundingBox(points)] : polygonRects(points);
}

export function readBlockage(tokens: DefTokens, def: DefFile): void {
  const blockage: Blockage = { at: tokens.start, rects: [] };
  if (tokens.accept("LAYER")) return readRoutingBlockage(tokens, def);
  tokens.expect("PLACEMENT", "PLACEMENT or LAYER");
  while (!tokens.acceptMark(Mark.Semicolon)) {
    tokens.acceptMark(Mark.Plus);
    const keyword = tokens.keyword('";"');
    if (keyword === "RECT" || keyword === "POLYGON") blockage.rects.push(...readArea(tokens));
    else if (keyword === "SOFT") blockage.density ??= 0;
    else if (keyword === "PARTIAL") {
      blockage.density = tokens.number("a percentage") / PERCENT;
      if (blockage.density < 0 || blockage.density > 1) throw tokens.unexpected("a percentage from 0 to 100");
    } else if (keyword === "COMPONENT") blockage.component = tokens.name("a component name");
    else if (keyword !== "PUSHDOWN") throw tokens.unexpected("RECT in a placement blockage");
  }
  def.blockages.push(blockage);
}

function readRoutingBlockage(tokens: DefTokens, def: DefFile): void {
  const layer = tokens.name("a layer name");
  let blocksWires = true;
  while (!tokens.acceptMark(Mark.Semicolon)) {
    tokens.acceptMark(Mark.Plus);
    if (tokens.acceptAny(["SLOTS", "FILLS"])) blocksWires = false;
    else if (tokens.accept("COMPONENT")) tokens.skipName("a component name");
    else if (blocksWires && tokens.acceptAny(["RECT", "POLYGON"])) {
      for (const rect of readArea(tokens)) def.routingBlockages.push({ ...rect, layer });
    } else tokens.skipWord();
  }
}

function readRects(tokens: DefTokens): Rect[] {
  const rects: Rect[] = [];
  do rects.push(boundingBox([tokens.point(), tokens.point()]));
  while (tokens.peek() === Mark.Open);
  return rects;
}

export function readRegion(tokens: DefTokens, def: DefFile): void {
  const region: DefRegion = { at: tokens.start, name: tokens.name("a region name"), rects: readRects(tokens) };
  while (tokens.hasClause()) {
    if (tokens.accept("TYPE")) {
      region.type = tokens.keyword("FENCE or GUIDE");
      if (region.type !== "FENCE" && region.type !== "GUIDE") throw tokens.unexpected("FENCE or GUIDE");
    } else tokens.skipClause();
  }
  def.regions.push(region);
}

/** The region's name. Older files give a rectangle instead, which becomes a region named after its corners. */
export function readRegionClause(tokens: DefTokens, def: DefFile): string {
  if (tokens.peek() !== Mark.Open) return tokens.name("a region name");
  const at = tokens.nextStart();
  const rects = readRects(tokens);
  const name = tokens.text.slice(at, tokens.end).replace(/\s+/g, " ");
  if (def.regions.at(-1)?.name !== name) def.regions.push({ at, name, rects });
  return name;
}

export function readGroup(tokens: DefTokens, def: DefFile): void {
  const group: Group = { at: tokens.start, members: [] };
  const name = tokens.name("a group name");
  while (!tokens.atClauseEnd()) {
    tokens.skipWord();
    group.members.push(tokens.word());
  }
  while (tokens.hasClause()) {
    if (tokens.accept("REGION")) group.region = readRegionClause(tokens, def);
    else {
      if (tokens.accept("SOFT")) {
        def.warnings.push({ at: group.at, message: `the SOFT limits on the size of group ${name} are not honoured` });
      }
      tokens.skipClause();
    }
  }
  def.groups.push(group);
}
