import type { Routing, RoutingLayer } from "../../design/design.js";
import { shifted } from "../../design/geometry.js";
import { orientRect } from "../../design/orientation.js";
import { type Context, masterOf, positionOf, Role } from "./context.js";
import type { Tracks } from "./def-file.js";
import type { Layer, LayerRect, Macro } from "./library.js";

/** A block obstructs a layer if its shapes there cover this share of its outline. */
const OBSTRUCTED_SHARE = 0.5;

/** The tracks that run in the layer's own direction. */
export function tracksOf({ def }: Context, { name, isHorizontal }: Layer): Tracks[] {
  return def.tracks.filter((tracks) => tracks.isHorizontal === isHorizontal && tracks.layers.includes(name));
}

/** Uneven tracks are written as several interleaved statements, so the pitch is their mean. 0 if it is unknown. */
export function pitchOf(context: Context, layer: Layer): number {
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
export function buildRouting(context: Context, cellOf: Int32Array): Routing | undefined {
  const { def, library, masters, role } = context;
  const layers = library.layers.flatMap((layer): RoutingLayer[] => {
    const { name, isHorizontal, width, resistance, capacitance } = layer;
    const pitch = pitchOf(context, layer);
    return pitch > 0 ? [{ name, isHorizontal, pitch, width, resistance, capacitance }] : [];
  });
  if (layers.length === 0) return undefined;

  const indexOf = new Map(layers.map(({ name }, index) => [name, index]));
  const obstructions: Routing["obstructions"] = [];
  const obstruct = ({ x, y, width, height, layer: name }: LayerRect): void => {
    const layer = indexOf.get(name);
    if (layer !== undefined) obstructions.push({ x, y, width, height, layer });
  };
  for (const { wires } of def.specialNets) wires.forEach(obstruct);
  def.routingBlockages.forEach(obstruct);

  const blockedLayers = new Map<number, number>();
  const isInRows = masters.map(({ classes: [type] }) => type === "CORE" || type === "ENDCAP");
  for (let component = 0; component < role.length; component++) {
    if (role[component] === Role.RowCell || isInRows[def.components.macro.values[component]]) continue;
    const master = masterOf(context, component);
    if (role[component] === Role.Block) blockedLayers.set(cellOf[component], blockedLayerCount(master, layers));
    else if (role[component] !== Role.Filler) {
      const position = positionOf(context, component);
      for (const shape of master.obstructions) {
        const { x, y, width, height } = shifted(orientRect(shape, master, position.orientation), position);
        obstruct({ x, y, width, height, layer: shape.layer });
      }
    }
  }
  return { layers, obstructions, blockedLayers };
}

function blockedLayerCount({ obstructions, width, height }: Macro, layers: RoutingLayer[]): number {
  const covered = (name: string): number =>
    obstructions.reduce((sum, shape) => sum + (shape.layer === name ? shape.width * shape.height : 0), 0);
  return layers.findLastIndex(({ name }) => covered(name) >= OBSTRUCTED_SHARE * width * height) + 1;
}
