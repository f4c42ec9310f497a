import { CellKind, type Design } from "../../design/design.js";
import { TICK_SIZE } from "../charts/axis.js";
import { textWidth } from "../picture/font.js";
import { MUTED, outlineOf, type Point, type Surface } from "../picture/picture.js";
import { type ColourBy, FIXED_COLOUR, legendColours, MACRO_COLOUR, PAD_COLOUR, typeColour } from "./colours.js";
import { type FloorplanLayer, floorplanLayers, ROW_PAINT } from "./floorplan.js";
import { isMacro } from "./geometry.js";

export interface Legend {
  height: number;
  draw(surface: Surface, topLeft: Point): void;
}

export interface LegendEntry {
  label: string;
  /** The stripes of its swatch. */
  colours: string[];
  opacity?: number;
  isOutline?: boolean;
}

const CELL_LABELS = {
  position: "Cells, by final position",
  wirelength: "Cells, from short to long nets",
  occupancy: "Occupied sites",
  plain: "Cells",
};

const SWATCH = 10;
const STRIPE = 4;
const LABEL_GAP = 5;
const ENTRY_GAP = 12;
const LINE_HEIGHT = 18;

/** Lays the entries out on as many lines as `width` needs. */
export function layoutLegend(entries: LegendEntry[], width: number): Legend {
  let [x, y] = [0, 0];
  const placed = entries.map((entry) => {
    const swatchWidth = entry.colours.length && Math.max(SWATCH, entry.colours.length * STRIPE);
    const entryWidth = swatchWidth + LABEL_GAP + 1.1 * textWidth(entry.label, TICK_SIZE);
    if (x + entryWidth > width) [x, y] = [0, y + LINE_HEIGHT];
    const position = { x, y };
    x += entryWidth + ENTRY_GAP;
    return { ...entry, ...position, swatchWidth };
  });
  return {
    height: y + LINE_HEIGHT,
    draw(surface, [left, top]) {
      for (const { label, colours, opacity, isOutline, x, y, swatchWidth } of placed) {
        const stripe = swatchWidth / colours.length;
        colours.forEach((colour, index) => {
          const box = { x: left + x + index * stripe, y: top + y, width: stripe, height: SWATCH };
          if (isOutline) surface.line(outlineOf(box), 1.5, { colour });
          else surface.rect(box, { colour, opacity });
        });
        const start: Point = [left + x + (swatchWidth && swatchWidth + LABEL_GAP), top + y + SWATCH - 1];
        surface.text(label, start, { size: TICK_SIZE, paint: MUTED });
      }
    },
  };
}

/** Explains the colours that this design has. The cells' entries come first. */
export function legendEntries(design: Design, by: ColourBy): LegendEntry[] {
  const { kind, height } = design.cells;
  const layers = floorplanLayers(design).map(layerEntry);
  const hasFixedMacro = kind.some((each, cell) => each === CellKind.Fixed && height[cell] > 2 * design.rows[0]?.height);
  const showsSiteTypes = layers.some(({ label }) => label.endsWith(" sites"));
  return [
    ...(kind.includes(CellKind.Movable) ? cellEntries(design, by) : []),
    kind.some((_, cell) => isMacro(design, cell)) && { label: "Macros", colours: [MACRO_COLOUR] },
    kind.includes(CellKind.Fixed) && {
      label: hasFixedMacro ? "Fixed macros and cells" : "Fixed cells",
      colours: [FIXED_COLOUR],
    },
    kind.includes(CellKind.Terminal) && { label: "Pads", colours: [PAD_COLOUR] },
    design.rows.length > 0 && !showsSiteTypes && { label: "Free sites", colours: [ROW_PAINT.colour] },
    ...layers,
  ].filter((entry) => entry !== false);
}

export function layerEntry({ label, paint, isOutline }: FloorplanLayer): LegendEntry {
  return { label, colours: [paint.colour], opacity: paint.opacity, isOutline };
}

function cellEntries({ cells, siteTypes = [] }: Design, by: ColourBy): LegendEntry[] {
  if (by !== "type") return [{ label: CELL_LABELS[by], colours: legendColours(by) }];
  const types = new Set(cells.siteType?.filter((type, cell) => type >= 0 && cells.kind[cell] === CellKind.Movable));
  if (types.size === 0) return [{ label: "Cells", colours: [typeColour(0)] }];
  return [...types]
    .sort((a, b) => a - b)
    .map((type) => ({ label: `${siteTypes[type]} cells`, colours: [typeColour(type)] }));
}
