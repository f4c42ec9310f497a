import { boundingBox, boxAround, centreOf, type Point } from "../../design/geometry.js";
import { orient } from "../../design/orientation.js";
import type { DefFile, IoPin, Position } from "./def-file.js";
import type { DefTokens } from "./def-tokens.js";
import { directionOf, isSupplyUse } from "./library.js";

const STATUSES = ["PLACED", "FIXED", "COVER"];
const SHAPE_KINDS = ["LAYER", "POLYGON", "VIA"];
const SHAPE_OPTIONS = ["MASK", "SPACING", "DESIGNRULEWIDTH"];
const NO_SHAPE: Point[] = [{ x: 0, y: 0 }];

interface PinPort {
  /** The corners of each shape, measured from the position. */
  shapes: Point[][];
  position?: Position;
}

export function readIoPin(tokens: DefTokens, { ownerNames }: DefFile): IoPin {
  const at = tokens.start;
  const name = tokens.name("a pin name");
  const pin: IoPin = {
    at,
    name,
    owner: ownerNames.intern(),
    net: name,
    direction: "inout",
    isSupply: false,
    shapes: [],
    shapeClauses: [],
  };
  const ports: PinPort[] = [{ shapes: [] }];
  let start = tokens.end;
  for (; tokens.hasClause(); start = tokens.end) {
    const clause = tokens.keyword('a keyword after "+"');
    const port = ports[ports.length - 1];
    if (clause === "NET") pin.net = tokens.name("a net name");
    else if (clause === "USE") pin.isSupply = isSupplyUse(tokens.keyword("a use"));
    else if (clause === "PORT") ports.push({ shapes: [] });
    else if (STATUSES.includes(clause)) port.position = tokens.position();
    else if (SHAPE_KINDS.includes(clause)) {
      const layer = tokens.name("a layer or via name");
      if (clause !== "VIA") pin.layer ??= layer;
      while (tokens.acceptAny(SHAPE_OPTIONS)) tokens.skip("a number");
      const corners = tokens.points(0);
      if (corners.length > 0) port.shapes.push(corners);
    } else {
      if (clause === "DIRECTION") pin.direction = directionOf(tokens.keyword("a direction"));
      tokens.skipClause();
    }
    if (clause === "PORT" || clause === "UNPLACED" || SHAPE_KINDS.includes(clause)) {
      pin.shapeClauses.push({ start, end: tokens.end });
    }
  }
  pin.shapeClauses.push({ start, end: start });

  for (const { shapes, position } of ports) {
    if (!position) continue;
    for (const corners of shapes.length > 0 ? shapes : [NO_SHAPE]) {
      const { x, y, width, height } = boundingBox(corners.map((corner) => orient(corner, position.orientation)));
      pin.shapes.push({ x: position.x + x, y: position.y + y, width, height });
    }
  }
  if (pin.shapes.length > 0) pin.position = centreOf(boxAround(pin.shapes));
  return pin;
}
