import type { Design, Placement } from "@anneal/engine";
import { type CellColours, netBox, pinPoints } from "@anneal/engine/render";
import { cellPixels, drawNames, fillCell } from "./draw-cells.js";
import type { Inks } from "./messages.js";
import type { Surface } from "./surface.js";

/** More wires than this only blacken the picture, and take seconds to draw. */
const MAX_WIRES = 12_000;
/** Up to this many wires are drawn at full strength; more fade, so that the cells show through. */
const FULL_STRENGTH_WIRES = 300;
/** In CSS pixels. It keeps the box of a straight net from lying on the wire. */
const BOX_MARGIN = 4;

function pinCount({ nets }: Design, net: number): number {
  return nets.firstPin[net + 1] - nets.firstPin[net];
}

/** A wire from the centre of the net's pins to each of them. */
function strokeNet(surface: Surface, design: Design, placement: Placement, net: number): void {
  const { context } = surface;
  const ends = pinPoints({ design, placement, view: surface.view }, net).slice(0, MAX_WIRES);
  const centre = (axis: number): number => ends.reduce((sum, end) => sum + end[axis], 0) / ends.length;
  const hub = [centre(0), centre(1)] as const;
  context.beginPath();
  for (const end of ends) {
    context.moveTo(...hub);
    context.lineTo(...end);
  }
  context.stroke();
}

/** Goes round the ends of the wires as they are drawn. */
function strokeNetBox(surface: Surface, design: Design, placement: Placement, net: number): void {
  const ends = pinPoints({ design, placement, view: surface.view }, net);
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    ends.reduce(([low, high], end) => [Math.min(low, end[axis]), Math.max(high, end[axis])], [Infinity, -Infinity]),
  );
  const margin = BOX_MARGIN * surface.pixelRatio;
  surface.context.strokeRect(left - margin, top - margin, right - left + 2 * margin, bottom - top + 2 * margin);
}

/** Draws the nets in sight, or an even sample of them. Returns how many nets each drawn one stands for. */
export function drawNets(surface: Surface, design: Design, placement: Placement, inks: Inks): number {
  const { context } = surface;
  const inSight: number[] = [];
  let wires = 0;
  for (let net = 0; net < design.nets.count; net++) {
    const box = netBox(design, placement, net);
    if (!box || !surface.box(box)) continue;
    inSight.push(net);
    wires += pinCount(design, net);
  }
  const stride = Math.max(1, Math.ceil(wires / MAX_WIRES));
  context.save();
  context.strokeStyle = inks.ink;
  context.lineWidth = Math.max(1, 0.75 * surface.pixelRatio);
  context.globalAlpha = 0.8 * Math.min(1, Math.cbrt((FULL_STRENGTH_WIRES * stride) / wires));
  for (let index = 0; index < inSight.length; index += stride) strokeNet(surface, design, placement, inSight[index]);
  context.restore();
  return stride;
}

/** Veils the layout, then lights up one cell, its nets, their boxes and the cells on them. */
export function drawHighlight(
  surface: Surface,
  design: Design,
  placement: Placement,
  colours: CellColours,
  inks: Inks,
  { cell, nets, isSelected }: { cell: number; nets: number[]; isSelected: boolean },
): void {
  const { context, pixelRatio } = surface;
  context.save();
  context.fillStyle = inks.page;
  // A pointer that merely rests on the canvas should not hide the run.
  context.globalAlpha = isSelected ? 0.65 : 0.3;
  context.fillRect(0, 0, surface.width, surface.height);
  context.globalAlpha = 1;
  const { firstPin } = design.nets;
  const neighbours = new Set([
    cell,
    ...nets.flatMap((net) => [...design.pins.cell.subarray(firstPin[net], firstPin[net + 1])]),
  ]);
  for (const neighbour of neighbours) {
    context.fillStyle = colours.palette[colours.index[neighbour]];
    fillCell(surface, design, placement, neighbour);
  }

  context.lineWidth = 1.5 * pixelRatio;
  context.strokeStyle = inks.accent;
  context.setLineDash([5 * pixelRatio, 3 * pixelRatio]);
  for (const net of nets) strokeNetBox(surface, design, placement, net);
  context.setLineDash([]);
  // A casing in the page's colour keeps the wires clear on cells of any colour.
  for (const [ink, width] of [
    [inks.page, 3.5],
    [inks.ink, 1.5],
  ] as const) {
    context.strokeStyle = ink;
    context.lineWidth = width * pixelRatio;
    for (const net of nets) strokeNet(surface, design, placement, net);
  }
  context.lineWidth = 2 * pixelRatio;
  const box = cellPixels(surface, design, placement, cell);
  if (box) context.strokeRect(box.x, box.y, box.width, box.height);
  drawNames(surface, design, placement, colours, neighbours);
  context.restore();
}
