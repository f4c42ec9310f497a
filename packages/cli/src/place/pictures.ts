import type { Design, PlaceResult, Progress, Settings } from "@anneal/engine";
import { animationGif, layoutPicture, placeCommand, plotPicture, Recorder, reportHtml } from "@anneal/engine/render";
import { unitOf } from "../figures.js";
import type { Outputs } from "../files/outputs.js";
import { writePicture } from "../files/picture.js";
import { isStartFile, type PlaceFlags } from "./flags.js";

/** The outputs of `anneal place` that need the drawing code, which a plain run never loads. */
export class Pictures {
  private readonly recorder?: Recorder;

  constructor(
    private readonly design: Design,
    private readonly settings: Settings,
    private readonly flags: PlaceFlags,
  ) {
    if (flags.gif === undefined) return;
    this.recorder = new Recorder(design, { maxFrames: flags.gifFrames, areaWeight: settings.areaWeight });
  }

  record(progress: Progress): void {
    this.recorder?.record(progress);
  }

  async write(designPath: string, result: PlaceResult, outputs: Outputs): Promise<void> {
    const { design, settings, flags, recorder } = this;
    const { areaWeight } = settings;
    await writePicture(outputs, flags.layout, () => layoutPicture(design, result.placement, { nets: flags.nets }));
    await writePicture(outputs, flags.plot, () =>
      plotPicture(result.steps, { title: design.name, areaWeight, unit: unitOf(design) }),
    );
    await outputs.write(flags.report, () => {
      const start = isStartFile(flags.start) ? flags.start : undefined;
      const files = { design: designPath, lefs: flags.lef, gateWidths: flags.gateWidths, start };
      const command = placeCommand(files, { ...settings, maxWidth: flags.maxWidth });
      return reportHtml({ design, result, settings, command });
    });
    if (!recorder) return;
    await outputs.write(flags.gif, () => animationGif(design, recorder.frames(result), { delay: flags.gifDelay }));
  }
}
