import type { Progress } from "@anneal/engine";

/** "step" plays up to the end of the next temperature and pauses there. */
export type Playback = "play" | "pause" | "step";

/** Holds a run back between its progress events. It only ever waits, so it cannot change the result. */
export class Pacer {
  private playback: Playback = "play";
  private interval = 0;
  private releasedAt = 0;
  private wake = (): void => {};

  /** `interval` is the least time from one event to the next, in milliseconds. */
  set(playback: Playback, interval: number): void {
    this.playback = playback;
    this.interval = interval;
    this.wake();
  }

  get paused(): boolean {
    return this.playback === "pause";
  }

  /** Returns a promise if the run has to wait at this event. */
  hold(progress: Pick<Progress, "stage" | "step">): Promise<void> | undefined {
    if (this.playback === "step" && progress.step) this.playback = "pause";
    if (this.delay(progress.stage) > 0) return this.wait(progress.stage);
    this.releasedAt = performance.now();
  }

  private delay(stage: Progress["stage"]): number {
    if (this.playback === "pause") return Infinity;
    if (this.playback === "step" || stage === "search") return 0;
    return this.releasedAt + this.interval - performance.now();
  }

  private async wait(stage: Progress["stage"]): Promise<void> {
    for (let delay = this.delay(stage); delay > 0; delay = this.delay(stage)) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        if (delay < Infinity) timer = setTimeout(resolve, delay);
      });
      clearTimeout(timer);
    }
    this.releasedAt = performance.now();
  }
}
