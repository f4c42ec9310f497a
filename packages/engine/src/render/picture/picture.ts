import type { Rect } from "../../design/design.js";

/** A drawing that is not yet tied to a file format. Pass it to `toSvg` or `toPng`. */
export interface Picture {
  width: number;
  height: number;
  /** Says what the picture shows, for readers who cannot see it. */
  title: string;
  draw(surface: Surface): void;
}

/** What pictures are drawn on. Coordinates are pixels from the top left. */
export interface Surface {
  rect(box: Rect, paint: Paint): void;
  /** Ends and joins are round. */
  line(points: Point[], width: number, paint: Paint): void;
  dot(centre: Point, radius: number, paint: Paint): void;
  /** `at` is on the baseline. */
  text(text: string, at: Point, style: TextStyle): void;
}

export type Point = [x: number, y: number];

export interface Paint {
  /** `#rrggbb` */
  colour: string;
  opacity?: number;
}

export interface TextStyle {
  size: number;
  paint: Paint;
  anchor?: "middle" | "end";
  bold?: boolean;
  /** Reads from bottom to top. */
  upright?: boolean;
}

/** The height of capitals and digits, as a share of the font size. */
export const CAP_HEIGHT = 0.7;

// Text and rules are shades of one ink, so that a page can swap it for its own text colour.
export const INK: Paint = { colour: "#1b2430" };
export const MUTED: Paint = { ...INK, opacity: 0.75 };
export const RULE: Paint = { ...INK, opacity: 0.4 };
export const FAINT: Paint = { ...INK, opacity: 0.12 };
export const PAPER: Paint = { colour: "#ffffff" };
/** Stands out on light and on dark pages. */
export const ACCENT: Paint = { colour: "#2f7fe0" };

export function channelsOf(colour: string): number[] {
  const packed = parseInt(colour.slice(1), 16);
  return [packed >> 16, (packed >> 8) & 0xff, packed & 0xff];
}

/** The closed line around a box. */
export function outlineOf({ x, y, width, height }: Rect): Point[] {
  const [right, bottom] = [x + width, y + height];
  return [
    [x, y],
    [right, y],
    [right, bottom],
    [x, bottom],
    [x, y],
  ];
}
