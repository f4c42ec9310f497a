import { Rail, type Rect } from "../../design/design.js";
import { boundingBox, boxAround, centreOf, type Point } from "../../design/geometry.js";
import type { LefTokens } from "./lef-tokens.js";
import { directionOf, type LayerRect, type Macro, type MacroPin } from "./library.js";
import { NameIndex } from "./names.js";
import { polygonRects } from "./polygons.js";
import { Mark } from "./tokens.js";

const LEAST_POINTS = new Map([
  ["RECT", 2],
  ["POLYGON", 3],
  ["PATH", 1],
  ["VIA", 1],
]);

/** Reads up to the macro's END. If it has no SIZE, its width is NaN. */
export function readMacro(tokens: LefTokens, name: string): Macro {
  const pins = new NameIndex<MacroPin>();
  const macro: Macro = {
    name,
    width: NaN,
    height: NaN,
    classes: [],
    symmetry: [],
    pins,
    obstructions: [],
    properties: [],
  };
  let origin: Point = { x: 0, y: 0 };
  const block = `macro ${name}`;
  for (let keyword; (keyword = tokens.statement(block, name));) {
    if (keyword === "SIZE") Object.assign(macro, tokens.size());
    else if (keyword === "CLASS") macro.classes = tokens.words();
    else if (keyword === "SYMMETRY") macro.symmetry = tokens.words();
    else if (keyword === "ORIGIN") origin = inUnits(tokens, tokens.point());
    else if (keyword === "PIN") {
      const pin = readPin(tokens);
      pins.add(pin.name, pin);
    } else if (keyword === "OBS") readShapes(tokens, "OBS", macro.obstructions);
    else if (keyword === "PROPERTY") macro.properties.push(...tokens.words().filter((_, index) => index % 2 === 0));
    else if (keyword === "DENSITY") while (tokens.keyword('"END"') !== "END");
    else if (keyword === "TIMING") tokens.skipBlock(keyword);
    else {
      if (keyword === "SITE") macro.site = tokens.name("a site name");
      tokens.words();
    }
  }

  shift(macro.obstructions, origin);
  for (const pin of pins.values()) {
    shift(pin.shapes, origin);
    const box =
      pin.shapes.length > 0 ? boxAround(pin.shapes) : { x: 0, y: 0, width: macro.width, height: macro.height };
    Object.assign(pin, centreOf(box));
  }
  return macro;
}

function inUnits(tokens: LefTokens, { x, y }: Point): Point {
  return { x: tokens.toUnits(x), y: tokens.toUnits(y) };
}

function shift(shapes: Rect[], by: Point): void {
  if (by.x === 0 && by.y === 0) return;
  for (const shape of shapes) {
    shape.x += by.x;
    shape.y += by.y;
  }
}

function readPin(tokens: LefTokens): MacroPin {
  const name = tokens.name("a pin name");
  const pin: MacroPin = { name, x: 0, y: 0, direction: undefined, isSupply: false, rail: Rail.Unknown, shapes: [] };
  const block = `pin ${name}`;
  for (let keyword; (keyword = tokens.statement(block, name));) {
    if (keyword === "PORT") readShapes(tokens, "a PORT", pin.shapes);
    else {
      const [value] = tokens.words();
      if (keyword === "DIRECTION") pin.direction = directionOf(value);
      if (keyword === "USE")
        pin.rail = value === "POWER" ? Rail.Power : value === "GROUND" ? Rail.Ground : Rail.Unknown;
    }
  }
  pin.isSupply = pin.rail !== Rail.Unknown;
  return pin;
}

function readShapes(tokens: LefTokens, block: string, shapes: LayerRect[]): void {
  let layer = "";
  let pathWidth = 0;
  for (;;) {
    while (readPlainRect(tokens, layer, shapes));
    const keyword = tokens.statement(block);
    if (!keyword) return;
    if (LEAST_POINTS.has(keyword)) {
      for (const { x, y, width, height } of readShape(tokens, keyword, pathWidth)) {
        shapes.push({ x, y, width, height, layer });
      }
      continue;
    }
    if (keyword === "WIDTH") pathWidth = tokens.number("a width");
    if (keyword === "LAYER") layer = tokens.name("a layer name");
    tokens.words();
  }
}

/** Most of a library is such statements, so they get a short cut. Reads nothing if another kind follows. */
function readPlainRect(tokens: LefTokens, layer: string, shapes: LayerRect[]): boolean {
  const { end } = tokens;
  if (!tokens.accept("RECT") || !tokens.atNumber()) {
    tokens.end = end;
    return false;
  }
  const x1 = tokens.toUnits(tokens.number("an x coordinate"));
  const y1 = tokens.toUnits(tokens.number("a y coordinate"));
  const x2 = tokens.toUnits(tokens.number("an x coordinate"));
  const y2 = tokens.toUnits(tokens.number("a y coordinate"));
  tokens.expectMark(Mark.Semicolon);
  shapes.push({ x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1), layer });
  return true;
}

/** A via counts as a point, and a path or a repeated shape as the box around it. */
function readShape(tokens: LefTokens, kind: string, pathWidth: number): Rect[] {
  let repeats = tokens.accept("ITERATE");
  if (tokens.accept("MASK")) tokens.skip("a mask number");
  repeats ||= tokens.accept("ITERATE");
  const points = tokens.points(LEAST_POINTS.get(kind)!).map((point) => inUnits(tokens, point));
  if (kind === "VIA") tokens.name("a via name");
  const box = boundingBox(points);
  if (kind === "PATH") {
    const margin = tokens.toUnits(pathWidth / 2);
    shift([box], { x: -margin, y: -margin });
    box.width += 2 * margin;
    box.height += 2 * margin;
  }
  if (repeats) {
    tokens.expect("DO");
    const { columns, rows, step } = tokens.stepPattern();
    const reach = inUnits(tokens, { x: (columns - 1) * step.x, y: (rows - 1) * step.y });
    shift([box], { x: Math.min(reach.x, 0), y: Math.min(reach.y, 0) });
    box.width += Math.abs(reach.x);
    box.height += Math.abs(reach.y);
  }
  tokens.expectMark(Mark.Semicolon);
  return kind === "POLYGON" && !repeats ? polygonRects(points) : [box];
}
