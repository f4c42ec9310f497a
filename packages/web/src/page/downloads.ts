import type { Settings } from "@anneal/engine";
import type { Remote } from "comlink";
import type { Download } from "../placer/messages.js";
import type { Placer } from "../placer/worker.js";
import { byId, element } from "./dom.js";
import { viewOptions } from "./layout-view.js";

/** Long enough for any browser to have started reading the file. */
const LINK_LIFE_MS = 60_000;

export function save(file: File): void {
  const href = URL.createObjectURL(file);
  element("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
}

/** Offers the outputs of a finished run, with the settings it had then, or nothing without one. */
export function offerDownloads(placer: Remote<Placer>, run?: { settings: Settings; command: string }): void {
  const buttons = byId<HTMLFieldSetElement>("downloads");
  buttons.disabled = !run;
  if (!run) return;
  for (const button of buttons.querySelectorAll("button")) {
    button.onclick = async () => {
      if (button.ariaBusy) return;
      button.ariaBusy = "true";
      const making = placer.download(button.value as Download, { ...run, view: viewOptions() });
      save(await making.finally(() => (button.ariaBusy = null)));
    };
  }
}
