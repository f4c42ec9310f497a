import { layoutBounds } from "@anneal/engine/render";
import { expose } from "comlink";
import type { Listener } from "../placer/messages.js";
import { Camera } from "./camera.js";
import { drawHighlight } from "./draw-nets.js";
import type { Caption, Look, Point, SceneMessage } from "./messages.js";
import { cellAt, cellNamed, describeCell, netsOf } from "./picking.js";
import { Scene } from "./scene.js";
import { Surface } from "./surface.js";

/** How far from a cell, in CSS pixels, the pointer still picks it. */
const PICKING_REACH = 4;

/** Draws the layout away from the page's thread, which therefore never does work that grows with the design. */
export class Painter {
  private readonly camera = new Camera();
  /** The layout without the highlight, so that a moving pointer does not redraw every cell. */
  private readonly layer = new OffscreenCanvas(1, 1).getContext("2d")!;
  /** Firefox gives a transferred canvas's context only once. */
  private readonly screen: OffscreenCanvasRenderingContext2D;
  /** Absent while the layer is out of date. */
  private layerCaption?: Caption;
  private frameRequested = false;
  private pixelRatio = 1;
  private scene?: Scene;
  private look?: Look;
  private pointer?: Point;
  private selected?: number;

  constructor(
    canvas: OffscreenCanvas,
    placer: MessagePort,
    private readonly onCaption: Listener<Caption>,
  ) {
    this.screen = canvas.getContext("2d")!;
    placer.onmessage = ({ data }: MessageEvent<SceneMessage>) => this.receive(data);
  }

  resize(width: number, height: number, pixelRatio: number): void {
    Object.assign(this.camera, { width, height });
    this.pixelRatio = pixelRatio;
    this.redraw();
  }

  setLook(look: Look): void {
    this.look = look;
    this.redraw();
  }

  pan(dx: number, dy: number): void {
    this.camera.pan(dx, dy);
    this.redraw();
  }

  zoom(factor: number, anchor?: Point): void {
    this.camera.zoomBy(factor, anchor);
    this.redraw();
  }

  fit(): void {
    this.camera.fit();
    this.redraw();
  }

  hover(pointer?: Point): void {
    this.pointer = pointer;
    this.requestFrame();
  }

  /** Selects the cell at the point, by default the middle of the view; selecting it again lets it go. */
  select(point = this.camera.middle): void {
    const cell = this.pick(point);
    this.selected = cell === this.selected ? undefined : cell;
    this.requestFrame();
  }

  deselect(): void {
    this.selected = undefined;
    this.hover();
  }

  /** Selects a cell by name and brings it into sight. Returns whether there is one. */
  find(name: string): boolean {
    const { design, placement } = this.scene ?? {};
    this.selected = design && cellNamed(design, name);
    if (placement && this.selected !== undefined) {
      this.camera.reveal({ x: placement.x[this.selected], y: placement.y[this.selected] });
    }
    this.redraw();
    return this.selected !== undefined;
  }

  private receive(message: SceneMessage): void {
    const { design, placement } = message;
    if (design && placement) {
      this.scene = new Scene(design, placement);
      this.selected = undefined;
      this.camera.fit(layoutBounds(design, placement));
    }
    this.scene?.update(message);
    this.redraw();
  }

  private pick(point: Point): number | undefined {
    const { scene, camera } = this;
    return scene && cellAt(scene.design, scene.placement, camera.toDesign(point), PICKING_REACH / camera.view.scale);
  }

  private redraw(): void {
    this.layerCaption = undefined;
    this.requestFrame();
  }

  private requestFrame(): void {
    if (this.frameRequested) return;
    this.frameRequested = true;
    requestAnimationFrame(() => {
      this.frameRequested = false;
      if (this.scene && this.look) this.paint(this.scene, this.look);
    });
  }

  /** Setting a canvas's size also clears it. */
  private blankSurface(context: OffscreenCanvasRenderingContext2D): Surface {
    const { canvas } = context;
    canvas.width = Math.max(1, Math.round(this.camera.width * this.pixelRatio));
    canvas.height = Math.max(1, Math.round(this.camera.height * this.pixelRatio));
    return new Surface(context, this.camera.view, this.pixelRatio);
  }

  private paint(scene: Scene, look: Look): void {
    const { design, placement } = scene;
    this.layerCaption ??= scene.draw(this.blankSurface(this.layer), look);
    const surface = this.blankSurface(this.screen);
    surface.context.drawImage(this.layer.canvas, 0, 0);
    const caption = { ...this.layerCaption };
    const cell = this.selected ?? (this.pointer && this.pick(this.pointer));
    if (cell !== undefined) {
      const nets = netsOf(design, cell);
      const isSelected = cell === this.selected;
      drawHighlight(surface, design, placement, scene.colours(look), look.inks, { cell, nets, isSelected });
      caption.cell = describeCell(design, placement, cell, nets);
    }
    void this.onCaption(caption);
  }
}

expose(Painter);
