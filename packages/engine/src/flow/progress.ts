import type { Clock } from "./clock.js";
import type { Placement } from "../design/design.js";
import type { PlaceOptions, Stage, Step } from "./run.js";

/** Sends progress events for a part of a run, which counts its own progress from 0 to 1. */
export class ProgressReporter {
  constructor(
    private readonly clock: Clock,
    private readonly listener: PlaceOptions["onProgress"],
    private readonly from = 0,
    private readonly to = 1,
    private readonly isSearch = false,
    private readonly reported = { fraction: 0 },
  ) {}

  private overall(fraction: number): number {
    return this.from + (this.to - this.from) * fraction;
  }

  /** A reporter for a stretch of this part. A search is one of several attempts that may not be kept. */
  part(from: number, to: number, isSearch = this.isSearch): ProgressReporter {
    return new ProgressReporter(
      this.clock,
      this.listener,
      this.overall(from),
      this.overall(to),
      isSearch,
      this.reported,
    );
  }

  async report(stage: Stage, fraction: number, hpwl: number, snapshot: () => Placement, step?: Step): Promise<void> {
    const { clock, reported } = this;
    reported.fraction = Math.min(Math.max(reported.fraction, this.overall(fraction)), 1);
    const common = { fraction: reported.fraction, hpwl, seconds: clock.seconds, snapshot };
    const pause = this.listener?.(this.isSearch ? { ...common, stage: "search" } : { ...common, stage, step });
    if (pause) await clock.excluding(pause);
    await clock.yieldIfDue();
  }
}
