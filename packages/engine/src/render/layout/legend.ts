import { CellKind, type Design } from "../../design/design.js";
import { TICK_SIZE } from "../charts/axis.js";
import { textWidth } from "../picture/font.js";
import { MUTED, type Point, type Surface } from "../picture/picture.js";
import { BLOCKAGE_PAINT, netStride, ROW_PAINT } from "./chip.js";
import { type ColourBy, FIXED_COLOUR, legendColours, PAD_COLOUR } from "./colours.js";

export interface Legend {
  height: number;
  draw(surface: Surface, topLeft: Point): void;
}

interface Entry {
  label: string;
  colours: string[];
}

const SWATCH = 10;
const STRIPE = 4;
const LABEL_GAP = 5;
const ENTRY_GAP = 12;
const LINE_HEIGHT = 18;

/** Explains the colours that this design has, on as many lines as `width` needs. */
export function layoutLegend(design: Design, by: ColourBy, nets: boolean, width: number): Legend {
  let [x, y] = [0, 0];
  const placed = entriesOf(design, by, nets).map((entry) => {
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
      for (const { label, colours, x, y, swatchWidth } of placed) {
        const stripe = swatchWidth / colours.length;
        colours.forEach((colour, index) => {
          surface.rect({ x: left + x + index * stripe, y: top + y, width: stripe, height: SWATCH }, { colour });
        });
        const start: Point = [left + x + (swatchWidth && swatchWidth + LABEL_GAP), top + y + SWATCH - 1];
        surface.text(label, start, { size: TICK_SIZE, paint: MUTED });
      }
    },
  };
}

function entriesOf(design: Design, by: ColourBy, nets: boolean): Entry[] {
  const has = (kind: number): boolean => design.cells.kind.includes(kind);
  const stride = netStride(design);
  const cellLabel = by === "position" ? "Cells, by final position" : "Cells, from short to long nets";
  return [
    has(CellKind.Movable) && { label: cellLabel, colours: legendColours(by) },
    has(CellKind.Fixed) && { label: "Fixed cells", colours: [FIXED_COLOUR] },
    has(CellKind.Terminal) && { label: "Pads", colours: [PAD_COLOUR] },
    design.blockages.length > 0 && { label: "Blockages", colours: [BLOCKAGE_PAINT.colour] },
    design.rows.length > 0 && { label: "Free sites", colours: [ROW_PAINT.colour] },
    nets && stride > 1 && { label: `1 net in ${stride} is drawn`, colours: [] },
  ].filter((entry) => entry !== false);
}
