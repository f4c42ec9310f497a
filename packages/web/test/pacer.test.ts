import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Pacer } from "../src/placer/pacer.js";

const temperature = { stage: "anneal", step: { step: 1 } };

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function watch(hold) {
  const released = vi.fn();
  hold.then(released);
  return released;
}

it("spaces events by the interval, less the time that the run took itself", async () => {
  const pacer = new Pacer("play", 100);
  expect(pacer.hold(temperature)).toBeUndefined();
  await vi.advanceTimersByTimeAsync(30);
  const released = watch(pacer.hold(temperature));
  await vi.advanceTimersByTimeAsync(69);
  expect(released).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(released).toHaveBeenCalled();
  expect(pacer.hold({ stage: "search" })).toBeUndefined();
});

it("steps over the start's events and holds at the next temperature, whatever the pace", async () => {
  const pacer = new Pacer("step", 100);
  expect(pacer.hold({ stage: "analytic" })).toBeUndefined();
  const released = watch(pacer.hold(temperature));
  pacer.setInterval(0);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(released).not.toHaveBeenCalled();
  pacer.setPlayback("step");
  await vi.advanceTimersByTimeAsync(0);
  expect(released).toHaveBeenCalled();
});
