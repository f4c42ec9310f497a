import type { Rect } from "@anneal/engine";
import { fitView, type View } from "@anneal/engine/render";
import type { Point } from "./messages.js";

const MARGIN = 14;
const MIN_ZOOM = 0.5;
/** Enough to fill the canvas with one cell of the largest chip. */
const MAX_ZOOM = 20_000;

/** Zoom and pan, kept relative to the whole chip so that they survive a resize. */
export class Camera {
  width = 1;
  height = 1;
  private bounds: Rect = { x: 0, y: 0, width: 1, height: 1 };
  private zoom = 1;
  /** The point of the design that is in the middle of the canvas. */
  private centre: Point = { x: 0, y: 0 };

  get view(): View {
    const inner = (length: number): number => Math.max(1, length - 2 * MARGIN);
    const frame = { x: 0, y: 0, width: inner(this.width), height: inner(this.height) };
    const scale = fitView(this.bounds, frame).scale * this.zoom;
    return { scale, originX: this.width / 2 - this.centre.x * scale, originY: this.height / 2 + this.centre.y * scale };
  }

  fit(bounds = this.bounds): void {
    this.bounds = bounds;
    this.zoom = 1;
    this.lookAt({ x: bounds.x + bounds.width / 2, y: bounds.y + bounds.height / 2 });
  }

  /** The centre stays on the chip, so the chip cannot be lost off the canvas. */
  private lookAt({ x, y }: Point): void {
    const { bounds } = this;
    this.centre = { x: clamp(x, bounds.x, bounds.x + bounds.width), y: clamp(y, bounds.y, bounds.y + bounds.height) };
  }

  /** Moves to the point only if it is out of sight. */
  reveal(point: Point): void {
    const corner = this.toDesign({ x: 0, y: 0 });
    const isBeyond = (axis: "x" | "y"): boolean =>
      Math.abs(point[axis] - this.centre[axis]) > Math.abs(corner[axis] - this.centre[axis]);
    if (isBeyond("x") || isBeyond("y")) this.lookAt(point);
  }

  pan(dx: number, dy: number): void {
    const { scale } = this.view;
    this.lookAt({ x: this.centre.x - dx / scale, y: this.centre.y + dy / scale });
  }

  /** Keeps the point under `anchor` where it is. */
  zoomBy(factor: number, anchor = this.middle): void {
    const before = this.toDesign(anchor);
    this.zoom = clamp(this.zoom * factor, MIN_ZOOM, MAX_ZOOM);
    const after = this.toDesign(anchor);
    this.lookAt({ x: this.centre.x + before.x - after.x, y: this.centre.y + before.y - after.y });
  }

  get middle(): Point {
    return { x: this.width / 2, y: this.height / 2 };
  }

  toDesign({ x, y }: Point): Point {
    const { scale, originX, originY } = this.view;
    return { x: (x - originX) / scale, y: (originY - y) / scale };
  }
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
