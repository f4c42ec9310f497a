import { once } from "node:events";
import { get } from "node:http";
import { expect, test } from "vitest";
import { GRID, workspace } from "./anneal.js";

async function serve(w) {
  const [line] = await once(w.start("web", "--port", "0").child.stdout, "data");
  return new URL(/http:\S+/.exec(line)[0]);
}

test("serves the page on loopback, isolated so that it can use threads", async () => {
  const address = await serve(workspace());
  expect(address.hostname).toBe("127.0.0.1");
  const page = await fetch(`${address}?seed=2`);
  expect(page.headers.get("cross-origin-opener-policy")).toBe("same-origin");
  expect(page.headers.get("cross-origin-embedder-policy")).toBe("require-corp");
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await page.text());
  expect((await fetch(new URL(script, address))).headers.get("content-type")).toContain("text/javascript");
});

test("serves nothing but the page", async () => {
  const { hostname, port, href } = await serve(workspace());
  for (const path of [`/${GRID}`, "/../package.json", "/%2e%2e/package.json", "/%", "/assets"]) {
    const [response] = await once(get({ hostname, port, path }), "response");
    expect(response.resume().statusCode, path).toBe(404);
  }
  expect((await fetch(href, { method: "POST" })).status).toBe(405);
});

test("says when the port is taken", async () => {
  const w = workspace();
  const { port } = await serve(w);
  const { status, stderr } = w.run("web", "--port", port);
  expect([status, stderr]).toEqual([2, `error: cannot listen on port ${port}: address already in use\n`]);
});
