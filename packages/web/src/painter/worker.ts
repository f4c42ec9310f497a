import type { Design, Placement } from "@anneal/engine";
import { type CellColours, type ColourBy, layoutBounds } from "@anneal/engine/render";
import { expose } from "comlink";
import type { Listener } from "../placer/messages.js";
import { Camera } from "./camera.js";
import { drawCells, drawFloor, drawNames, themedColours } from "./draw-cells.js";
import { drawHighlight, drawNets } from "./draw-nets.js";
import type { Caption, Look, Point, SceneMessage } from "./messages.js";
import { cellAt, cellNamed, describeCell, netsOf } from "./picking.js";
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
  private layerIsStale = true;
  private frameRequested = false;
  private pixelRatio = 1;
  private scene: SceneMessage = {};
  private look?: Look;
  private colours?: CellColours;
  private netStride = 1;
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
    this.colours = undefined;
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
    const { design, placement } = this.scene;
    this.selected = design && cellNamed(design, name);
    if (placement && this.selected !== undefined) {
      this.camera.reveal({ x: placement.x[this.selected], y: placement.y[this.selected] });
    }
    this.redraw();
    return this.selected !== undefined;
  }

  private receive(message: SceneMessage): void {
    if (message.design) {
      this.scene = {};
      this.selected = undefined;
      this.camera.fit(layoutBounds(message.design, message.placement));
    }
    Object.assign(this.scene, message);
    if ("final" in message || this.colourBy === "wirelength") this.colours = undefined;
    this.redraw();
  }

  private get colourBy(): ColourBy {
    return this.look?.colourBy === "position" && this.scene.final ? "position" : "wirelength";
  }

  private pick(point: Point): number | undefined {
    const { design, placement } = this.scene;
    if (!design || !placement) return undefined;
    return cellAt(design, placement, this.camera.toDesign(point), PICKING_REACH / this.camera.view.scale);
  }

  private redraw(): void {
    this.layerIsStale = true;
    this.requestFrame();
  }

  private requestFrame(): void {
    if (this.frameRequested) return;
    this.frameRequested = true;
    requestAnimationFrame(() => {
      this.frameRequested = false;
      const { design, placement } = this.scene;
      if (design && placement && this.look) this.paint(design, placement, this.look);
    });
  }

  /** Setting a canvas's size also clears it. */
  private blankSurface(context: OffscreenCanvasRenderingContext2D): Surface {
    const { canvas } = context;
    canvas.width = Math.max(1, Math.round(this.camera.width * this.pixelRatio));
    canvas.height = Math.max(1, Math.round(this.camera.height * this.pixelRatio));
    return new Surface(context, this.camera.view, this.pixelRatio);
  }

  private paint(design: Design, placement: Placement, { inks, nets: showNets }: Look): void {
    const { colourBy } = this;
    this.colours ??= themedColours(design, colourBy === "position" ? this.scene.final! : placement, colourBy, inks);
    if (this.layerIsStale) {
      const layer = this.blankSurface(this.layer);
      drawFloor(layer, design, inks);
      drawCells(layer, design, placement, this.colours);
      this.netStride = showNets ? drawNets(layer, design, placement, inks) : 1;
      drawNames(layer, design, placement, this.colours);
      this.layerIsStale = false;
    }
    const surface = this.blankSurface(this.screen);
    surface.context.drawImage(this.layer.canvas, 0, 0);
    const caption: Caption = { colourBy, netStride: this.netStride };
    const cell = this.selected ?? (this.pointer && this.pick(this.pointer));
    if (cell !== undefined) {
      const nets = netsOf(design, cell);
      drawHighlight(surface, design, placement, this.colours, inks, { cell, nets, isSelected: cell === this.selected });
      caption.cell = describeCell(design, placement, cell, nets);
    }
    void this.onCaption(caption);
  }
}

expose(Painter);
