import type { Design } from "../../design/design.js";
import { OptionError } from "../../errors.js";
import { cellColours, type ColourBy } from "../layout/colours.js";
import { layoutBounds } from "../layout/geometry.js";
import { CAPTION_SIZE, defaultSize, layoutSheet, type Sheet } from "../layout/layout.js";
import { textWidth } from "../picture/font.js";
import { INK, MUTED, type Picture, type Surface } from "../picture/picture.js";
import { rasterise } from "../picture/raster.js";
import { STAGE_NAMES, unitOf } from "../quantities.js";
import { formatNumber } from "../text.js";
import type { Frame } from "./recorder.js";

export interface AnimationOptions {
  /** Milliseconds for each frame. A GIF counts in hundredths of a second. */
  delay?: number;
  /** The chip's longer side in pixels. */
  size?: number;
  nets?: boolean;
  colourBy?: ColourBy;
}

/** Viewers slow down anything quicker, and the format cannot hold anything slower. */
const DELAY_LIMITS = [20, 655_350];
/** The last palette entry marks a pixel that is as in the frame before, which makes cold frames very small. */
const UNCHANGED = 255;
const KEEP_PREVIOUS_FRAME = 1;

/** A looping GIF. Every frame gives the cells the colours that they have in the last one. */
export async function animationGif(
  design: Design,
  frames: Frame[],
  { delay = 200, size = defaultSize(design, 640), nets, colourBy = "position" }: AnimationOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const [shortest, longest] = DELAY_LIMITS;
  if (!(delay >= shortest && delay <= longest)) {
    throw new OptionError("delay", `must be from ${shortest} to ${longest} milliseconds, not ${delay}`);
  }
  const last = frames.at(-1);
  if (!last) throw new OptionError("frames", "must hold at least one frame");
  const { GIFEncoder, quantize, nearestColorIndex } = await loadEncoder();
  const colours = cellColours(design, last.placement(), colourBy);
  const bounds = layoutBounds(design);

  function pictureOf(frame: Frame): Picture {
    const sheet = layoutSheet(design, frame.placement(), bounds, { size, nets, colours }, true);
    return {
      ...sheet,
      draw(surface) {
        sheet.draw(surface);
        drawFigures(surface, sheet.caption, frame, unitOf(design));
      },
    };
  }

  const palette = quantize(rasterise(pictureOf(last), 1).rgba, UNCHANGED);
  // The file's palette must be long enough to hold the marker.
  const fullPalette = Array.from({ length: UNCHANGED + 1 }, (_, index) => palette[index] ?? [0, 0, 0]);
  const toIndices = frameIndexer((rgb) => nearestColorIndex(palette, rgb));
  const encoder = GIFEncoder();
  frames.forEach((frame, index) => {
    const { width, height, rgba } = rasterise(pictureOf(frame), 1);
    encoder.writeFrame(toIndices(rgba), width, height, {
      palette: index === 0 ? fullPalette : undefined,
      delay,
      transparent: index > 0,
      transparentIndex: UNCHANGED,
      dispose: KEEP_PREVIOUS_FRAME,
    });
  });
  encoder.finish();
  return encoder.bytes();
}

async function loadEncoder(): Promise<typeof import("gifenc")> {
  const library = await import("gifenc");
  // Bundlers take the package's ES module. Node takes its CommonJS one, whose exports all arrive as the default.
  return "GIFEncoder" in library ? library : (library as { default: typeof import("gifenc") }).default;
}

/** Turns one frame after another into palette entries. Each colour is looked up once for the whole animation. */
function frameIndexer(nearestEntry: (rgb: Uint8Array) => number): (rgba: Uint8Array) => Uint8Array {
  const entries = new Map<number, number>();
  let previous: Int32Array | undefined;
  return (rgba) => {
    const colours = new Int32Array(rgba.buffer);
    const indices = new Uint8Array(colours.length).fill(UNCHANGED);
    for (let pixel = 0; pixel < colours.length; pixel++) {
      const colour = colours[pixel];
      if (previous && colour === previous[pixel]) continue;
      let entry = entries.get(colour);
      if (entry === undefined) entries.set(colour, (entry = nearestEntry(rgba.subarray(4 * pixel, 4 * pixel + 3))));
      indices[pixel] = entry;
    }
    previous = colours;
    return indices;
  };
}

/** Each figure keeps its place from frame to frame, so that it can be read as it changes. */
function drawFigures(surface: Surface, { x, y, width }: Sheet["caption"], frame: Frame, unit?: string): void {
  const { stage, step, hpwl, cost, temperature } = frame;
  const figure = (label: string, value: string, start: number): void => {
    surface.text(label, [start, y], { size: CAPTION_SIZE, paint: MUTED });
    surface.text(value, [start + textWidth(`${label} `, CAPTION_SIZE), y], { size: CAPTION_SIZE, paint: INK });
  };
  if (cost === undefined) figure("HPWL", formatNumber(hpwl) + (unit ? ` ${unit}` : ""), x);
  else figure("Cost", formatNumber(cost), x);
  figure("Temperature", temperature === undefined ? "-" : formatNumber(temperature), x + 0.38 * width);
  const moment = step === undefined ? STAGE_NAMES[stage] : `Step ${formatNumber(step)}`;
  surface.text(moment, [x + width, y], { size: CAPTION_SIZE, paint: MUTED, anchor: "end" });
}
