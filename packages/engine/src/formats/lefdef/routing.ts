import { CellKind, type Routing, type RoutingLayer } from "../../design/design.js";
import type { Context, Instance } from "./context.js";
import type { Tracks } from "./def-file.js";
import { orientRect } from "./geometry.js";
import type { Layer, Macro } from "./library.js";

/** A block obstructs a layer if its shapes there cover this share of its outline. */
const OBSTRUCTED_SHARE = 0.5;

/** The tracks that run in the layer's own direction. */
export function tracksOf({ def }: Context, { name, isHorizontal }: Layer): Tracks[] {
  return def.tracks.filter(
    (tracks) => tracks.isHorizontal === isHorizontal && tracks.count * tracks.step > 0 && tracks.layers.includes(name),
  );
}

/** Uneven tracks are written as several interleaved statements, so the pitch is their mean. */
function pitchOf(context: Context, layer: Layer): number {
  const statements = new Map(tracksOf(context, layer).map((tracks) => [`${tracks.start} ${tracks.step}`, tracks]));
  if (statements.size === 0) return layer.isHorizontal ? layer.pitch.y : layer.pitch.x;
  let [from, to, total] = [Infinity, -Infinity, 0];
  for (const { start, count, step } of statements.values()) {
    from = Math.min(from, start);
    to = Math.max(to, start + count * step);
    total += count;
  }
  return (to - from) / total;
}

/** Nothing if the LEF files have no routing layer with a pitch. */
export function buildRouting(context: Context, components: Instance[]): Routing | undefined {
  const layers = context.library.layers.flatMap((layer): RoutingLayer[] => {
    const { name, isHorizontal, width, resistance, capacitance } = layer;
    const pitch = pitchOf(context, layer);
    return pitch > 0 ? [{ name, isHorizontal, pitch, width, resistance, capacitance }] : [];
  });
  if (layers.length === 0) return undefined;
  const indexOf = new Map(layers.map(({ name }, index) => [name, index]));
  const routing: Routing = { layers, obstructions: [], blockedLayers: new Map() };
  for (const { x, y, width, height, layer: name } of context.def.obstructions) {
    const layer = indexOf.get(name);
    if (layer !== undefined) routing.obstructions.push({ x, y, width, height, layer });
  }
  components.forEach(({ master, kind, position }, cell) => {
    if (master.classes[0] === "CORE" || master.classes[0] === "ENDCAP") return;
    if (kind === CellKind.Movable || !position) {
      if (master.classes[0] === "BLOCK") routing.blockedLayers!.set(cell, blockedLayerCount(master, layers));
      return;
    }
    for (const shape of master.obstructions) {
      const layer = indexOf.get(shape.layer);
      if (layer === undefined) continue;
      const { x, y, width, height } = orientRect(shape, master, position.orientation);
      routing.obstructions.push({ x: position.x + x, y: position.y + y, width, height, layer });
    }
  });
  return routing;
}

function blockedLayerCount({ obstructions, width, height }: Macro, layers: RoutingLayer[]): number {
  const covered = (name: string): number =>
    obstructions.reduce((sum, shape) => sum + (shape.layer === name ? shape.width * shape.height : 0), 0);
  return layers.findLastIndex(({ name }) => covered(name) >= OBSTRUCTED_SHARE * width * height) + 1;
}
