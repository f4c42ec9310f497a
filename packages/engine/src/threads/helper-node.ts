import { parentPort } from "node:worker_threads";
import { serveJob } from "../flow/helper-jobs.js";

parentPort!.on("message", serveJob);
