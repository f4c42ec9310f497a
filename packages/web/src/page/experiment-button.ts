import type { RunRequest } from "../placer/messages.js";
import { byId } from "./dom.js";
import type { FieldName } from "./settings-fields.js";
import { StaleMark } from "./stale-mark.js";
import type { Workspace } from "./workspace.js";

/** One button that starts the race or the sweep, and stops it while it runs. `varied` is the setting that it tries. */
export function setUpExperimentButton(
  name: "race" | "sweep",
  workspace: Workspace,
  varied: FieldName,
  run: (request: RunRequest) => Promise<void>,
): void {
  const button = byId<HTMLButtonElement>(`${name}-start`);
  const staleMark = new StaleMark(name, workspace, [varied]);
  let isRunning = false;
  const setRunning = (running: boolean): void => {
    isRunning = running;
    button.textContent = `${running ? "Stop" : "Start"} ${name}`;
  };
  workspace.onOpen(() => (button.disabled = false));
  button.onclick = async () => {
    if (isRunning) return workspace.placer.stop();
    setRunning(true);
    try {
      const request = await workspace.request();
      staleMark.remember(staleMark.settings);
      await run(request);
    } finally {
      setRunning(false);
    }
  };
}
