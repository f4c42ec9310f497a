import { ChunkQueue, chunkForTurn } from "./queue.js";

export type ChunkRunner = (task: number, chunk: number) => void;
export type RunnerFactory<Job> = (job: Job, thread: number) => ChunkRunner;

export interface Assignment<Job> {
  /** What a thread needs to take part in a stage. It is posted to the helpers, so its arrays must be shared. */
  job: Job;
  words: Int32Array;
  thread: number;
  threads: number;
}

/** A helper's whole part in a stage: it runs the chunks that it can claim until the queue closes. */
export function serve<Job>({ job, words, thread, threads }: Assignment<Job>, createRunner: RunnerFactory<Job>): void {
  const queue = new ChunkQueue(words);
  if (queue.isClosed) return;
  const runChunk = createRunner(job, thread);
  for (let round = queue.round; !queue.isClosed; round = queue.round) {
    const { chunks } = queue;
    for (let turn = 0; turn < chunks; turn++) {
      const chunk = chunkForTurn(turn, chunks, thread, threads);
      if (!queue.claim(chunk)) continue;
      runChunk(queue.task, chunk);
      queue.finishChunk();
    }
    queue.awaitRoundAfter(round);
  }
}
