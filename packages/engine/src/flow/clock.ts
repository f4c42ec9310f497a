import { platform } from "#platform";

const SECONDS_BETWEEN_YIELDS = 0.04;

/** A run's own time, which stands still while the caller holds the run up. */
export class Clock {
  private origin = performance.now();
  private lastYield = 0;

  constructor(private readonly signal?: AbortSignal) {}

  get seconds(): number {
    return (performance.now() - this.origin) / 1000;
  }

  get isAborted(): boolean {
    return this.signal?.aborted ?? false;
  }

  /** Whether work that must end at this time should stop now. */
  isPast(deadline: number): boolean {
    return this.isAborted || (deadline < Infinity && this.seconds >= deadline);
  }

  async excluding(pause: Promise<void>): Promise<void> {
    const before = performance.now();
    await pause;
    this.origin += performance.now() - before;
  }

  /** Yields to the event loop now and then, so that an abort can arrive. */
  async yieldIfDue(): Promise<void> {
    if (this.seconds - this.lastYield < SECONDS_BETWEEN_YIELDS) return;
    await platform.yieldToEvents();
    this.lastYield = this.seconds;
  }
}
