import { OptionError } from "@anneal/engine";
import { animationGif, Recorder } from "@anneal/engine/render";
import { GifReader } from "omggif";
import { describe, expect, test } from "vitest";
import { chainDesign, colourAt, inkOnEdge, rowByRow, stepOf } from "./fixtures.js";

const design = chainDesign(24, 6, 5);

/** Feeds a recorder the start and then `stepCount` temperatures. */
function record(recorder, stepCount, placementAt = (step) => rowByRow(design, step)) {
  recorder.record({ stage: "random", hpwl: 5000, snapshot: () => placementAt(0) });
  for (let step = 1; step <= stepCount; step++) {
    const hpwl = 5000 - step;
    recorder.record({ stage: "anneal", hpwl, step: stepOf(step, 1 / step, hpwl), snapshot: () => placementAt(step) });
  }
  return recorder;
}

const result = {
  hpwl: 30,
  area: 50,
  finalTemperature: 0.5,
  placement: rowByRow(design),
  initialHpwl: 99,
  initialPlacement: rowByRow(design, 1),
};

/** Each frame as a viewer shows it. */
function decodeGif(bytes) {
  const reader = new GifReader(bytes);
  const { width, height } = reader;
  const canvas = new Uint8Array(4 * width * height);
  return Array.from({ length: reader.numFrames() }, (_, frame) => {
    reader.decodeAndBlitFrameRGBA(frame, canvas);
    return { width, height, data: canvas.slice(), delay: 10 * reader.frameInfo(frame).delay };
  });
}

describe("recorder", () => {
  test("a short run is kept whole, from the start to the result", () => {
    const frames = record(new Recorder(design), 2).frames(result);
    expect(frames.map(({ stage, hpwl, temperature }) => [stage, hpwl, temperature])).toEqual([
      ["random", 5000, undefined],
      ["anneal", 4999, 1],
      ["anneal", 4998, 0.5],
      ["final", 30, 0.5],
    ]);
    expect(frames[2].placement()).toEqual(rowByRow(design, 2));
  });

  test.each([19, 20, 159, 160, 161, 1000, 4321])("frames of %i steps are evenly spread", (stepCount) => {
    const frames = record(new Recorder(design, { maxFrames: 20 }), stepCount).frames(result);
    expect(frames).toHaveLength(20);
    const spacing = (stepCount + 1) / 19;
    frames.forEach(({ stage, step = stage === "final" ? stepCount + 1 : 0 }, index) => {
      expect(Math.abs(step - index * spacing)).toBeLessThanOrEqual(Math.max(0.5, spacing / 3));
    });
  });

  test("a pin that has no position yet gets none", () => {
    const [frame] = record(new Recorder(design), 0, () => design.given).frames();
    expect(frame.placement()).toEqual(design.given);
  });

  test("a single frame is the result", () => {
    expect(record(new Recorder(design, { maxFrames: 1 }), 9).frames(result)).toMatchObject([{ stage: "final" }]);
  });

  test("a large design keeps no more frames than fit its budget, however many are allowed", () => {
    const large = chainDesign(200_000, 500, 400);
    const placement = rowByRow(large);
    const frames = record(new Recorder(large, { maxFrames: 10_000 }), 450, () => placement).frames();
    expect(frames.length).toBeLessThanOrEqual(200);
    expect(frames.length).toBeGreaterThanOrEqual(100);
  });

  test("a search is passed over, and a replay begins afresh", () => {
    const recorder = record(new Recorder(design), 5);
    recorder.record({ stage: "search", hpwl: 1 });
    expect(recorder.frames()).toHaveLength(6);
    expect(record(recorder, 1).frames()).toHaveLength(2);
  });

  test("a run without events still has a first and a last frame", () => {
    expect(new Recorder(design).frames(result).map(({ hpwl }) => hpwl)).toEqual([99, 30]);
  });

  test("the cost includes the weighted area", () => {
    expect(new Recorder(design, { areaWeight: 0.5 }).frames(result).at(-1).cost).toBe(40);
  });
});

describe("GIF", () => {
  const frames = record(new Recorder(design), 4).frames(result);

  test("has every frame, with its delay, and nothing clipped", async () => {
    const shown = decodeGif(await animationGif(design, frames));
    expect(shown.map(({ delay }) => delay)).toEqual(Array(6).fill(200));
    expect(shown.map(inkOnEdge)).toEqual(Array(6).fill(0));
    expect(decodeGif(await animationGif(design, frames, { delay: 50 }))[1].delay).toBe(50);
  });

  test("earlier frames leave no trace in the last", async () => {
    const [alone] = decodeGif(await animationGif(design, frames.slice(-1)));
    const last = decodeGif(await animationGif(design, frames)).at(-1);
    expect(Buffer.compare(last.data, alone.data)).toBe(0);
  });

  test.each([
    ["the cost", { hpwl: 31 }],
    ["the temperature", { temperature: 0.6 }],
    ["the placement", { placement: () => rowByRow(design, 1) }],
  ])("each frame shows %s", async (_, change) => {
    const last = frames.at(-1);
    const [first, second] = decodeGif(await animationGif(design, [{ ...last, ...change }, last]));
    expect(Buffer.compare(first.data, second.data)).not.toBe(0);
  });

  test("cells keep the colour of their final position", async () => {
    const pair = chainDesign(2, 2, 1);
    const moment = (shift) => ({ stage: "final", hpwl: 1, placement: () => rowByRow(pair, shift) });
    const sides = decodeGif(await animationGif(pair, [moment(1), moment(0)])).map((image) =>
      [0.25, 0.9].map((share) => colourAt(image, share * image.width, image.height / 2)),
    );
    expect(sides[0][0]).not.toBe(sides[0][1]);
    expect(sides[0]).toEqual(sides[1].toReversed());
  });

  test("can show the nets, or the plain occupancy grid", async () => {
    const shown = async (options) => decodeGif(await animationGif(design, frames.slice(-1), options))[0];
    const [usual, wired, plain] = [await shown(), await shown({ nets: true }), await shown({ colourBy: "occupancy" })];
    expect(Buffer.compare(usual.data, wired.data)).not.toBe(0);
    const twoCells = (image) =>
      new Set([0.3, 0.8].map((share) => colourAt(image, share * image.width, 0.6 * image.height)));
    expect([twoCells(usual).size, twoCells(plain).size]).toEqual([2, 1]);
  });

  test("bad options are refused", async () => {
    expect(() => new Recorder(design, { maxFrames: 0 })).toThrow(OptionError);
    await expect(animationGif(design, frames, { delay: 1e6 })).rejects.toThrow(OptionError);
    await expect(animationGif(design, [])).rejects.toThrow(OptionError);
  });
});
