import { platform } from "#platform";
import type { Clock } from "../clock.js";
import { AnnealError } from "../errors.js";
import { Board } from "./board.js";
import { type ChunkRunner, type Job, createRunner } from "./jobs.js";
import type { Helper } from "./platform.js";
import type { Assignment } from "./serve.js";

const WAIT_MILLISECONDS = 20;

/** The helper threads of one run. They start when a stage first asks for them. */
export class Crew {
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
  hire(wanted: number): number {
    const threads = Math.max(Math.min(Math.floor(wanted), this.maxThreads), 1);
    while (this.threadsUsed < threads) this.helpers.push(platform.startHelper((reason) => (this.death ??= reason)));
    return threads;
  }

  /** Sets `threads` threads, as returned by `hire`, to a job. Close one team before forming the next. */
  form(job: Job, threads: number, maxChunks: number): Team {
    const board = Board.forChunks(maxChunks);
    for (let thread = 1; thread < threads; thread++) {
      this.helpers[thread - 1].postMessage({ job, words: board.words, thread, threads } satisfies Assignment);
    }
    return new Team(this, board, createRunner(job, 0));
  }

  requireAlive(): void {
    if (this.death) throw new AnnealError(`a worker thread died (${this.death}); try again with one thread`);
  }

  dismiss(): void {
    for (const helper of this.helpers) helper.terminate();
  }
}

export class Team {
  constructor(
    private readonly crew: Crew,
    private readonly board: Board,
    private readonly runChunk: ChunkRunner,
  ) {}

  /** For tasks too small to be worth sharing. */
  runAlone(task: number, chunks: number): void {
    for (let chunk = 0; chunk < chunks; chunk++) this.runChunk(task, chunk);
  }

  /** Runs every chunk of a task, or as many as start before `shouldSkip` holds. */
  async run(task: number, chunks: number, shouldSkip?: () => boolean): Promise<void> {
    const { board, crew } = this;
    board.post(task, chunks);
    for (let chunk = 0; chunk < chunks; chunk++) {
      if (!board.claim(chunk)) continue;
      if (!shouldSkip?.()) this.runChunk(task, chunk);
      board.finishChunk();
      if (shouldSkip) await crew.clock.breathe();
    }
    while (!board.awaitChunks(WAIT_MILLISECONDS)) {
      await crew.clock.breathe();
      crew.requireAlive();
    }
    crew.requireAlive();
  }

  close(): void {
    this.board.close();
  }
}
