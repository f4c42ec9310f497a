import { scaleLinear } from "d3-scale";
import type { TimingReport } from "../../timing/api.js";
import { formatNumber } from "../text.js";
import type { Chart } from "./chart.js";

const BARS = 24;
const FAILING_COLOUR = "#d63a4a";

/** A histogram of the endpoints' slacks. Its edges are round numbers, so that no bar mixes failing and passing ones. */
export function slackChart({
  endpointSlacks: slacks,
  timeUnit,
}: Pick<TimingReport, "endpointSlacks" | "timeUnit">): Chart {
  const failing = slacks.filter((slack) => slack < 0).length;
  return {
    title: "Slack of the endpoints",
    x: { label: `Slack (${timeUnit})` },
    y: { label: "Endpoints", whole: true, including: [0] },
    points: [],
    bars: slacks.length > 0 ? histogram(slacks) : [],
    note: `${formatNumber(failing)} of ${formatNumber(slacks.length)} fail`,
  };
}

function histogram(ascending: Float64Array): Chart["bars"] {
  const [least, most] = [ascending[0], ascending[ascending.length - 1]];
  const [first, second] = scaleLinear([0, most - least || Math.abs(most) || 1], [0, 1]).ticks(BARS);
  const width = second - first;
  const counts = new Map<number, number>();
  for (const slack of ascending) {
    const bin = Math.floor(slack / width);
    counts.set(bin, (counts.get(bin) ?? 0) + 1);
  }
  return Array.from(counts, ([bin, y]) => {
    return { from: bin * width, to: (bin + 1) * width, y, colour: bin < 0 ? FAILING_COLOUR : undefined };
  });
}
