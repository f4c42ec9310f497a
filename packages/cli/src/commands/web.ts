import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { causeOf, UsageError } from "../failure.js";
import { wholeNumber } from "../flags/values.js";
import { print } from "../terminal.js";

/** Seen from the bundle, whose files all lie in packages/cli/dist. */
const SITE = fileURLToPath(new URL("../../web/dist", import.meta.url));
const HOST = "127.0.0.1";
const USUAL_PORT = 8417;
const ANY_PORT = 0;

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".wasm": "application/wasm",
};

const HEADERS = {
  // These two isolate the page, which browsers ask for before they share memory between threads.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

export function define(command: Command): void {
  command
    .description("serve the web page on this machine")
    .option("--port <n>", `0 for any free one (default: ${USUAL_PORT} if it is free)`, wholeNumber(0, 65_535))
    .addHelpText("after", "\nExamples:\n  anneal web\n  anneal web --port 8080")
    .action(web);
}

/** The site is read once, so that no request ever names a path on the disk. */
function loadSite(): Map<string, Buffer> {
  if (!existsSync(join(SITE, "index.html"))) throw new UsageError("the page is not built; run npm run build");
  const names = readdirSync(SITE, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(join(SITE, name)).isFile());
  return new Map(files.map((name) => [encodeURI(`/${name.replaceAll(sep, "/")}`), readFileSync(join(SITE, name))]));
}

function serve(site: Map<string, Buffer>): RequestListener {
  return ({ method, url = "" }, response) => {
    const path = url.replace(/\?.*/, "").replace(/^\/$/, "/index.html");
    const content = site.get(path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!content) response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    else {
      const type = CONTENT_TYPES[extname(path)] ?? "application/octet-stream";
      response.writeHead(200, { ...HEADERS, "Content-Type": type, "Content-Length": content.length }).end(content);
    }
  };
}

async function web({ port }: { port?: number }): Promise<void> {
  const server = createServer(serve(loadSite()));
  const listen = (on: number): Promise<unknown> => once(server.listen(on, HOST), "listening");
  try {
    await (port === undefined ? listen(USUAL_PORT).catch(() => listen(ANY_PORT)) : listen(port));
  } catch (error) {
    throw new UsageError(`cannot listen on port ${port ?? USUAL_PORT}: ${causeOf(error)}`);
  }
  print(`Anneal is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl-C to stop)\n`);
}
