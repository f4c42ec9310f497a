import type { Picture } from "./picture.js";
import { rasterise } from "./raster.js";

/** `scale` is the number of pixels per unit of the picture; the default is sharp enough for print. */
export async function toPng(
  picture: Picture,
  { scale = 2 }: { scale?: number } = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { encode } = await import("fast-png");
  const { width, height, rgba } = rasterise(picture, scale);
  return new Uint8Array(encode({ width, height, data: rgba }));
}
