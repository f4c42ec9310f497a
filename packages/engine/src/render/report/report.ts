import type { Design, Placement } from "../../design/design.js";
import type { PlaceResult } from "../../flow/run.js";
import type { Settings } from "../../settings.js";
import type { TimingReport } from "../../timing/api.js";
import { distinctCharts } from "../charts/run-charts.js";
import { cellColours } from "../layout/colours.js";
import { defaultColouring } from "../layout/layout.js";
import { STAGE_NAMES, unitOf, withUnit } from "../quantities.js";
import { settingsUsed } from "../settings-used.js";
import { escapeMarkup, formatNumber, settingLabel, settingText } from "../text.js";
import { congestionSection, timingSection } from "./chip-sections.js";
import { chartHtml, layoutHtml, pairs, tableHtml } from "./html.js";
import { REPORT_STYLE } from "./style.js";

export interface Report {
  design: Design;
  result: PlaceResult;
  /** As the run was given them; the report fills in the defaults. */
  settings: Settings;
  /** From `placeCommand`. */
  command: string;
  /** Of the final placement. */
  timing?: TimingReport;
}

const CONTENT_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** One page that needs no other file, no script and no network. */
export async function reportHtml(report: Report): Promise<string> {
  const { design, result, settings, command } = report;
  const name = escapeMarkup(design.name);
  const { areaWeight } = settings;
  const charts = distinctCharts(result.steps, { areaWeight, unit: unitOf(design), stages: result.stages });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">
<title>${name}: placement report</title>
<style>${REPORT_STYLE}</style>
</head>
<body>
<h1>${name}</h1>
<p>Placement report from Anneal. The run used the ${result.schedule} schedule. Wirelength is the half-perimeter wirelength (HPWL).</p>
${result.legal ? "" : '<p class="warning">This placement is not legal.</p>'}
${result.interrupted ? '<p class="warning">The run was stopped early. This is the best placement that it had found.</p>' : ""}
${headline(report)}
<h2>Layout</h2>
${pairs(await layouts(report))}
${await timingSection(design, result.placement, report.timing)}
${await congestionSection(design, result.placement)}
<h2>Annealing</h2>
${result.steps.length ? pairs(charts.map(chartHtml)) : "<p>The run had no annealing steps.</p>"}
<div class="pair">
<section><h2>Figures</h2>${tableHtml(figureRows(report))}<h2>Stages</h2>${stageTable(report)}</section>
<section><h2>Settings</h2>${tableHtml(settingRows(report))}</section>
</div>
<h2>Repeat this run</h2>
<pre><code>${escapeMarkup(command)}</code></pre>
${settings.timeLimit === undefined ? "" : "<p>Under a time limit, the result depends on the machine's speed.</p>"}
</body>
</html>
`;
}

function headline({ design, result }: Report): string {
  const { initialHpwl, hpwl, seconds } = result;
  const figures = [
    [withUnit("Initial HPWL", unitOf(design)), formatNumber(initialHpwl)],
    [withUnit("Final HPWL", unitOf(design)), formatNumber(hpwl)],
    ["Improvement", `${formatNumber(initialHpwl ? 100 * (1 - hpwl / initialHpwl) : 0, 1)}%`],
    ["Run time", `${formatNumber(seconds, 2)} s`],
  ];
  const items = figures.map(([label, value]) => `<div><dt>${label}</dt><dd>${value}</dd></div>`);
  return `<dl class="headline">${items.join("")}</dl>`;
}

async function layouts({ design, result }: Report): Promise<string[]> {
  const colours = cellColours(design, result.placement, defaultColouring(design));
  function layout(title: string, placement: Placement, hpwl: number): Promise<string> {
    const caption = `HPWL ${formatNumber(hpwl)} ${unitOf(design) ?? ""}`.trimEnd();
    return layoutHtml(design, placement, { colours, title, caption });
  }
  return [
    await layout("Before", result.initialPlacement, result.initialHpwl),
    await layout("After", result.placement, result.hpwl),
  ];
}

function figureRows({ design, result }: Report): string[][] {
  const unit = unitOf(design);
  const figures: [string, number][] = [
    ["Cells", result.cells],
    ["Nets", result.nets],
    [withUnit("Chip width", unit), result.width],
    [withUnit("Chip height", unit), result.height],
    [withUnit("Chip area", unit && `${unit}²`), result.area],
    ["Temperature steps", result.steps.length],
    ["Final temperature", result.finalTemperature],
    ["Moves", result.moves],
  ];
  return [
    ...figures.map(([label, value]) => [label, formatNumber(value)]),
    [
      "Density, mean and peak",
      [result.density.mean, result.density.peak].map((share) => `${formatNumber(100 * share, 0)}%`).join(", "),
    ],
    ["Legal", result.legal ? "yes" : "no"],
  ];
}

function stageTable({ design, result }: Report): string {
  const rows = result.stages.map(({ stage, hpwl, seconds }) => [
    STAGE_NAMES[stage],
    formatNumber(hpwl),
    formatNumber(seconds, 2),
  ]);
  return tableHtml(rows, ["Stage", withUnit("HPWL after it", unitOf(design)), "Time (s)"]);
}

/** What the run settled for itself, else what it was given, else the default where there is a fixed one. */
function settingRows({ design, settings, result, timing }: Report): string[][] {
  const { schedule, start, backend, threads } = result;
  const applies: Record<string, unknown> = { timingWeight: timing, areaWeight: design.narrowestWidth };
  const rows = Object.entries({
    ...settingsUsed({ ...design.defaults, ...settings, schedule }),
    start,
    backend,
    threads,
  })
    .filter(([name]) => !(name in applies) || applies[name])
    .map(([name, value]) => [settingLabel(name), settingText(value)]);
  return (settings.bestOf ?? 1) > 1 ? [...rows, ["Best seed", String(result.seed)]] : rows;
}
