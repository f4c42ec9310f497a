import {
  chartPicture,
  distinctCharts,
  plotPicture,
  runCharts,
  slackChart,
  sweepChart,
  sweepStatistics,
  sweepTable,
  toPng,
  toSvg,
} from "@anneal/engine/render";
import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { HOSTILE_NAME, inkOnEdge, parseSvg, stepOf, textsOf } from "./fixtures.js";

const COOLING = [stepOf(1, 100, 900), stepOf(2, 10, 800), stepOf(3, 1, 300), stepOf(4, 0, 290)];

function lineOf(chart) {
  const { d } = parseSvg(toSvg(chartPicture(chart))).findLast(({ tag }) => tag === "path");
  return d
    .slice(1)
    .split("L")
    .map((point) => point.split(" ").map(Number));
}

describe("run charts", () => {
  test("temperature runs from hot to cold on a log axis, which leaves out the quench", () => {
    const [hot, warm, cold, ...rest] = lineOf(runCharts(COOLING).cooling);
    expect(rest).toEqual([]);
    expect(warm[0]).toBeGreaterThan(hot[0]);
    expect(cold[0] - warm[0]).toBeCloseTo(warm[0] - hot[0], 1);
    expect((cold[1] - warm[1]) / (warm[1] - hot[1])).toBeCloseTo(5, 2);
  });

  test("cost follows the area weight, and acceptance is a percentage", () => {
    const { cost, acceptance } = runCharts(COOLING, { areaWeight: 0.25 });
    expect(cost.points[0]).toEqual({ x: 1, y: 0.25 * 50 + 0.75 * 900 });
    expect(acceptance.points[0]).toEqual({ x: 1, y: 25 });
  });

  test("the stages come before step 0, each in its band", () => {
    const stages = [
      { stage: "random", hpwl: 9000 },
      { stage: "search", hpwl: 1 },
      { stage: "analytic", hpwl: 100 },
      { stage: "analytic", hpwl: 250 },
      { stage: "legalise", hpwl: 400 },
      { stage: "anneal", hpwl: 290 },
    ];
    const { cost } = runCharts(COOLING, { stages });
    expect(cost.points.map(({ y }) => y)).toEqual([9000, 100, 250, 400, 900, 800, 300, 290]);
    expect(cost.bands.map(({ label, to }) => [label, to])).toEqual([
      ["Analytic start", cost.points[2].x],
      ["Legalisation", 0],
      ["Annealing", 4],
    ]);
    expect(textsOf(toSvg(chartPicture(cost))).filter((text) => text.startsWith("-"))).toEqual([]);
    expect(distinctCharts(COOLING, { stages })).toHaveLength(4);
  });

  test("a run that only anneals has its wirelength in one chart", () => {
    const stages = [
      { stage: "random", hpwl: 900 },
      { stage: "anneal", hpwl: 290 },
    ];
    const charts = distinctCharts(COOLING, { stages });
    expect(charts.filter(({ points }) => points[0].y === 900).map(({ title }) => title)).toEqual([
      "Wirelength against temperature",
    ]);
  });

  test("the sheet labels every axis, and its title stays text", () => {
    const texts = textsOf(toSvg(plotPicture(COOLING, { title: HOSTILE_NAME, unit: "µm" })));
    const labels = ["HPWL (µm)", "Temperature, hot to cold (log scale)", "Step", "Moves accepted (%)"];
    expect(texts).toEqual(expect.arrayContaining([HOSTILE_NAME, ...labels]));
  });

  test("the page theme takes the page's colours", () => {
    const colours = (theme) =>
      parseSvg(toSvg(chartPicture(runCharts(COOLING).cost), { theme })).map(({ fill }) => fill);
    expect(colours("page")).toContain("currentColor");
    expect(colours("page")).not.toContain("#ffffff");
    expect(colours("light")).toContain("#ffffff");
  });

  test("a very long run is thinned out but keeps its ends", () => {
    const steps = Array.from({ length: 200_000 }, (_, index) => stepOf(index + 1, 1, index));
    const line = lineOf(runCharts(steps).cost);
    const ends = lineOf(runCharts([steps[0], steps.at(-1)]).cost);
    expect(line.length).toBeLessThan(2500);
    expect([line[0], line.at(-1)]).toEqual(ends);
  });

  test.each([
    ["no steps", []],
    ["only a quench", [stepOf(1, 0, 5)]],
    ["zero cost and no moves", [stepOf(1, 1, 0, { accepted: 0, rejected: 0 }), stepOf(2, 1, 0)]],
    ["extreme values", [stepOf(1, 1e18, 4e15), stepOf(2, 1e-300, 1e-3)]],
    ["a narrow range", [stepOf(1, 1.02, 52_128_973), stepOf(2, 1.01, 52_128_970)]],
  ])("%s: all is drawn, nothing is clipped", async (_, steps) => {
    const small = Object.values(runCharts(steps)).map((chart) => chartPicture(chart, { width: 280, height: 130 }));
    for (const picture of [plotPicture(steps), ...small]) {
      expect(toSvg(picture)).not.toMatch(/NaN|Infinity|undefined|(width|height)="-/);
      expect(inkOnEdge(decode(await toPng(picture, { scale: 1 })))).toBe(0);
    }
  });
});

test("the slack histogram counts every endpoint, and no bar mixes failing and passing ones", () => {
  const { bars, note } = slackChart({ endpointSlacks: Float64Array.of(-0.31, -0.001, 0, 0.001, 2), timeUnit: "ns" });
  expect(bars.map(({ from, y, colour }) => [Math.sign(from), y, colour !== undefined])).toEqual([
    [-1, 1, true],
    [-1, 1, true],
    [0, 2, false],
    [1, 1, false],
  ]);
  expect(note).toBe("2 of 5 fail");
  for (const slacks of [[], [0], [-3, -3]]) {
    const chart = slackChart({ endpointSlacks: Float64Array.from(slacks), timeUnit: "ns" });
    expect(toSvg(chartPicture(chart))).not.toMatch(/NaN|Infinity/);
  }
});

describe("sweeps", () => {
  const runs = [
    { value: 0.9999, hpwl: 7, width: 4, seconds: 9 },
    { value: 0.75, hpwl: 14, width: 4, seconds: 1 },
    { value: 0.75, hpwl: 10, width: 5, seconds: 2 },
    { value: 0.75, hpwl: 12, width: 6, seconds: 3 },
  ];

  test("statistics are per value, in rising order", () => {
    expect(sweepStatistics(runs)).toEqual([
      { value: 0.75, runs: 3, mean: 12, deviation: 2, min: 10, max: 14, width: 5, seconds: 2 },
      { value: 0.9999, runs: 1, mean: 7, deviation: 0, min: 7, max: 7, width: 4, seconds: 9 },
    ]);
  });

  test("the chart has a tick at each value and a bar over its range", () => {
    const chart = sweepChart("coolingRate", sweepStatistics(runs));
    expect(chart.points.map(({ spread }) => spread)).toEqual([[10, 14], undefined]);
    const texts = textsOf(toSvg(chartPicture(chart)));
    expect(texts).toEqual(expect.arrayContaining(["Cooling rate", "Final HPWL", "0.75", "0.9999", "14"]));
  });

  test("the table shows values in full, and no deviation of a single run", () => {
    const { columns, rows } = sweepTable("coolingRate", sweepStatistics(runs));
    expect(columns[0]).toEqual({ heading: "Cooling rate", digits: 4 });
    expect(rows[1]).toEqual([0.9999, 1, 7, null, 7, 7, 4, 9]);
  });
});
