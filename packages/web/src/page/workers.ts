import { proxy, type Remote, transfer, wrap } from "comlink";
import type { Caption } from "../painter/messages.js";
import type { Painter } from "../painter/worker.js";
import type { Placer } from "../placer/worker.js";
import { showError, showWarning } from "./notices.js";

export interface Workers {
  placer: Remote<Placer>;
  painter: Remote<Painter>;
}

function connect<Class>(worker: Worker): Remote<Class> {
  worker.onerror = ({ message }) => showError(`A worker failed: ${message ?? "it did not load"}. Reload the page.`);
  return wrap<Class>(worker);
}

export async function startWorkers(canvas: HTMLCanvasElement, onCaption: (caption: Caption) => void): Promise<Workers> {
  const RemotePlacer = connect<typeof Placer>(
    new Worker(new URL("../placer/worker.ts", import.meta.url), { type: "module" }),
  );
  const RemotePainter = connect<typeof Painter>(
    new Worker(new URL("../painter/worker.ts", import.meta.url), { type: "module" }),
  );
  const { port1, port2 } = new MessageChannel();
  const offscreen = canvas.transferControlToOffscreen();
  const [placer, painter] = await Promise.all([
    new RemotePlacer(transfer(port1, [port1]), proxy(showWarning)),
    new RemotePainter(transfer(offscreen, [offscreen]), transfer(port2, [port2]), proxy(onCaption)),
  ]);
  return { placer, painter };
}
