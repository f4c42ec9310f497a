import { serveJob } from "../flow/helper-jobs.js";

self.onmessage = (event: MessageEvent) => serveJob(event.data);
