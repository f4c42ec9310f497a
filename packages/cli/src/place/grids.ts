import { type Design, type Placement, type Progress, type Settings, writeGridPicture } from "@anneal/engine";
import { formatNumber } from "@anneal/engine/render";
import { warn } from "../terminal.js";
import type { PlaceFlags } from "./flags.js";

const ROW_ORDER = "row 0 first; pictures have it at the bottom";
const MAX_LOG_CHARACTERS = 200e6;

/** The grid as text, for `--show-grid` and `--grid-log`. */
export class Grids {
  private entries: string[] = [];
  private characters = 0;

  constructor(
    private readonly design: Design,
    private readonly settings: Settings,
    private readonly flags: PlaceFlags,
  ) {}

  /** Asking for a style, and for no log to have it in, is asking to see the grid. */
  get areShown(): boolean {
    const { showGrid, gridStyle, gridLog } = this.flags;
    return showGrid ?? (gridStyle !== undefined && gridLog === undefined);
  }

  get log(): string {
    return this.entries.join("");
  }

  titled(title: string, placement: Placement): string {
    const grid = writeGridPicture(this.design, placement, this.flags.gridStyle ?? "ids", this.settings);
    return `${title} (${ROW_ORDER})\n${grid}\n`;
  }

  record({ stage, step, snapshot }: Progress): void {
    if (this.flags.gridLog === undefined) return;
    // The best of several attempts is replayed from its own start.
    if (stage === "random") [this.entries, this.characters] = [[], 0];
    else if (!step || this.characters > MAX_LOG_CHARACTERS) return;
    const title = step ? `Step ${step.step}, temperature ${formatNumber(step.temperature)}` : "Initial placement";
    const entry = this.titled(title, snapshot());
    this.entries.push(entry);
    this.characters += entry.length;
    if (this.characters > MAX_LOG_CHARACTERS)
      warn(`--grid-log has reached ${MAX_LOG_CHARACTERS / 1e6} MB, and ends with: ${title}`);
  }
}
