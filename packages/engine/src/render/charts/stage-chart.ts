import type { Stage } from "../../flow/run.js";
import { STAGE_NAMES } from "../quantities.js";
import type { Chart, ChartPoint } from "./chart.js";

/** The wirelength at some moment of a stage. Both a result's `stages` and progress events have this shape. */
export interface StagePoint {
  stage: Stage;
  hpwl: number;
}

/** The width of a stage that has no steps, and of all such stages at most, beside annealing's width of 1. */
const STAGE_WIDTH = 0.3;
const STAGES_WIDTH = 0.9;
/** A random placement can be so much longer than the rest that only a log axis shows both. */
const LOG_AXIS_RATIO = 3;

/** Whether the run did more than anneal its first placement. */
export function hasStages(points: StagePoint[]): boolean {
  return points.slice(1).some(({ stage }) => stage !== "anneal" && stage !== "search");
}

/** Extends a chart of wirelength by step with a named band for each stage before and after annealing. */
export function withStages(chart: Chart, stagePoints: StagePoint[]): Chart {
  const [first, ...rest] = stagePoints.filter(({ stage }) => stage !== "search");
  const groups = byStage(rest);
  const lastStep = chart.points.at(-1)?.x ?? 0;
  const annealed = groups.findLastIndex(([{ stage }]) => stage === "anneal");
  const before = annealed < 0 ? groups : groups.slice(0, annealed);
  const after = annealed < 0 ? [] : groups.slice(annealed + 1);
  const width = Math.max(lastStep, 1) * Math.min(STAGE_WIDTH, STAGES_WIDTH / (before.length + after.length));
  const start = -before.length * width;
  const points: ChartPoint[] = [{ x: start, y: first.hpwl }];
  const bands: Chart["bands"] = [];
  const addStage = (group: StagePoint[], from: number): void => {
    bands.push({ label: STAGE_NAMES[group[0].stage], from, to: from + width });
    group.forEach(({ hpwl }, index) => points.push({ x: from + (width * (index + 1)) / group.length, y: hpwl }));
  };

  before.forEach((group, index) => addStage(group, start + index * width));
  const end = Math.max(lastStep, 1);
  bands.push({ label: STAGE_NAMES.anneal, from: 0, to: end });
  for (const point of chart.points) points.push(point);
  after.forEach((group, index) => addStage(group, end + index * width));

  const lengths = points.map(({ y }) => y).sort((a, b) => a - b);
  const log = lengths[0] > 0 && lengths[lengths.length - 1] > LOG_AXIS_RATIO * lengths[0];
  return {
    title: "Wirelength by stage",
    x: { label: "Annealing step", whole: true, range: [start, end + after.length * width], ticked: [0, lastStep] },
    y: { label: chart.y.label + (log ? ", log scale" : ""), log },
    points,
    bands,
  };
}

function byStage(points: StagePoint[]): StagePoint[][] {
  const groups: StagePoint[][] = [];
  points.forEach((point, index) => {
    if (point.stage === points[index - 1]?.stage) groups[groups.length - 1].push(point);
    else groups.push([point]);
  });
  return groups;
}
