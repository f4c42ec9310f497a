// Where the I/O pins that have no position may go, and the shapes that they get there.
import type { Design, Rect, Routing } from "../../design/design.js";
import { boundingBox, intersects, type Point } from "../../design/geometry.js";
import { someNames } from "../text/messages.js";
import { type Context, mastersIn, Role } from "./context.js";
import type { IoPin, Tracks } from "./def-file.js";
import type { Layer } from "./library.js";
import { edgesOf } from "./polygons.js";
import { pitchOf, tracksOf } from "./routing.js";

/** A free track between neighbours leaves room for their vias. If that gives too few slots, every track has one. */
const TRACKS_PER_SLOT = [2, 1];
/** More slots than this would only cost time, unless there are as many pins. */
const AMPLE_SLOTS = 50_000;

/** One side of the die. */
export interface PinEdge {
  /** Through the centres of its pins. */
  line: Rect;
  layer: string;
  /** How far a pin's rectangle reaches from its centre. */
  reach: Point;
}

interface Side extends PinEdge {
  /** The axis that it runs along, and whether it does so in the rising direction. */
  along: "x" | "y";
  rises: boolean;
  pitch: number;
  tracks: Pick<Tracks, "start" | "count" | "step">[];
}

export interface PinRoom {
  pinSlots?: Design["pinSlots"];
  pinEdges: PinEdge[];
}

export function buildPinRoom(context: Context, ioPins: IoPin[], outline: Point[], routing?: Routing): PinRoom {
  const { def, warn } = context;
  const unplaced = ioPins.filter(({ position }) => !position);
  if (unplaced.length === 0) return { pinEdges: [] };
  const sides = findSides(context, ioPins, outline);
  const perimeter = sides.reduce((sum, { line }) => sum + line.width + line.height, 0);
  const placedPins = def.ioPins.flatMap(({ shapes }) => shapes);
  const obstacles = sides.map(({ layer }) => [
    ...placedPins,
    ...(routing?.obstructions.filter((other) => routing.layers[other.layer].name === layer) ?? []),
  ]);

  let slots: Point[] = [];
  for (const tracksPerSlot of TRACKS_PER_SLOT) {
    const leastSpacing = perimeter / Math.max(AMPLE_SLOTS, 2 * unplaced.length);
    slots = sides.flatMap((side, index) =>
      slotsOn(side, Math.max(tracksPerSlot * side.pitch, leastSpacing), obstacles[index]),
    );
    if (slots.length >= unplaced.length) break;
  }
  const pinEdges = sides.map(({ line, layer, reach }) => ({ line, layer, reach }));
  if (slots.length === 0) {
    const message = "no routing track reaches the die's edge, so these I/O pins stay unplaced and pull on no cell";
    warn(unplaced[0].at, `${message}: ${someNames(unplaced)}`);
    return { pinEdges };
  }
  const shaped = unplaced.filter(({ layer }) => layer !== undefined);
  if (shaped.length > 0) {
    warn(shaped[0].at, `I/O pins without a position get a layer and shape to suit their edge: ${someNames(shaped)}`);
  }
  return {
    pinEdges,
    pinSlots: { x: Float64Array.from(slots, ({ x }) => x), y: Float64Array.from(slots, ({ y }) => y) },
  };
}

/** The layer that most pins name already, or else the lowest one that lies above the cells' own pins. */
function chooseLayer(context: Context, ioPins: IoPin[], isHorizontal: boolean): Layer | undefined {
  const { layers } = context.library;
  const candidates = layers.filter((layer) => layer.isHorizontal === isHorizontal && pitchOf(context, layer) > 0);
  const uses = candidates.map(({ name }) => ioPins.filter(({ layer }) => layer === name).length);
  const mostUses = Math.max(0, ...uses);
  if (mostUses > 0) return candidates[uses.indexOf(mostUses)];
  const pins = [...mastersIn(context, Role.RowCell).keys()].flatMap((macro) => macro.pins.values());
  const pinLayers = new Set(pins.flatMap(({ shapes }) => shapes.map(({ layer }) => layer)));
  const highest = Math.max(
    0,
    layers.findLastIndex(({ name }) => pinLayers.has(name)),
  );
  return candidates.find((layer) => layers.indexOf(layer) > highest) ?? candidates.at(-1);
}

