import { type TileJob, tileRunner } from "../anneal/tile-job.js";
import { type KernelJob, kernelRunner } from "../backends/analytic-kernel.js";

/** What a thread needs to take part in a stage. It is posted to the helpers, so its arrays must be shared. */
export type Job = TileJob | KernelJob;

export type ChunkRunner = (task: number, chunk: number) => void;

export function createRunner(job: Job, thread: number): ChunkRunner {
  return job.kind === "tiles" ? tileRunner(job) : kernelRunner(job, thread);
}
