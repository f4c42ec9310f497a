import { type Design, estimateCongestion, type Placement, type TimingReport } from "@anneal/engine";
import { layoutPicture, type Picture, toPng, toSvg } from "@anneal/engine/render";
import { type LayoutFlags, warnOfUnusedColouring } from "../flags/layout.js";
import { isPng } from "../flags/values.js";
import { warn } from "../terminal.js";
import type { Outputs } from "./outputs.js";

/** Writes SVG or PNG, as the name says; nothing without a name. */
export async function writePicture(outputs: Outputs, path: string | undefined, draw: () => Picture): Promise<void> {
  if (path !== undefined) await outputs.write(path, () => (isPng(path) ? toPng(draw()) : toSvg(draw())));
}

export function writeLayout(
  outputs: Outputs,
  flags: LayoutFlags,
  {
    design,
    placement,
    timing,
    caption,
  }: { design: Design; placement: Placement; timing?: TimingReport; caption?: string },
): Promise<void> {
  return writePicture(outputs, flags.layout, () => {
    const congestion = flags.congestion ? estimateCongestion(design, placement) : undefined;
    if (flags.congestion && !congestion) warn("--congestion has no effect: the design has no routing layers");
    warnOfUnusedColouring(design, flags);
    return layoutPicture(design, placement, {
      nets: flags.nets,
      colourBy: flags.colourBy,
      timing,
      congestion,
      caption,
    });
  });
}
