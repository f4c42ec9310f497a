import type { Point } from "../../design/geometry.js";
import type { LefTokens } from "./lef-tokens.js";
import type { Layer, Library } from "./library.js";

const FEMTOFARADS_PER_PICOFARAD = 1000;

type Statements = Map<string, string[]>;

/** Reads up to the layer's END. Its many rules are no concern of placement, so none of them is checked. */
export function readLayer(tokens: LefTokens, name: string, { layers, overlapLayers, implantWidths }: Library): void {
  const statements: Statements = new Map();
  let words: string[] = [];
  for (;;) {
    const word = tokens.keyword(`END ${name}`);
    if (word === "END" && tokens.acceptName(name)) break;
    if (word !== ";") words.push(word);
    else {
      // Tables further down have WIDTH lines of their own.
      if (!statements.has(words[0])) statements.set(words[0], words.slice(1));
      words = [];
    }
  }
  const type = statements.get("TYPE")?.[0];
  if (type === "OVERLAP") overlapLayers.add(name);
  if (type === "IMPLANT") implantWidths.set(name, tokens.toUnits(Number(statements.get("WIDTH")?.[0]) || 0));
  if (type === "ROUTING" && !layers.some((layer) => layer.name === name)) {
    layers.push(routingLayer(tokens, name, statements, layers.at(-1)));
  }
}

function routingLayer(tokens: LefTokens, name: string, statements: Statements, below?: Layer): Layer {
  const numbers = (keyword: string): number[] => (statements.get(keyword) ?? []).map(Number).filter(Number.isFinite);
  const pair = (keyword: string): Point | undefined => {
    const [x, y = x] = numbers(keyword);
    return x === undefined ? undefined : { x: tokens.toUnits(x), y: tokens.toUnits(y) };
  };
  const direction = statements.get("DIRECTION")?.[0];
  const [width = 0] = numbers("WIDTH");
  const [area = 0] = numbers("AREA");
  const layer: Layer = {
    name,
    isHorizontal: direction ? direction === "HORIZONTAL" : !below?.isHorizontal,
    pitch: pair("PITCH") ?? { x: 0, y: 0 },
    offset: pair("OFFSET"),
    width: tokens.toUnits(width),
    minArea: tokens.toUnits(area * tokens.unitsPerMicron),
  };
  const [perSquare = 0] = numbers("RESISTANCE");
  const [perArea = 0] = numbers("CAPACITANCE");
  const [perEdge = 0] = numbers("EDGECAPACITANCE");
  if (perSquare > 0 && width > 0) layer.resistance = perSquare / width;
  const capacitance = (perArea * width + 2 * perEdge) * FEMTOFARADS_PER_PICOFARAD;
  if (capacitance > 0) layer.capacitance = capacitance;
  return layer;
}
