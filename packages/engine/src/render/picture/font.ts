import { printable } from "../text.js";
import { GLYPHS, MISSING_GLYPH } from "./glyphs.js";
import type { Point } from "./picture.js";

const UNITS_PER_EM = 20;
const SIDE_BEARING = 1.55;
/** All digits are equally wide, so that changing figures stand still. */
const DIGIT_WIDTH = 8;
const SEGMENTS_PER_CURVE = 5;

interface Glyph {
  advance: number;
  strokes: Point[][];
}

const glyphCache = new Map<string, Glyph>();

export function textWidth(text: string, size: number): number {
  return (glyphsOf(text).reduce((sum, glyph) => sum + glyph.advance, 0) * size) / UNITS_PER_EM;
}

/** The pen strokes of a line of text, rightwards and upwards from the start of its baseline. */
export function textStrokes(text: string, size: number): Point[][] {
  const scale = size / UNITS_PER_EM;
  let pen = SIDE_BEARING;
  return glyphsOf(text).flatMap(({ advance, strokes }) => {
    const placed = strokes.map((points) => points.map(([x, y]): Point => [(pen + x) * scale, y * scale]));
    pen += advance;
    return placed;
  });
}

/** Shortens text to a width, with an ellipsis. */
export function fitText(text: string, size: number, width: number): string {
  // Leaves room for bold type, and for a viewer whose font is wider than ours.
  const room = width / 1.12;
  if (textWidth(text, size) <= room) return text;
  let kept = "";
  for (const character of text) {
    if (textWidth(`${kept}${character}…`, size) > room) break;
    kept += character;
  }
  return `${kept}…`;
}

/** Accented letters are drawn without their accents. */
function glyphsOf(text: string): Glyph[] {
  return Array.from(printable(text).normalize("NFD").replace(/\p{M}/gu, ""), (character) => {
    const outline = GLYPHS[character] ?? MISSING_GLYPH;
    let glyph = glyphCache.get(outline);
    if (!glyph) {
      const strokes = outline.split("|").map(flatten);
      const width = /\d/.test(character) ? DIGIT_WIDTH : Math.max(...strokes.flat().map(([x]) => x));
      glyph = { advance: width + 2 * SIDE_BEARING, strokes };
      glyphCache.set(outline, glyph);
    }
    return glyph;
  });
}

/** Turns a stroke into short straight pieces. As in TrueType, a curve passes midway between two control points. */
function flatten(stroke: string): Point[] {
  const nodes = stroke.split(" ").map((word) => ({
    isControl: word.startsWith("~"),
    point: word.replace("~", "").split(",").map(Number) as Point,
  }));
  const points: Point[] = [];
  nodes.forEach(({ isControl, point }, index) => {
    if (!isControl) {
      points.push(point);
      return;
    }
    const start = points[points.length - 1];
    const next = nodes[index + 1];
    const end = next.isControl ? between(point, next.point, 0.5) : next.point;
    for (let segment = 1; segment <= SEGMENTS_PER_CURVE; segment++) {
      const share = segment / SEGMENTS_PER_CURVE;
      points.push(between(between(start, point, share), between(point, end, share), share));
    }
  });
  return points;
}

function between(from: Point, to: Point, share: number): Point {
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}
