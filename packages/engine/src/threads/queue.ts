// The shared words through which threads divide a task. Any thread may claim any chunk, so a helper that starts late
// or is held up delays nobody, and results must not depend on who ran what.

const ROUND = 0;
const TASK = 1;
const CHUNKS = 2;
const CLOSED = 3;
/** On a cache line of its own, since every thread writes it. */
const UNFINISHED = 16;
const CLAIMS = 32;

/** Tasks follow each other within microseconds, far sooner than a sleeping thread wakes. */
const SPINS_BEFORE_SLEEP = 100_000;

export function sharedInts(length: number): Int32Array {
  const Memory = typeof SharedArrayBuffer === "undefined" ? ArrayBuffer : SharedArrayBuffer;
  return new Int32Array(new Memory(4 * length));
}

export function sharedCopy(values: ArrayLike<number>): Int32Array {
  const copy = sharedInts(values.length);
  copy.set(values);
  return copy;
}

export class ChunkQueue {
  constructor(readonly words: Int32Array) {}

  static forChunks(maxChunks: number): ChunkQueue {
    return new ChunkQueue(sharedInts(CLAIMS + maxChunks));
  }

  get round(): number {
    return Atomics.load(this.words, ROUND);
  }

  /** Only meaningful while holding a claim. */
  get task(): number {
    return Atomics.load(this.words, TASK);
  }

  get chunks(): number {
    return Atomics.load(this.words, CHUNKS);
  }

  get isClosed(): boolean {
    return Atomics.load(this.words, CLOSED) === 1;
  }

  post(task: number, chunks: number): void {
    Atomics.store(this.words, TASK, task);
    Atomics.store(this.words, CHUNKS, chunks);
    Atomics.store(this.words, UNFINISHED, chunks);
    for (let chunk = 0; chunk < chunks; chunk++) Atomics.store(this.words, CLAIMS + chunk, 1);
    this.announce();
  }

  close(): void {
    Atomics.store(this.words, CLOSED, 1);
    this.announce();
  }

  private announce(): void {
    Atomics.add(this.words, ROUND, 1);
    Atomics.notify(this.words, ROUND);
  }

  claim(chunk: number): boolean {
    return Atomics.load(this.words, CLAIMS + chunk) === 1 && Atomics.exchange(this.words, CLAIMS + chunk, 0) === 1;
  }

  finishChunk(): void {
    if (Atomics.sub(this.words, UNFINISHED, 1) === 1) Atomics.notify(this.words, UNFINISHED);
  }

  awaitRoundAfter(round: number): void {
    for (let spin = 0; spin < SPINS_BEFORE_SLEEP; spin++) if (this.round !== round) return;
    Atomics.wait(this.words, ROUND, round);
  }

  /** Returns whether every chunk is finished. */
  awaitChunks(milliseconds: number): boolean {
    for (let spin = 0; spin < SPINS_BEFORE_SLEEP; spin++) if (Atomics.load(this.words, UNFINISHED) === 0) return true;
    const unfinished = Atomics.load(this.words, UNFINISHED);
    if (unfinished > 0) Atomics.wait(this.words, UNFINISHED, unfinished, milliseconds);
    return Atomics.load(this.words, UNFINISHED) === 0;
  }
}

/**
 * The `turn`th chunk that a thread tries. Threads start far apart and neighbours walk towards each other, so that each
 * keeps much the same chunks, and their data in its cache, from one task to the next.
 */
export function chunkForTurn(turn: number, chunks: number, thread: number, threads: number): number {
  const isBackwards = thread % 2 === 1;
  const start = Math.floor((chunks * (isBackwards ? thread + 1 : thread)) / threads);
  return (isBackwards ? start - 1 - turn + chunks : start + turn) % chunks;
}
