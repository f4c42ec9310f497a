// What a helper thread runs. Only the helpers' entry points import this; a stage hands its own runner to the pool.
import { type TileJob, tileRunner } from "../anneal/tile-job.js";
import { type KernelJob, kernelRunner } from "../backends/analytic-kernel.js";
import { type Assignment, serve } from "../threads/serve.js";

export function serveJob(assignment: Assignment<TileJob | KernelJob>): void {
  serve(assignment, (job, thread) => (job.kind === "tiles" ? tileRunner(job, thread) : kernelRunner(job, thread)));
}
