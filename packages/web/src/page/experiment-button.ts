import type { RunRequest } from "../placer/messages.js";
import { byId } from "./dom.js";
import type { Workspace } from "./workspace.js";

/** One button that starts the race or the sweep, and stops it while it runs. */
export function setUpExperimentButton(
  name: "race" | "sweep",
  workspace: Workspace,
  run: (request: RunRequest) => Promise<void>,
): void {
  const button = byId<HTMLButtonElement>(`${name}-start`);
  let isRunning = false;
  const setRunning = (running: boolean): void => {
    isRunning = running;
    button.textContent = `${running ? "Stop" : "Start"} ${name}`;
  };
  workspace.onOpen(() => (button.disabled = false));
  button.onclick = async () => {
    if (isRunning) return workspace.placer.stop();
    setRunning(true);
    await workspace
      .request()
      .then(run)
      .finally(() => setRunning(false));
  };
}
