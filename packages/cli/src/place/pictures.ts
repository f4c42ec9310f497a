import type { Design, PlaceResult, Progress, Settings, TimingReport } from "@anneal/engine";
import { animationGif, plotPicture, Recorder, reportHtml } from "@anneal/engine/render";
import { length } from "../figures.js";
import type { Outputs } from "../files/outputs.js";
import { writeLayout, writePicture } from "../files/picture.js";
import { warnOfUnusedColouring } from "../flags/layout.js";
import { commandLine } from "./command-line.js";
import type { PlaceFlags } from "./flags.js";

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

  async write(
    designPath: string,
    result: PlaceResult,
    timing: TimingReport | undefined,
    outputs: Outputs,
  ): Promise<void> {
    const { design, settings, flags, recorder } = this;
    const { placement, steps, stages, schedule, seed, hpwl, legal, interrupted } = result;
    const facts = [`HPWL ${length(design, hpwl)}`, `${schedule} schedule`, `seed ${seed}`];
    const caption = [...facts, interrupted && "interrupted", !legal && "not legal"].filter(Boolean).join(", ");
    await writeLayout(outputs, flags, { design, placement, timing, caption });
    await writePicture(outputs, flags.plot, () =>
      plotPicture(steps, {
        title: design.name,
        caption,
        stages,
        areaWeight: settings.areaWeight,
        unit: design.lengthUnit,
      }),
    );
    await outputs.write(flags.report, () =>
      reportHtml({ design, result, settings, timing, command: commandLine(designPath, flags, settings) }),
    );
    if (!recorder) return;
    // With a layout, the warning has been given.
    if (flags.layout === undefined) warnOfUnusedColouring(design, flags);
    const { gifDelay: delay, nets, colourBy } = flags;
    await outputs.write(flags.gif, () => animationGif(design, recorder.frames(result), { delay, nets, colourBy }));
  }
}
