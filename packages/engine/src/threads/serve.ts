import { Board, chunkForTurn } from "./board.js";
import { type Job, createRunner } from "./jobs.js";

export interface Assignment {
  job: Job;
  words: Int32Array;
  thread: number;
  threads: number;
}

/** A helper's whole part in a stage: it runs the chunks that it can claim until the board closes. */
export function serve({ job, words, thread, threads }: Assignment): void {
  const board = new Board(words);
  if (board.isClosed) return;
  const runChunk = createRunner(job, thread);
  for (let round = board.round; !board.isClosed; round = board.round) {
    const { chunks } = board;
    for (let turn = 0; turn < chunks; turn++) {
      const chunk = chunkForTurn(turn, chunks, thread, threads);
      if (!board.claim(chunk)) continue;
      runChunk(board.task, chunk);
      board.finishChunk();
    }
    board.awaitRoundAfter(round);
  }
}
