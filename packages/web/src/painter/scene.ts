import type { Design, Placement } from "@anneal/engine";
import {
  type CellColours,
  type ColourBy,
  congestionLayers,
  CRITICAL_PATH_COLOUR,
  type FloorplanLayer,
  floorplanLayers,
  type LegendEntry,
} from "@anneal/engine/render";
import { drawCells, drawNames, themedColours, themedLegend } from "./draw-cells.js";
import { drawFloor, drawOutlines, fillLayers } from "./draw-floor.js";
import { drawNets } from "./draw-nets.js";
import { drawCriticalPath } from "./draw-path.js";
import type { Caption, Findings, Look, SceneMessage } from "./messages.js";
import type { Surface } from "./surface.js";

/** One design, and the state of it that is on view. */
export class Scene {
  private readonly floorplan: FloorplanLayer[];
  private final?: Placement;
  private findings: Findings = {};
  // Each takes a pass over the design, so it is kept for as long as what it was made from stays.
  private coloured?: { look: Look; source: Placement; colours: CellColours };
  private explained?: { look: Look; by: ColourBy; legend: LegendEntry[] };

  constructor(
    readonly design: Design,
    public placement: Placement,
  ) {
    this.floorplan = floorplanLayers(design);
  }

  update(message: SceneMessage): void {
    if ("final" in message) this.final = message.final;
    if (!message.placement) return;
    this.placement = message.placement;
    this.findings = message.findings ?? {};
  }

  colours(look: Look): CellColours {
    const by = this.colourBy(look);
    const source = by === "position" ? this.final! : this.placement;
    if (this.coloured?.look !== look || this.coloured.source !== source || this.coloured.colours.by !== by) {
      this.coloured = { look, source, colours: themedColours(this.design, source, by, look.inks) };
    }
    return this.coloured.colours;
  }

  draw(surface: Surface, look: Look): Caption {
    const { design, placement, floorplan, findings } = this;
    const { inks } = look;
    const colours = this.colours(look);
    const heat = look.congestion && findings.congestion ? congestionLayers(findings.congestion) : [];
    const timing = look.criticalPath && findings.timing?.criticalPath.length ? findings.timing : undefined;

    drawFloor(surface, design, floorplan, inks);
    drawCells(surface, design, placement, colours);
    fillLayers(surface, heat);
    const netStride = look.nets ? drawNets(surface, design, placement, inks) : 1;
    if (heat.length === 0) drawNames(surface, design, placement, colours);
    drawOutlines(surface, floorplan, inks);
    if (timing) drawCriticalPath(surface, design, placement, timing);

    const legend = [
      ...this.legend(look, colours.by),
      ...heat.map(({ label, paint }) => ({ label, colours: [paint.colour], opacity: paint.opacity })),
      ...(timing ? [{ label: "Critical path", colours: [CRITICAL_PATH_COLOUR], isLine: true }] : []),
    ];
    return { legend, netStride, awaitsEnd: look.colourBy === "position" && colours.by === "wirelength" };
  }

  private colourBy({ colourBy, congestion }: Look): ColourBy {
    if (congestion && this.findings.congestion) return "plain";
    return colourBy === "position" && !this.final ? "wirelength" : colourBy;
  }

  private legend(look: Look, by: ColourBy): LegendEntry[] {
    if (this.explained?.look !== look || this.explained.by !== by) {
      this.explained = { look, by, legend: themedLegend(this.design, by, look.inks) };
    }
    return this.explained.legend;
  }
}
