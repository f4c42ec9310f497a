import { Worker } from "node:worker_threads";
import { Status } from "../status.js";
import type { Job, JobHooks, Outcome } from "./job.js";

/** A thread that runs one job after another. If it dies, its job fails and the next one gets a new thread. */
export class JobThread {
  private worker?: Worker;

  async run(job: Job, { signal, onFraction }: JobHooks): Promise<Outcome> {
    const worker = (this.worker ??= new Worker(new URL("./worker.js", import.meta.url)));
    const stop = (): void => worker.postMessage("stop");
    signal.addEventListener("abort", stop);
    try {
      return await new Promise<Outcome>((resolve, reject) => {
        worker
          .on("message", (reply: number | Outcome) => (typeof reply === "number" ? onFraction(reply) : resolve(reply)))
          .on("error", reject)
          .on("exit", (code) => reject(new Error(`exit code ${code}`)))
          .postMessage(job);
      });
    } catch (error) {
      this.worker = undefined;
      const message = `a worker thread died: ${(error as Error).message}`;
      return { failure: { message, status: Status.Failed }, warnings: [], inputPaths: [] };
    } finally {
      signal.removeEventListener("abort", stop);
      for (const event of ["message", "error", "exit"]) worker.removeAllListeners(event);
    }
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }
}
