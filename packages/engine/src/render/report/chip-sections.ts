import { estimateCongestion } from "../../congestion/estimate.js";
import type { Design, Placement } from "../../design/design.js";
import type { TimingReport } from "../../timing/api.js";
import { slackChart } from "../charts/slack-chart.js";
import { formatNumber } from "../text.js";
import { chartHtml, layoutHtml, pairs, tableHtml } from "./html.js";

export async function timingSection(design: Design, placement: Placement, timing?: TimingReport): Promise<string> {
  if (!timing) return "";
  const { criticalPath, timeUnit, worstSlack, tns, clock, period, required } = timing;
  if (criticalPath.length === 0) return "<h2>Timing</h2><p>The constraints cover no path.</p>";
  const time = (value: number): string => `${formatNumber(value)} ${timeUnit}`;
  const caption = `Slack ${time(worstSlack)}`;
  const layout = await layoutHtml(design, placement, { timing, colourBy: "plain", title: "Critical path", caption });
  const figures = [
    ["Worst slack", time(worstSlack)],
    ["Total negative slack", time(tns)],
    ["Clock", `${clock}, period ${time(period)}`],
    ["Critical path arrives", time(criticalPath[criticalPath.length - 1].arrival)],
    ["and is required", time(required)],
  ];
  const pins = criticalPath.map(({ name, master, isRise, arrival }) => [
    name,
    master,
    isRise ? "rise" : "fall",
    formatNumber(arrival, 3),
  ]);
  return `<h2>Timing</h2>
${pairs([layout, `<section>${chartHtml(slackChart(timing))}${tableHtml(figures)}</section>`])}
<details><summary>The critical path, pin by pin</summary>${tableHtml(pins, ["Pin", "Cell", "Edge", `Arrival (${timeUnit})`])}</details>`;
}

export async function congestionSection(design: Design, placement: Placement): Promise<string> {
  const congestion = estimateCongestion(design, placement);
  if (!congestion) return "";
  const figures = [
    ["Tracks needed in the fullest place", `${formatNumber(100 * congestion.peak, 0)}%`],
    ["Share of the die that needs more than it has", `${formatNumber(100 * congestion.overflowArea, 1)}%`],
  ];
  const meaning =
    "An estimate of the wire that each place must carry, over its tracks. Above 100% a router is likely to overflow.";
  const layout = await layoutHtml(design, placement, { congestion, title: "Congestion" });
  return `<h2>Routing</h2>${pairs([layout, `<section><p>${meaning}</p>${tableHtml(figures)}</section>`])}`;
}
