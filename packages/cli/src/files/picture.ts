import { type Picture, toPng, toSvg } from "@anneal/engine/render";
import { isPng } from "../flags/values.js";
import type { Outputs } from "./outputs.js";

/** Writes SVG or PNG, as the name says; nothing without a name. */
export async function writePicture(outputs: Outputs, path: string | undefined, draw: () => Picture): Promise<void> {
  if (path !== undefined) await outputs.write(path, () => (isPng(path) ? toPng(draw()) : toSvg(draw())));
}
