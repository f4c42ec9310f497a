/** Runs one job at a time. A new job stops the one before it and waits for that to end. */
export class Jobs {
  private controller = new AbortController();
  private last: Promise<unknown> = Promise.resolve();

  start<T>(job: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.stop();
    this.controller = new AbortController();
    const { signal } = this.controller;
    const outcome = this.last.then(() => job(signal));
    // The caller gets the failure; the next job only needs to know that this one is over.
    this.last = outcome.catch(() => {});
    return outcome;
  }

  stop(): void {
    this.controller.abort();
  }
}
