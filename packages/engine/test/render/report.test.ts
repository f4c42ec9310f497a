import { place } from "@anneal/engine";
import { animationGif, Recorder, reportHtml } from "@anneal/engine/render";
import { decode } from "fast-png";
import { GifReader } from "omggif";
import { parse } from "parse5";
import { expect, test } from "vitest";
import { chainDesign, HOSTILE_NAME, htmlElements } from "./fixtures.js";

async function reportOf(design, settings, { command = "anneal place chain.txt", signal } = {}) {
  const result = await place(design, { ...settings, signal });
  const html = await reportHtml({ design, result, settings, command });
  const elements = htmlElements(parse(html));
  const texts = (tag) => elements.filter((element) => element.tag === tag).map(({ text }) => text);
  const valueOf = (label) => elements[elements.findIndex(({ text }) => text === label) + 1].text;
  return { result, html, elements, texts, valueOf };
}

test("a report has the figures, the settings with their defaults, both layouts and the charts", async () => {
  const { result, texts, valueOf } = await reportOf(chainDesign(24, 6, 5), { schedule: "classic", seed: 7 });
  expect(valueOf("Initial HPWL")).toBe(String(result.initialHpwl));
  expect(valueOf("Final HPWL")).toBe(String(result.hpwl));
  expect(valueOf("Improvement")).toBe(`${(100 - (100 * result.hpwl) / result.initialHpwl).toFixed(1)}%`);
  expect(["Seed", "Schedule", "Cooling rate"].map(valueOf)).toEqual(["7", "classic", "0.95"]);
  expect(texts("svg")).toHaveLength(5);
  expect(texts("text")).toEqual(expect.arrayContaining(["Before", "After", `HPWL ${result.hpwl}`]));
});

test("a report needs no other file, and names stay text", async () => {
  const command = `anneal place ${HOSTILE_NAME}`;
  const { elements, texts } = await reportOf(chainDesign(4, 2, 2, HOSTILE_NAME), {}, { command });
  expect(texts("h1")).toEqual([HOSTILE_NAME]);
  expect(texts("code")).toEqual([command]);
  expect(elements.filter(({ tag, src, href }) => tag === "script" || src || href)).toEqual([]);
});

test("a large design's layouts are embedded as pixels, and a stopped run says so", async () => {
  const { elements, texts } = await reportOf(chainDesign(6000, 80, 80), {}, { signal: AbortSignal.abort() });
  const images = elements.filter(({ tag }) => tag === "img");
  expect(images.map(({ alt }) => alt)).toEqual(["Before", "After"]);
  const bytes = Buffer.from(images[1].src.replace("data:image/png;base64,", ""), "base64");
  expect(decode(bytes).width).toBeGreaterThan(800);
  expect(texts("p").join()).toContain("stopped early");
});

test.each([0, 1])("a design of %i cells has a report without gaps", async (cells) => {
  const { html, valueOf } = await reportOf(chainDesign(cells, 2, 2), {});
  expect(valueOf("Improvement")).toBe("0.0%");
  expect(html).not.toMatch(/NaN|Infinity|undefined|n\/a/);
});

test("recording a run does not change its result", async () => {
  const design = chainDesign(60, 9, 8);
  const recorder = new Recorder(design, { maxFrames: 10 });
  const recorded = await place(design, { onProgress: (progress) => recorder.record(progress) });
  expect(recorded.placement).toEqual((await place(design)).placement);
  const frames = recorder.frames(recorded);
  expect([frames[0].hpwl, frames.at(-1).hpwl]).toEqual([recorded.initialHpwl, recorded.hpwl]);
  expect(new GifReader(await animationGif(design, frames)).numFrames()).toBe(10);
});
