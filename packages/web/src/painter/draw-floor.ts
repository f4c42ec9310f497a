import type { Design } from "@anneal/engine";
import { type FloorplanLayer, rowBox } from "@anneal/engine/render";
import type { Inks } from "./messages.js";
import type { Surface } from "./surface.js";

// Sizes in CSS pixels.
const LOWEST_PARTED_ROW = 6;
const OUTLINE_WIDTH = 2;
const NAME_SIZE = 11;
const NAME_INSET = 5;

/** What lies under the cells: the die's edge, rows, site types and blockages. */
export function drawFloor(surface: Surface, { rows, die = [] }: Design, layers: FloorplanLayer[], inks: Inks): void {
  const { context, view, pixelRatio } = surface;
  context.save();
  context.fillStyle = inks.panel;
  for (const part of die) surface.fill(surface.box(part));
  context.fillStyle = inks.row;
  for (const row of rows) {
    // By the true height: rounded to pixels, only some rows would be parted, in bands.
    const isParted = row.height * view.scale >= LOWEST_PARTED_ROW * pixelRatio;
    surface.fill(surface.box(rowBox(row)), isParted ? Math.round(pixelRatio) : 0);
  }
  context.restore();
  fillLayers(surface, layers);
}

export function fillLayers(surface: Surface, layers: FloorplanLayer[]): void {
  const { context } = surface;
  context.save();
  for (const { paint, boxes } of layers.filter(({ isOutline }) => !isOutline)) {
    context.fillStyle = paint.colour;
    context.globalAlpha = paint.opacity ?? 1;
    for (const box of boxes) surface.fill(surface.box(box));
  }
  context.restore();
}

/** Fences and regions, which go over the cells, each with its name where that fits. */
export function drawOutlines(surface: Surface, layers: FloorplanLayer[], inks: Inks): void {
  const { context, pixelRatio } = surface;
  const inset = NAME_INSET * pixelRatio;
  context.save();
  context.font = `600 ${NAME_SIZE * pixelRatio}px system-ui, sans-serif`;
  context.textAlign = "left";
  context.textBaseline = "top";
  context.lineJoin = "round";
  for (const { paint, boxes, names = [] } of layers.filter(({ isOutline }) => isOutline)) {
    boxes.forEach((area, index) => {
      const box = surface.box(area);
      if (!box) return;
      context.strokeStyle = paint.colour;
      context.lineWidth = OUTLINE_WIDTH * pixelRatio;
      context.strokeRect(box.x, box.y, box.width, box.height);
      const name = names[index];
      if (!name || context.measureText(name).width > box.width - 2 * inset) return;
      context.strokeStyle = inks.page;
      context.lineWidth = 3 * pixelRatio;
      context.strokeText(name, box.x + inset, box.y + inset);
      context.fillStyle = inks.ink;
      context.fillText(name, box.x + inset, box.y + inset);
    });
  }
  context.restore();
}
