import { type Design, place, type PlaceOptions, type PlaceResult, type Progress, type Step } from "@anneal/engine";
import { type Frame, Recorder, type StagePoint } from "@anneal/engine/render";
import type { Findings, SceneMessage } from "../painter/messages.js";
import type { ChipFigures, Listener, Moment, RunUpdate } from "./messages.js";
import type { Pacer } from "./pacer.js";
import { throttle } from "./throttle.js";

const FASTEST_REDRAW_MS = 30;
/** Larger designs are redrawn less often, so that drawing takes only a small share of a core from the run. */
const REDRAW_MS_PER_CELL = 0.004;

/** A run that is drawn as it goes and recorded, in bounded memory, for the timeline and the animation. */
export class WatchedRun {
  result?: PlaceResult;
  findings?: Findings;
  /** While the user looks back, a step that was still under way must not take over the canvas. */
  isScrubbed = false;
  private readonly recorder: Recorder;
  private readonly redrawDue: () => boolean;
  private readonly unsentSteps: Step[] = [];
  private unsentStages: StagePoint[] = [];
  private initialHpwl?: number;
  /** The last state that was shown, which the recorder may have skipped. */
  private latest?: Frame;

  constructor(
    readonly design: Design,
    private readonly options: PlaceOptions,
    private readonly draw: (message: SceneMessage) => void,
    private readonly listener: Listener<RunUpdate>,
  ) {
    this.recorder = new Recorder(design, { areaWeight: options.areaWeight });
    this.redrawDue = throttle(Math.max(FASTEST_REDRAW_MS, design.cells.count * REDRAW_MS_PER_CELL));
  }

  async run(pacer: Pacer): Promise<PlaceResult> {
    const result = await place(this.design, {
      ...this.options,
      replayBest: true,
      onProgress: (progress) => {
        const hold = pacer.hold(progress);
        this.observe(progress, hold !== undefined);
        return hold;
      },
    });
    this.result = result;
    this.initialHpwl = result.initialHpwl;
    this.draw({ placement: result.placement, final: result.placement });
    // Events only sample a stage, so the result's own figures start the list anew.
    this.unsentStages = [...result.stages];
    await this.report({ stage: "final", hpwl: result.hpwl }, 1);
    return result;
  }

  /** Works out the timing and the congestion of the result, and has them drawn on it. */
  async analyse(): Promise<ChipFigures> {
    const { design, options, result } = this;
    if (!result || !(options.timing || design.routing)) return {};
    const { figuresOf, findingsOf } = await import("./findings.js");
    this.findings = await findingsOf(design, result.placement, options.timing);
    this.draw({ placement: result.placement, findings: this.findings });
    return figuresOf(this.findings);
  }

  frames(): Frame[] {
    const frames = this.recorder.frames(this.result);
    if (this.result || !this.latest) return frames;
    const isRecorded = frames.at(-1)?.step === this.latest.step && frames.at(-1)?.hpwl === this.latest.hpwl;
    return isRecorded ? frames : [...frames, this.latest];
  }

  showFrame(index: number): Moment | undefined {
    const frame = this.frames().at(index);
    if (!frame) return undefined;
    this.isScrubbed = true;
    this.draw({ placement: frame.placement(), findings: frame.stage === "final" ? this.findings : undefined });
    return { stage: frame.stage, hpwl: frame.hpwl, step: frame.step };
  }

  private observe(progress: Progress, isHeld: boolean): void {
    this.recorder.record(progress);
    // The best of several attempts is replayed from a start of its own.
    if (progress.stage === "random" || this.initialHpwl === undefined) this.initialHpwl = progress.hpwl;
    if (progress.step) this.unsentSteps.push(progress.step);
    if (progress.stage !== "search") this.unsentStages.push({ stage: progress.stage, hpwl: progress.hpwl });
    if (!this.redrawDue() && !isHeld) return;
    const moment = { stage: progress.stage, hpwl: progress.hpwl, step: progress.step?.step };
    if (progress.stage !== "search") {
      const placement = progress.snapshot();
      this.latest = { ...moment, placement: () => placement };
      if (!this.isScrubbed) this.draw({ placement });
    }
    void this.report(moment, progress.fraction);
  }

  private report(moment: Moment, fraction: number): void | Promise<void> {
    const [steps, stages] = [this.unsentSteps.splice(0), this.unsentStages.splice(0)];
    const initialHpwl = this.initialHpwl ?? moment.hpwl;
    return this.listener({ moment, fraction, initialHpwl, steps, stages, frames: this.frames().length });
  }
}
