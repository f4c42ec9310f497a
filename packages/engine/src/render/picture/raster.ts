import type { Rect } from "../../design/design.js";
import { textStrokes, textWidth } from "./font.js";
import { channelsOf, type Paint, type Picture, type Point, type Surface, type TextStyle } from "./picture.js";

/** Pen widths as shares of the font size. */
const REGULAR_PEN = 0.09;
const BOLD_PEN = 0.13;

export function rasterise(picture: Picture, scale: number): Raster {
  const raster = new Raster(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale), scale);
  picture.draw(raster);
  return raster;
}

/** Draws on white. Rectangles snap to pixels, so that abutting cells leave no seam; strokes are smoothed. */
class Raster implements Surface {
  readonly rgba: Uint8Array;
  /** The same bytes, a pixel at a time. */
  private readonly pixels: Int32Array;
  /** How much of each pixel the current stroke covers. A stroke is painted once, however often it crosses itself. */
  private readonly coverage: Float32Array;
  private readonly covered: number[] = [];
  private brush = { colour: "", channels: new Uint8Array(4), pixel: 0 };

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly scale: number,
  ) {
    this.rgba = new Uint8Array(width * height * 4).fill(0xff);
    this.pixels = new Int32Array(this.rgba.buffer);
    this.coverage = new Float32Array(width * height);
  }

  rect(box: Rect, { colour, opacity = 1 }: Paint): void {
    this.load(colour);
    const [left, right] = this.pixelSpan(box.x, box.width, this.width);
    const [top, bottom] = this.pixelSpan(box.y, box.height, this.height);
    if (left >= right) return;
    for (let y = top; y < bottom; y++) {
      const row = y * this.width;
      if (opacity === 1) this.pixels.fill(this.brush.pixel, row + left, row + right);
      else for (let x = left; x < right; x++) this.blend(row + x, opacity);
    }
  }

  line(points: Point[], width: number, paint: Paint): void {
    this.stroke([points], width, paint);
  }

  dot(centre: Point, radius: number, paint: Paint): void {
    this.line([centre, centre], 2 * radius, paint);
  }

  text(text: string, [x, y]: Point, { size, paint, anchor, bold, upright }: TextStyle): void {
    const shift = anchor ? textWidth(text, size) / (anchor === "middle" ? 2 : 1) : 0;
    // A baseline along pixel centres keeps small text crisp.
    const baseline = (Math.round((upright ? x : y) * this.scale) - 0.5) / this.scale;
    const position = ([along, up]: Point): Point =>
      upright ? [baseline - up, y - along + shift] : [x + along - shift, baseline - up];
    const strokes = textStrokes(text, size).map((points) => points.map(position));
    this.stroke(strokes, size * (bold ? BOLD_PEN : REGULAR_PEN), paint);
  }

  private pixelSpan(start: number, length: number, limit: number): [number, number] {
    const first = Math.round(start * this.scale);
    const end = Math.max(first + 1, Math.round((start + length) * this.scale));
    return [Math.max(first, 0), Math.min(end, limit)];
  }

  /** Shapes come in long runs of one colour, which is parsed once. */
  private load(colour: string): void {
    if (colour === this.brush.colour) return;
    const channels = Uint8Array.of(...channelsOf(colour), 0xff);
    this.brush = { colour, channels, pixel: new Int32Array(channels.buffer)[0] };
  }

  private blend(pixel: number, opacity: number): void {
    const { channels } = this.brush;
    for (let channel = 0; channel < 3; channel++) {
      const old = this.rgba[4 * pixel + channel];
      this.rgba[4 * pixel + channel] = Math.round(old + (channels[channel] - old) * opacity);
    }
  }

  private stroke(strokes: Point[][], width: number, { colour, opacity = 1 }: Paint): void {
    for (const points of strokes) {
      for (let i = 1; i < points.length; i++) this.cover(points[i - 1], points[i], width / 2);
    }
    this.load(colour);
    for (const pixel of this.covered) {
      this.blend(pixel, this.coverage[pixel] * opacity);
      this.coverage[pixel] = 0;
    }
    this.covered.length = 0;
  }

  /** Marks the pixels within `radius` of a segment, visiting only those near it in each row. */
  private cover(from: Point, to: Point, radius: number): void {
    // Shifted by half a pixel, so that whole numbers are pixel centres.
    const x0 = from[0] * this.scale - 0.5;
    const y0 = from[1] * this.scale - 0.5;
    const dx = (to[0] - from[0]) * this.scale;
    const dy = (to[1] - from[1]) * this.scale;
    const reach = radius * this.scale + 0.5;
    const squaredLength = dx * dx + dy * dy || 1;
    const lastRow = Math.min(Math.max(y0, y0 + dy) + reach, this.height - 1);
    for (let y = Math.max(Math.ceil(Math.min(y0, y0 + dy) - reach), 0); y <= lastRow; y++) {
      const enters = x0 + dx * (dy ? clampToUnit((y - reach - y0) / dy) : 0);
      const leaves = x0 + dx * (dy ? clampToUnit((y + reach - y0) / dy) : 1);
      const lastColumn = Math.min(Math.max(enters, leaves) + reach, this.width - 1);
      for (let x = Math.max(Math.ceil(Math.min(enters, leaves) - reach), 0); x <= lastColumn; x++) {
        const nearest = clampToUnit(((x - x0) * dx + (y - y0) * dy) / squaredLength);
        const distance = Math.sqrt((x - x0 - nearest * dx) ** 2 + (y - y0 - nearest * dy) ** 2);
        const share = clampToUnit(reach - distance);
        const pixel = y * this.width + x;
        if (share <= this.coverage[pixel]) continue;
        if (this.coverage[pixel] === 0) this.covered.push(pixel);
        this.coverage[pixel] = share;
      }
    }
  }
}

function clampToUnit(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
