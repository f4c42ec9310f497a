import { FloatList, IntList } from "../text/lists.js";
import { readRegionClause } from "./def-areas.js";
import { type Components, type DefFile, Status } from "./def-file.js";
import type { DefTokens } from "./def-tokens.js";

const FIXED_STATUSES = ["FIXED", "COVER"];
const SKIPPED_CLAUSES = ["SOURCE", "EEQMASTER", "MASKSHIFT", "ROUTEHALO", "WEIGHT", "PROPERTY", "GENERATE", "FOREIGN"];
const NO_STATUS = -1;

export function noComponents(capacity: number): Components {
  return {
    at: new IntList(capacity),
    name: new IntList(capacity),
    macro: new IntList(capacity),
    status: new IntList(capacity),
    x: new FloatList(capacity),
    y: new FloatList(capacity),
    orientation: new IntList(capacity),
    clauseStart: new IntList(capacity),
    clauseEnd: new IntList(capacity),
    halos: new Map(),
    regions: new Map(),
  };
}

function readStatus(tokens: DefTokens): number {
  if (tokens.accept("PLACED")) return Status.Placed;
  if (tokens.acceptAny(FIXED_STATUSES)) return Status.Fixed;
  return tokens.accept("UNPLACED") ? Status.Unplaced : NO_STATUS;
}

export function readComponent(tokens: DefTokens, def: DefFile): void {
  const { components } = def;
  components.at.push(tokens.start);
  tokens.skipName("a component name");
  const name = def.ownerNames.intern();
  tokens.skipName("a macro name");
  components.macro.push(def.macroNames.intern());

  let status = NO_STATUS;
  let x = NaN;
  let y = NaN;
  let orientation = 0;
  let clauseStart = tokens.end;
  let clauseEnd = tokens.end;
  while (tokens.hasClause()) {
    const found = readStatus(tokens);
    if (found === NO_STATUS) {
      readOtherClause(tokens, def, components.name.length);
      if (status === NO_STATUS) clauseStart = clauseEnd = tokens.end;
      continue;
    }
    if (status !== NO_STATUS) throw tokens.error(`component ${def.ownerNames.names[name]} has two placement clauses`);
    status = found;
    clauseStart = tokens.start;
    if (status === Status.Unplaced) tokens.skipClause();
    else ({ x, y, orientation } = tokens.position());
    clauseEnd = tokens.end;
  }
  components.name.push(name);
  components.status.push(status === NO_STATUS ? Status.Unplaced : status);
  components.x.push(x);
  components.y.push(y);
  components.orientation.push(orientation);
  components.clauseStart.push(clauseStart);
  components.clauseEnd.push(clauseEnd);
}

function readOtherClause(tokens: DefTokens, def: DefFile, component: number): void {
  if (tokens.acceptAny(SKIPPED_CLAUSES)) tokens.skipClause();
  else if (tokens.accept("HALO")) {
    def.components.halos.set(component, {
      isSoft: tokens.accept("SOFT"),
      before: tokens.point(),
      after: tokens.point(),
    });
  } else if (tokens.accept("REGION")) def.components.regions.set(component, readRegionClause(tokens, def));
  else {
    tokens.skip('a keyword after "+"');
    throw tokens.unexpected("a component clause such as PLACED, FIXED or SOURCE");
  }
}
