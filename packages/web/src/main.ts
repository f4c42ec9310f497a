import { linkToDemo, setUpDesignPicker } from "./page/design-picker.js";
import { byId, setText } from "./page/dom.js";
import { showCaption } from "./page/layout-caption.js";
import { offerViewOptions, setUpLayoutView } from "./page/layout-view.js";
import { showError } from "./page/notices.js";
import { setUpRaceView } from "./page/race-view.js";
import { setUpSettingsSheet } from "./page/settings-sheet.js";
import { setUpSweepView } from "./page/sweep-view.js";
import { setUpTabs } from "./page/tabs.js";
import { setUpTheme } from "./page/theme.js";
import { WatchView } from "./page/watch-view.js";
import { startWorkers } from "./page/workers.js";
import { Workspace } from "./page/workspace.js";

async function start(): Promise<void> {
  setUpTheme();
  setUpTabs();
  setUpSettingsSheet();
  if (!location.search) linkToDemo();
  const canvas = byId<HTMLCanvasElement>("layout");
  const { placer, painter } = await startWorkers(canvas, showCaption);
  setUpLayoutView(canvas, painter);
  const workspace = new Workspace(placer);
  offerViewOptions(workspace);
  new WatchView(workspace);
  setUpRaceView(workspace);
  setUpSweepView(workspace);
  await setUpDesignPicker(workspace).catch((error: unknown) => {
    setText(byId("status"), "No design");
    throw error;
  });
}

// Every action is a promise that starts in an event handler, so this is the one place where failures are shown.
window.onunhandledrejection = (event) => {
  event.preventDefault();
  showError(event.reason);
};

void start();
