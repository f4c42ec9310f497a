import type { Progress } from "@anneal/engine";

/** "step" plays up to the end of the next temperature and pauses there. */
export type Playback = "play" | "pause" | "step";

/** Holds a run back between its progress events. It only ever waits, so it cannot change the result. */
export class Pacer {
  private signal?: AbortSignal;
  private releasedAt = -Infinity;
  private wake = (): void => {};

  /** `interval` is the least time from one event to the next, in milliseconds. */
  constructor(
    private playback: Playback,
    private interval: number,
  ) {}

  setPlayback(playback: Playback): void {
    this.playback = playback;
    this.wake();
  }

  setInterval(interval: number): void {
    this.interval = interval;
    this.wake();
  }

  /** A stopped run must not stay waiting in a pause. */
  releaseOn(signal: AbortSignal): void {
    this.signal = signal;
    signal.addEventListener("abort", () => this.wake());
  }

  /** Returns a promise if the run has to wait at this event. */
  hold(progress: Pick<Progress, "stage" | "step">): Promise<void> | undefined {
    if (this.playback === "step" && progress.step) this.playback = "pause";
    if (this.delay(progress.stage) > 0) return this.wait(progress.stage);
    this.releasedAt = performance.now();
  }

  private delay(stage: Progress["stage"]): number {
    if (this.signal?.aborted) return 0;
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
