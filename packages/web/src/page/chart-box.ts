import { type Chart, chartPicture, toSvg } from "@anneal/engine/render";
import { byId } from "./dom.js";

/** The page's own headings stand in for the titles. */
export function untitled(chart: Chart, xLabel = chart.x.label): Chart {
  return { ...chart, x: { ...chart.x, label: xLabel }, title: "", note: undefined };
}

/** An element that shows a chart at its own size. */
export class ChartBox {
  /** Charts take turns, one to a frame: while the workers fill every core, all at once would stall the page. */
  private static readonly waiting = new Set<ChartBox>();
  private readonly box: HTMLElement;
  private size = { width: 0, height: 0 };
  private content: { chart?: Chart; marker?: number } = {};

  constructor(id: string) {
    this.box = byId(id);
    new ResizeObserver(([{ contentRect }]) => {
      this.size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
      this.draw();
    }).observe(this.box);
  }

  show(chart?: Chart, marker?: number): void {
    this.content = { chart, marker };
    if (ChartBox.waiting.size === 0) requestAnimationFrame(ChartBox.drawNext);
    ChartBox.waiting.add(this);
  }

  private static drawNext(): void {
    const [next] = ChartBox.waiting;
    ChartBox.waiting.delete(next);
    if (ChartBox.waiting.size > 0) requestAnimationFrame(ChartBox.drawNext);
    next.draw();
  }

  private draw(): void {
    const { chart, marker } = this.content;
    if (!chart || this.size.width === 0) return this.box.replaceChildren();
    // The engine's SVG escapes every text in it.
    this.box.innerHTML = toSvg(chartPicture(chart, { ...this.size, marker }), { theme: "page" });
  }
}
