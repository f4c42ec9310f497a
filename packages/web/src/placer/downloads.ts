import { type Settings, writeCoordinates, writePlacement, writeStepLog } from "@anneal/engine";
import { animationGif, layoutPicture, reportHtml, toPng } from "@anneal/engine/render";
import type { ViewOptions } from "../painter/messages.js";
import type { Download } from "./messages.js";
import type { WatchedRun } from "./watched-run.js";

export interface DownloadContext {
  settings: Settings;
  command: string;
  view: ViewOptions;
}

/** One output of a finished run, as a file named after the design. */
export async function makeDownload(
  kind: Download,
  run: WatchedRun,
  context: DownloadContext,
  onWarning: (message: string) => void,
): Promise<File> {
  const { design, result, findings } = run;
  if (!result) throw new Error("The run has not finished yet.");
  const { settings, command, view } = context;
  const { colourBy, nets } = view;
  const congestion = view.congestion ? findings?.congestion : undefined;
  const timing = view.criticalPath ? findings?.timing : undefined;
  const asOnView = { colourBy: congestion ? undefined : colourBy, nets, congestion, timing };
  const file = (suffix: string, type: string, data: string | Uint8Array): File =>
    new File([data as BlobPart], design.name + suffix, { type });
  switch (kind) {
    case "placement":
      return file(
        design.format === "def" ? "-placed.def" : "-placed.pl",
        "",
        writePlacement(design, result.placement, { onWarning }),
      );
    case "coordinates":
      return file("-coordinates.txt", "text/plain", writeCoordinates(design, result.placement, settings));
    case "log":
      return file("-steps.tsv", "text/tab-separated-values", writeStepLog(result.steps));
    case "picture":
      return file(".png", "image/png", await toPng(layoutPicture(design, result.placement, asOnView)));
    case "gif":
      return file(".gif", "image/gif", await animationGif(design, run.frames(), { colourBy, nets }));
    case "report":
      return file(
        "-report.html",
        "text/html",
        await reportHtml({ design, result, settings, command, timing: findings?.timing }),
      );
  }
}
