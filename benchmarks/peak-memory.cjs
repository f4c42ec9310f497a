// Loaded ahead of a timed process, to report its peak memory in kilobytes on file descriptor 3. It is CommonJS because
// an ES module would add the start of Node's module loader to the time.
/* eslint-disable @typescript-eslint/no-require-imports */
const { writeSync } = require("node:fs");

if (require("node:worker_threads").isMainThread)
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));
