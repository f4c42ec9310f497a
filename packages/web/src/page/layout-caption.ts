import { formatNumber, legendColours } from "@anneal/engine/render";
import type { Caption, CellFacts } from "../painter/messages.js";
import { byId, element } from "./dom.js";
import { count } from "./words.js";

/** Captions come with every frame, but rarely change. */
function replaceIfChanged(parent: HTMLElement, children: (Node | string)[]): void {
  const next = parent.cloneNode() as HTMLElement;
  next.append(...children);
  if (!next.isEqualNode(parent)) parent.replaceChildren(...next.childNodes);
}

function cellCard({ name, fixed, x, y, nets, hpwl }: CellFacts): (Node | string)[] {
  const position = `${fixed ? "Fixed at" : "At"} x ${formatNumber(x)}, y ${formatNumber(y)}`;
  return [element("strong", {}, name), `${position} · ${count(nets, "net")} · length ${formatNumber(hpwl)}`];
}

function legend({ colourBy, netStride }: Caption): (Node | string)[] {
  const nets = netStride > 1 ? ` · 1 net in ${netStride} drawn` : "";
  if (colourBy === "position") return [`Cells that end up together share a colour${nets}`];
  const ramp = element("span", { className: "ramp" });
  ramp.style.background = `linear-gradient(to right, ${legendColours(colourBy).join()})`;
  const standsIn = byId<HTMLSelectElement>("colouring").value !== colourBy;
  return ["Short wires", ramp, `long wires${standsIn ? ", until the end is known" : ""}${nets}`];
}

export function showCaption(caption: Caption): void {
  replaceIfChanged(byId("cell-card"), caption.cell ? cellCard(caption.cell) : []);
  replaceIfChanged(byId("legend"), legend(caption));
}
