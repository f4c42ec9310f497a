import { parentPort } from "node:worker_threads";
import { type Job, runJob } from "./job.js";

const port = parentPort!;
const stop = new AbortController();

port.on("message", async (message: Job | "stop") => {
  if (message === "stop") return stop.abort();
  const outcome = await runJob(message, { signal: stop.signal, onFraction: (fraction) => port.postMessage(fraction) });
  port.postMessage(outcome);
});
