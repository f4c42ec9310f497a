import { formatNumber } from "@anneal/engine/render";
import type { ChipFigures, DesignFacts } from "../placer/messages.js";
import { ChartBox, untitled } from "./chart-box.js";
import { byId, definitions, element } from "./dom.js";
import { NO_FIGURE, percent } from "./words.js";

const TIME_DIGITS = 3;

/** The timing and the congestion of a finished run, for the designs that have them. */
export class ChipReadout {
  private readonly histogram = new ChartBox("slack-chart");

  /** Shows the parts that the design will fill. */
  prepare({ isTimed, hasRouting }: DesignFacts): void {
    byId("timing").hidden = byId("path-option").hidden = !isTimed;
    byId("routing").hidden = byId("congestion-option").hidden = !hasRouting;
  }

  show({ timing, congestion }: ChipFigures = {}): void {
    this.showTiming(timing);
    const figures = definitions({
      "Fullest tracks": congestion ? percent(congestion.peak) : NO_FIGURE,
      "Area over 100%": congestion ? percent(congestion.overflowArea) : NO_FIGURE,
    });
    byId("routing-figures").replaceChildren(...figures);
    byId("routing-figures").classList.toggle("bad", Boolean(congestion?.overflowArea));
  }

  private showTiming(timing: ChipFigures["timing"]): void {
    const path = timing?.criticalPath ?? [];
    const time = (value = 0): string =>
      path.length > 0
        ? `${formatNumber(value, TIME_DIGITS)} ${timing!.timeUnit}`
        : timing
          ? "No path is checked"
          : NO_FIGURE;
    const figures = definitions({ "Worst slack": time(timing?.worstSlack), "Total negative slack": time(timing?.tns) });
    byId("timing-figures").replaceChildren(...figures);
    byId("timing-figures").classList.toggle("bad", timing !== undefined && timing.worstSlack < 0);
    this.histogram.show(timing && untitled(timing.histogram));
    byId("critical-path").hidden = path.length === 0;
    const rows = path.map(({ name, arrival }) =>
      element("tr", {}, element("th", { scope: "row" }, name), element("td", {}, time(arrival))),
    );
    byId("path-pins").replaceChildren(...rows);
  }
}
