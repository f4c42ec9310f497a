import { LIMITS } from "../text/limits.js";
import { FloatList, IntList } from "../text/lists.js";
import { grouped } from "../text/messages.js";
import { readArea } from "./def-areas.js";
import { type DefFile, type DefNets, type SpecialNet, Use } from "./def-file.js";
import type { DefTokens } from "./def-tokens.js";
import type { LayerRect } from "./library.js";
import { Mark } from "./tokens.js";

const SUPPLY_USES = ["POWER", "GROUND"];
const WIRING_CLAUSES = ["ROUTED", "FIXED", "COVER", "NOSHIELD"];
const ONE_WORD_CLAUSES = ["SOURCE", "NONDEFAULTRULE", "PATTERN", "ORIGINAL", "SHIELDNET", "XTALK", "ESTCAP"];
const WIRE_OPTIONS = ["SHAPE", "STYLE", "MASK"];

export function noNets(capacity: number): DefNets {
  const firstConnection = new IntList(capacity + 1);
  firstConnection.push(0);
  const [at, use, owner, pin] = Array.from({ length: 4 }, () => new IntList(capacity));
  return { at, names: [], use, weight: new FloatList(capacity), firstConnection, owner, pin, routed: [] };
}

function readUse(tokens: DefTokens): number {
  if (tokens.acceptAny(SUPPLY_USES)) return Use.Supply;
  tokens.skipName("a use");
  return Use.Signal;
}

export function readNet(tokens: DefTokens, def: DefFile): void {
  const { nets } = def;
  nets.at.push(tokens.start);
  const net = nets.names.push(tokens.name("a net name")) - 1;
  let use: number = Use.Unstated;
  let weight = 1;
  let isRouted = false;
  for (;;) {
    while (tokens.acceptMark(Mark.Open)) readConnection(tokens, def);
    if (!tokens.hasClause()) break;
    if (tokens.accept("USE")) use = readUse(tokens);
    else if (tokens.accept("WEIGHT")) weight = tokens.count("a net weight");
    else if (tokens.acceptAny(ONE_WORD_CLAUSES)) tokens.skipName("a value");
    else {
      if (tokens.acceptAny(WIRING_CLAUSES)) isRouted = true;
      tokens.skipClause();
    }
  }
  nets.use.push(use);
  nets.weight.push(weight);
  nets.firstConnection.push(nets.owner.length);
  if (isRouted) nets.routed.push(net);
}

function readConnection(tokens: DefTokens, { nets, ownerNames, pinNames }: DefFile): void {
  if (nets.owner.length >= LIMITS.pins) {
    throw tokens.error(`the nets have more than the limit of ${grouped(LIMITS.pins)} pins`);
  }
  tokens.skipName("a component name");
  nets.owner.push(ownerNames.intern());
  tokens.skipName("a pin name");
  // The parenthesis may have no space before it.
  const { text, start, end } = tokens;
  if (end > start + 1 && text.charCodeAt(end - 1) === Mark.Close && tokens.peek() !== Mark.Close) tokens.end--;
  nets.pin.push(pinNames.intern());
  if (tokens.acceptMark(Mark.Close)) return;
  if (tokens.acceptMark(Mark.Plus) && tokens.accept("SYNTHESIZED") && tokens.acceptMark(Mark.Close)) return;
  throw tokens.error(`expected a component and a pin in parentheses, in net ${nets.names.at(-1)}`);
}

/** Its connections are of no use to placement. */
export function readSpecialNet(tokens: DefTokens): SpecialNet {
  const net: SpecialNet = { at: tokens.start, name: tokens.name("a net name"), isSupply: false, wires: [] };
  for (tokens.skipClause(); tokens.hasClause(); tokens.skipClause()) {
    if (tokens.accept("USE")) net.isSupply = readUse(tokens) === Use.Supply;
    else if (tokens.acceptAny(["RECT", "POLYGON"])) {
      const layer = tokens.name("a layer name");
      skipWireOptions(tokens);
      for (const rect of readArea(tokens)) net.wires.push({ ...rect, layer });
    } else if (tokens.acceptAny(WIRING_CLAUSES) || (tokens.accept("SHIELD") && tokens.name("a net name"))) {
      if (tokens.atClauseEnd()) continue;
      do readPath(tokens, net.wires);
      while (!tokens.atClauseEnd());
    }
  }
  return net;
}

function skipWireOptions(tokens: DefTokens): void {
  for (let { end } = tokens; tokens.acceptMark(Mark.Plus); end = tokens.end) {
    if (!tokens.acceptAny(WIRE_OPTIONS)) {
      tokens.end = end;
      return;
    }
    tokens.skipName("a value");
  }
}

/** Reads up to the end of the clause, or past the next NEW. Vias are passed over. */
function readPath(tokens: DefTokens, wires: LayerRect[]): void {
  tokens.skipName("a layer name");
  const { start, end } = tokens;
  const width = tokens.atNumber() ? tokens.number("a wire width") : 0;
  skipWireOptions(tokens);
  let lastX = NaN;
  let lastY = NaN;
  while (!tokens.atClauseEnd() && !tokens.accept("NEW")) {
    if (width <= 0 || !tokens.acceptMark(Mark.Open)) {
      tokens.skipWord();
      continue;
    }
    const x = tokens.acceptMark(Mark.Star) ? lastX : tokens.number("an x coordinate");
    const y = tokens.acceptMark(Mark.Star) ? lastY : tokens.number("a y coordinate");
    const length = Math.abs(x - lastX) + Math.abs(y - lastY);
    const layer = tokens.text.slice(start, end);
    if (length > 0 && y === lastY) {
      wires.push({ x: Math.min(x, lastX), y: y - width / 2, width: length, height: width, layer });
    } else if (length > 0 && x === lastX) {
      wires.push({ x: x - width / 2, y: Math.min(y, lastY), width, height: length, layer });
    }
    lastX = x;
    lastY = y;
  }
}
