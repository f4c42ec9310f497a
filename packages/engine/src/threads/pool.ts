import { platform } from "#platform";
import type { Clock } from "../flow/clock.js";
import { AnnealError } from "../errors.js";
import { ChunkQueue } from "./queue.js";
import type { Helper } from "./platform.js";
import type { Assignment, ChunkRunner, RunnerFactory } from "./serve.js";

const WAIT_MILLISECONDS = 20;

/** The helper threads of one run. They start when a stage first asks for them. */
export class WorkerPool {
  private readonly helpers: Helper[] = [];
  private death: string | undefined;

  constructor(
    private readonly maxThreads: number,
    readonly clock: Clock,
  ) {}

  /** The calling thread included. */
  get threadsUsed(): number {
    return this.helpers.length + 1;
  }

  /** Starts helpers for up to `wanted` threads, and returns how many threads that gives. */
  start(wanted: number): number {
    const threads = Math.max(Math.min(Math.floor(wanted), this.maxThreads), 1);
    while (this.threadsUsed < threads) this.helpers.push(platform.startHelper((reason) => (this.death ??= reason)));
    return threads;
  }

  /** Sets `threads` threads, as returned by `start`, to a job. Close one job before sharing the next. */
  share<Job>(job: Job, createRunner: RunnerFactory<Job>, threads: number, maxChunks: number): SharedJob {
    const queue = ChunkQueue.forChunks(maxChunks);
    for (let thread = 1; thread < threads; thread++) {
      this.helpers[thread - 1].postMessage({ job, words: queue.words, thread, threads } satisfies Assignment<Job>);
    }
    return new SharedJob(this, queue, createRunner(job, 0));
  }

  requireAlive(): void {
    if (this.death) throw new AnnealError(`a worker thread died (${this.death}); try again with one thread`);
  }

  stop(): void {
    for (const helper of this.helpers) helper.terminate();
  }
}

export class SharedJob {
  constructor(
    private readonly pool: WorkerPool,
    private readonly queue: ChunkQueue,
    private readonly runChunk: ChunkRunner,
  ) {}

  /** For tasks too small to be worth sharing. */
  runAlone(task: number, chunks: number): void {
    for (let chunk = 0; chunk < chunks; chunk++) this.runChunk(task, chunk);
  }

  /** Runs every chunk of a task, or as many as start before `shouldSkip` holds. */
  async run(task: number, chunks: number, shouldSkip?: () => boolean): Promise<void> {
    const { queue, pool } = this;
    queue.post(task, chunks);
    for (let chunk = 0; chunk < chunks; chunk++) {
      if (!queue.claim(chunk)) continue;
      if (!shouldSkip?.()) this.runChunk(task, chunk);
      queue.finishChunk();
      if (shouldSkip) await pool.clock.yieldIfDue();
    }
    while (!queue.awaitChunks(WAIT_MILLISECONDS)) {
      await pool.clock.yieldIfDue();
      pool.requireAlive();
    }
    pool.requireAlive();
  }

  close(): void {
    this.queue.close();
  }
}