/** In order around the die. A side takes the layer whose tracks run into it. */
function findSides(context: Context, ioPins: IoPin[], outline: Point[]): Side[] {
  const layerFor = { x: chooseLayer(context, ioPins, false), y: chooseLayer(context, ioPins, true) };
  const edges = edgesOf(outline);
  const turn = Math.sign(edges.reduce((sum, { from, to }) => sum + from.x * to.y - to.x * from.y, 0));
  const sizes = { x: pinSize(context, layerFor.x, layerFor.y), y: pinSize(context, layerFor.y, layerFor.x) };
  // The pins of two sides must not meet in their corner.
  const margin = 2 * Math.max(sizes.x.depth, sizes.y.depth) + 3 * Math.max(sizes.x.width, sizes.y.width);

  return edges.flatMap(({ from, to }): Side[] => {
    const [along, across] = from.y === to.y ? (["x", "y"] as const) : (["y", "x"] as const);
    const layer = layerFor[along];
    const length = to[along] - from[along];
    if (!layer || from[across] !== to[across] || Math.abs(length) <= 2 * margin) return [];
    const direction = Math.sign(length);
    const { width, depth } = sizes[along];
    const inside = from[across] + depth * direction * (along === "x" ? turn : -turn);
    const pointAt = (position: number, other: number): Point =>
      along === "x" ? { x: position, y: other } : { x: other, y: position };
    const line = boundingBox([
      pointAt(from[along] + direction * margin, inside),
      pointAt(to[along] - direction * margin, inside),
    ]);
    const pitch = pitchOf(context, layer);
    const declared = tracksOf(context, layer);
    const offset = layer.offset?.[along] ?? Math.round(pitch / 2);
    const start = offset + pitch * Math.floor((line[along] - offset) / pitch);
    const tracks = declared.length > 0 ? declared : [{ start, count: Infinity, step: pitch }];
    return [{ line, layer: layer.name, reach: pointAt(width, depth), along, rises: length > 0, pitch, tracks }];
  });
}

/** Half a pin's width and depth. It has the layer's least area, and reaches a crossing track for a via. */
function pinSize(context: Context, layer?: Layer, crossing?: Layer): { width: number; depth: number } {
  if (!layer) return { width: 0, depth: 0 };
  const width = Math.ceil((layer.width > 0 ? layer.width : pitchOf(context, layer) / 2) / 2);
  const depth = Math.max(layer.minArea / (2 * width), pitchOf(context, crossing ?? layer) + 2 * width) / 2;
  // Whole half widths keep the corners on the manufacturing grid.
  return { width, depth: width * Math.ceil(depth / width) };
}

function firstTrackFrom({ tracks }: Side, position: number): number {
  return tracks.reduce((first, { start, count, step }) => {
    const index = Math.max(0, Math.ceil((position - start) / step));
    return index < count ? Math.min(first, start + index * step) : first;
  }, Infinity);
}

function slotsOn(side: Side, spacing: number, obstacles: Rect[]): Point[] {
  const { line, reach, along, pitch } = side;
  const extent = along === "x" ? "width" : "height";
  const clearance = { x: reach.x + pitch, y: reach.y + pitch };
  const band = {
    x: line.x - clearance.x,
    y: line.y - clearance.y,
    width: line.width + 2 * clearance.x,
    height: line.height + 2 * clearance.y,
  };
  const taken = obstacles.filter((rect) => intersects(rect, band)).sort((a, b) => a[along] - b[along]);
  const slots: Point[] = [];
  let next = 0;
  for (let position = firstTrackFrom(side, line[along]); position <= line[along] + line[extent];) {
    let free = position;
    for (; next < taken.length && taken[next][along] - clearance[along] < free; next++) {
      free = Math.max(free, taken[next][along] + taken[next][extent] + clearance[along]);
    }
    if (free === position) {
      slots.push({ x: line.x, y: line.y, [along]: Math.round(position) });
      free += Math.max(Math.floor(spacing), 1);
    }
    position = firstTrackFrom(side, free);
  }
  return side.rises ? slots : slots.reverse();
}
