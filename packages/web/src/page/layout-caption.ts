import { formatNumber } from "@anneal/engine/render";
import type { Caption, CellFacts } from "../painter/messages.js";
import { byId, element, replaceIfChanged } from "./dom.js";
import { count } from "./words.js";

function cellCard({ name, master, fixed, x, y, nets, hpwl }: CellFacts): (Node | string)[] {
  const position = `${fixed ? "Fixed at" : "At"} x ${formatNumber(x)}, y ${formatNumber(y)}`;
  const facts = [master, position, count(nets, "net"), `length ${formatNumber(hpwl)}`];
  return [element("strong", {}, name), facts.filter(Boolean).join(" · ")];
}

function legendItem({ label, colours, opacity = 1, isOutline, isLine }: Caption["legend"][0]): HTMLElement {
  const swatch = element("span", { className: "swatch" });
  swatch.classList.toggle("ramp", colours.length > 1);
  swatch.classList.toggle("line", isLine === true);
  swatch.style.opacity = String(opacity);
  if (isOutline) swatch.style.border = `2px solid ${colours[0]}`;
  else swatch.style.background = colours.length > 1 ? `linear-gradient(to right, ${colours.join()})` : colours[0];
  return element("li", {}, swatch, label);
}

function legend({ legend, awaitsEnd, netStride }: Caption): HTMLElement[] {
  const items = legend.map(legendItem);
  if (awaitsEnd) items[0]?.append(", until the end is known");
  return netStride > 1 ? [...items, element("li", {}, `1 net in ${netStride} drawn`)] : items;
}

export function showCaption(caption: Caption): void {
  replaceIfChanged(byId("cell-card"), caption.cell ? cellCard(caption.cell) : []);
  replaceIfChanged(byId("legend"), legend(caption));
}
