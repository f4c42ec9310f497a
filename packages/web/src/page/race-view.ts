import type { BackendName } from "@anneal/engine";
import { formatNumber } from "@anneal/engine/render";
import { proxy } from "comlink";
import type { Outcome, RaceUpdate } from "../placer/messages.js";
import { byId, definitions, element } from "./dom.js";
import { setUpExperimentButton } from "./experiment-button.js";
import { BACKEND_TITLES, compact, duration, NO_FIGURE } from "./words.js";
import type { Workspace } from "./workspace.js";

type Lanes = Partial<Record<BackendName, RaceUpdate>>;

function movesPerSecond(summary?: Outcome): number {
  return summary?.moves ? summary.moves / summary.annealSeconds : 0;
}

/** The bar shows progress while the race runs, and then speed against the faster lane. */
function lane(backend: BackendName, update: RaceUpdate | undefined, topSpeed: number): HTMLElement {
  const summary = update?.summary;
  const speed = movesPerSecond(summary);
  const figures = definitions({
    Moves: summary ? formatNumber(summary.moves) : NO_FIGURE,
    Annealing: summary ? duration(summary.annealSeconds) : NO_FIGURE,
    Wirelength: summary ? formatNumber(summary.hpwl) : NO_FIGURE,
  });
  return element(
    "div",
    { className: `lane ${backend}` },
    element("h3", {}, BACKEND_TITLES[backend]),
    element("p", {}, element("strong", {}, summary ? compact(speed) : NO_FIGURE), " moves/s"),
    element("progress", {
      value: topSpeed > 0 ? speed / topSpeed : (update?.fraction ?? 0),
      ariaLabel: BACKEND_TITLES[backend],
    }),
    element("dl", {}, ...figures),
  );
}

function verdict({ wasm, ts }: Lanes, identical: boolean): HTMLElement[] {
  const ratio = movesPerSecond(wasm?.summary) / movesPerSecond(ts?.summary);
  const speed = Number.isFinite(ratio)
    ? `WebAssembly ran at ${formatNumber(ratio, 2)}× the speed of TypeScript`
    : "There was nothing to move";
  const check = identical ? "✓ The placements are identical, cell for cell" : "✗ The placements differ";
  return [element("strong", {}, speed), element("span", { className: identical ? "good" : "bad" }, check)];
}

export function setUpRaceView(workspace: Workspace): void {
  const show = (lanes: Lanes, outcome: (HTMLElement | string)[] = []): void => {
    const topSpeed = lanes.ts?.summary
      ? Math.max(movesPerSecond(lanes.wasm?.summary), movesPerSecond(lanes.ts.summary))
      : 0;
    byId("race-lanes").replaceChildren(lane("wasm", lanes.wasm, topSpeed), lane("ts", lanes.ts, topSpeed));
    byId("race-verdict").replaceChildren(...outcome);
  };
  workspace.onOpen(() => show({}));
  setUpExperimentButton("race", workspace, "backend", async (request) => {
    const lanes: Lanes = {};
    const onUpdate = (update: RaceUpdate): void => {
      lanes[update.backend] = update;
      show(lanes);
    };
    const identical = await workspace.placer.race(request, proxy(onUpdate));
    show(lanes, identical === undefined ? ["Stopped before the finish."] : verdict(lanes, identical));
  });
}
