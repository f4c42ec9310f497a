import type { ColourBy } from "@anneal/engine/render";
import type { Remote } from "comlink";
import type { Inks, Point, ViewOptions } from "../painter/messages.js";
import type { Painter } from "../painter/worker.js";
import { byId, element } from "./dom.js";
import type { Workspace } from "./workspace.js";

const ZOOM_STEP = 1.5;
const ZOOM_PER_WHEEL_PIXEL = 0.002;
const PIXELS_PER_WHEEL_LINE = 32;
const PAN_STEP = 40;
/** A press that moves further than this many pixels is a drag, not a click. */
const CLICK_SLOP = 4;

export function viewOptions(): ViewOptions {
  return {
    colourBy: byId<HTMLSelectElement>("colouring").value as ColourBy,
    nets: byId<HTMLInputElement>("nets").checked,
    criticalPath: byId<HTMLInputElement>("show-path").checked,
    congestion: byId<HTMLInputElement>("show-congestion").checked,
  };
}

/** Offers the colouring by site type to the designs that have types, and starts them with it. */
export function offerViewOptions(workspace: Workspace): void {
  const list = byId<HTMLSelectElement>("colouring");
  const byType = new Option("Site type", "type");
  workspace.onOpen(({ hasSiteTypes }) => {
    if (hasSiteTypes === byType.isConnected) return;
    if (hasSiteTypes) list.append(Object.assign(byType, { selected: true }));
    else byType.remove();
    list.dispatchEvent(new Event("change"));
  });
}

/** A canvas cannot resolve `light-dark()`, so each colour is read back from an element. */
function themeInk(variable: string): string {
  const probe = document.body.appendChild(element("span", { hidden: true }));
  probe.style.color = `var(--${variable})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

function sendLook(painter: Remote<Painter>): void {
  const names: (keyof Inks)[] = ["page", "panel", "row", "muted", "ink", "accent"];
  const inks = Object.fromEntries(names.map((name) => [name, themeInk(name)])) as Inks;
  void painter.setLook({ inks, ...viewOptions() });
}

/** One pointer drags and clicks; two pinch. */
function followPointers(canvas: HTMLElement, painter: Remote<Painter>): void {
  const pressed = new Map<number, Point>();
  let travelled = 0;
  const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
  const distance = (a: Point, b: Point): number => Math.max(1, Math.hypot(a.x - b.x, a.y - b.y));

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    travelled = pressed.size > 1 ? Infinity : 0;
  };
  canvas.onpointermove = (event) => {
    const to = pointOf(event);
    const from = pressed.get(event.pointerId);
    if (!from) return void painter.hover(to);
    pressed.set(event.pointerId, to);
    travelled += Math.hypot(to.x - from.x, to.y - from.y);
    if (travelled <= CLICK_SLOP) return;
    canvas.classList.add("dragging");
    void painter.hover();
    const other = [...pressed.values()].find((point) => point !== to);
    if (other) void painter.zoom(distance(to, other) / distance(from, other), other);
    else void painter.pan(to.x - from.x, to.y - from.y);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => {
    canvas.classList.remove("dragging");
    const wasClick = pressed.delete(event.pointerId) && event.type === "pointerup" && travelled <= CLICK_SLOP;
    if (wasClick) void painter.select(pointOf(event));
  };
  canvas.onpointerleave = () => void painter.hover();
  canvas.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
    void painter.zoom(Math.exp(-pixels * ZOOM_PER_WHEEL_PIXEL), pointOf(event));
  };
}

function followKeysAndButtons(canvas: HTMLElement, painter: Remote<Painter>): void {
  const actions: Record<string, (() => unknown) | undefined> = {
    ArrowLeft: () => painter.pan(PAN_STEP, 0),
    ArrowRight: () => painter.pan(-PAN_STEP, 0),
    ArrowUp: () => painter.pan(0, PAN_STEP),
    ArrowDown: () => painter.pan(0, -PAN_STEP),
    "+": (byId("zoom-in").onclick = () => painter.zoom(ZOOM_STEP)),
    "=": () => painter.zoom(ZOOM_STEP),
    "-": (byId("zoom-out").onclick = () => painter.zoom(1 / ZOOM_STEP)),
    "0": (byId("zoom-fit").onclick = () => painter.fit()),
    Enter: () => painter.select(),
    Escape: () => painter.deselect(),
  };
  canvas.onkeydown = (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
}

export function setUpLayoutView(canvas: HTMLElement, painter: Remote<Painter>): void {
  const resize = (): void => void painter.resize(canvas.clientWidth, canvas.clientHeight, devicePixelRatio);
  new ResizeObserver(resize).observe(canvas);
  followPointers(canvas, painter);
  followKeysAndButtons(canvas, painter);
  for (const id of ["colouring", "nets", "show-path", "show-congestion"]) byId(id).onchange = () => sendLook(painter);
  new MutationObserver(() => sendLook(painter)).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  sendLook(painter);
  const find = byId<HTMLInputElement>("find");
  find.oninput = async () => {
    const name = find.value.trim();
    if (!name) await painter.deselect();
    find.ariaInvalid = String(name !== "" && !(await painter.find(name)));
  };
}
