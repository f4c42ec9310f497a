import type { Rect } from "@anneal/engine";
import type { View } from "@anneal/engine/render";

/** Rows thinner than this many pixels all get the same height; rounded one by one, they would shimmer in bands. */
const THIN = 5;

/** A canvas context with the view that maps the design onto its device pixels. */
export class Surface {
  readonly width: number;
  readonly height: number;
  readonly view: View;

  constructor(
    readonly context: OffscreenCanvasRenderingContext2D,
    view: View,
    readonly pixelRatio: number,
  ) {
    this.width = context.canvas.width;
    this.height = context.canvas.height;
    this.view = {
      scale: view.scale * pixelRatio,
      originX: view.originX * pixelRatio,
      originY: view.originY * pixelRatio,
    };
  }

  /** The rectangle in whole pixels, for sharp edges, and at least `least` of them each way. Nothing if out of sight. */
  box({ x, y, width, height }: Rect, least = 1): Rect | undefined {
    const { scale, originX, originY } = this.view;
    const left = Math.round(originX + x * scale);
    const top = Math.round(originY - (y + height) * scale);
    const across = Math.round(originX + (x + width) * scale) - left;
    const down = height * scale < THIN ? Math.ceil(height * scale) : Math.round(originY - y * scale) - top;
    if (!(left + across >= 0 && top + down >= 0 && left <= this.width && top <= this.height)) return undefined;
    return {
      x: left - (Math.max(0, least - across) >> 1),
      y: top - (Math.max(0, least - down) >> 1),
      width: Math.max(least, across),
      height: Math.max(least, down),
    };
  }

  /** `gap` pixels are left free on two sides, to part the rectangle from its neighbours. */
  fill(box: Rect | undefined, gap = 0): void {
    if (box) this.context.fillRect(box.x, box.y + gap, box.width - gap, box.height - gap);
  }
}
