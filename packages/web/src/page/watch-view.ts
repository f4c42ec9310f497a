import { STAGE_NAMES } from "@anneal/engine/render";
import { proxy } from "comlink";
import type { Moment, RunUpdate } from "../placer/messages.js";
import type { Playback } from "../placer/pacer.js";
import { ChipReadout } from "./chip-readout.js";
import { byId, setText } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { extendHistory, type History } from "./history.js";
import { Readout } from "./readout.js";
import { StaleMark } from "./stale-mark.js";
import type { Workspace } from "./workspace.js";

const PHASES = {
  ready: { status: "Ready", action: "Run" },
  running: { status: "Running", action: "Pause" },
  paused: { status: "Paused", action: "Resume" },
  done: { status: "Done", action: "Run again" },
  stopped: { status: "Stopped", action: "Run again" },
};
type Phase = keyof typeof PHASES;

/** Run, pause, step and stop, the pace and the timeline. */
export class WatchView {
  private readonly readout = new Readout();
  private readonly chipReadout = new ChipReadout();
  private readonly timeline = byId<HTMLInputElement>("timeline");
  private readonly pace = byId<HTMLSelectElement>("pace");
  private phase: Phase = "ready";
  private isScrubbed = false;
  private history: History = { initialHpwl: 0, steps: [], stages: [] };
  private readonly staleMark: StaleMark;

  constructor(private readonly workspace: Workspace) {
    this.staleMark = new StaleMark("watch", workspace);
    byId("run").onclick = () => this.play(this.phase === "running" ? "pause" : "play");
    byId("step").onclick = () => this.play("step");
    byId("stop").onclick = () => workspace.placer.stop();
    this.pace.onchange = () => workspace.placer.setPace(Number(this.pace.value));
    this.timeline.oninput = () => this.scrub();
    document.onkeydown = (event) => this.followShortcut(event);
    workspace.onOpen((facts) => {
      const { initialHpwl, unit } = facts;
      this.chipReadout.prepare(facts);
      this.readout.unit = unit;
      this.clear(initialHpwl);
      this.show({ stage: "random", hpwl: initialHpwl });
      this.enter("ready");
    });
  }

  private get isActive(): boolean {
    return this.phase === "running" || this.phase === "paused";
  }

  private async play(playback: Playback): Promise<void> {
    if (playback !== "pause") this.isScrubbed = false;
    if (!this.isActive) return this.run(playback);
    this.enter(playback === "play" ? "running" : "paused");
    await this.workspace.placer.setPlayback(playback);
  }

  private async run(playback: Playback): Promise<void> {
    const { placer } = this.workspace;
    const request = await this.workspace.request();
    // A second press may have come while the design was still being read.
    if (this.isActive) return;
    const { command } = this.workspace;
    const { settings } = this.staleMark;
    const before = this.phase;
    let hasBegun = false;
    const onUpdate = (update: RunUpdate): void => {
      if (!hasBegun) {
        this.clear(update.initialHpwl);
        this.staleMark.remember(settings);
      }
      hasBegun = true;
      this.update(update);
    };
    this.enter(playback === "play" ? "running" : "paused");
    try {
      const summary = await placer.run(request, playback, Number(this.pace.value), proxy(onUpdate));
      this.readout.showSummary(summary);
      this.chipReadout.show(summary);
      offerDownloads(placer, { settings: request.settings, command });
      this.enter(summary.interrupted ? "stopped" : "done");
    } catch (error) {
      this.enter(hasBegun ? "ready" : before);
      throw error;
    }
  }

  private clear(initialHpwl: number): void {
    this.history = { initialHpwl, steps: [], stages: [] };
    Object.assign(this.timeline, { max: 0, disabled: true });
    this.readout.showSummary();
    this.chipReadout.show();
    offerDownloads(this.workspace.placer);
  }

  private update(update: RunUpdate): void {
    const { moment, fraction, frames } = update;
    extendHistory(this.history, update);
    byId<HTMLProgressElement>("run-progress").value = fraction;
    this.timeline.max = String(Math.max(0, frames - 1));
    this.timeline.disabled = frames < 2;
    if (this.isScrubbed && moment.stage !== "final") return;
    this.timeline.value = this.timeline.max;
    this.show(moment);
  }

  private async scrub(): Promise<void> {
    const frame = this.timeline.valueAsNumber;
    this.isScrubbed = true;
    if (this.phase === "running") void this.play("pause");
    const moment = await this.workspace.placer.showFrame(frame);
    if (moment) this.show(moment);
  }

  private show(moment: Moment): void {
    const title = STAGE_NAMES[moment.stage] + (moment.stage === "anneal" ? `, step ${moment.step}` : "");
    setText(byId("moment"), title);
    this.timeline.ariaValueText = title;
    this.readout.show(moment, this.history);
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    const run = byId<HTMLButtonElement>("run");
    setText(run.querySelector("span")!, PHASES[phase].action);
    run.querySelector("use")!.setAttribute("href", phase === "running" ? "#icon-pause" : "#icon-play");
    run.disabled = byId<HTMLButtonElement>("step").disabled = false;
    const stop = byId<HTMLButtonElement>("stop");
    if (!this.isActive && document.activeElement === stop) run.focus();
    stop.disabled = !this.isActive;
    if (!this.isActive) byId<HTMLProgressElement>("run-progress").value = 0;
    setText(byId("status"), PHASES[phase].status);
    byId("status").dataset.phase = phase;
  }

  private followShortcut(event: KeyboardEvent): void {
    const button = { " ": "run", ".": "step", s: "stop" }[event.key];
    if (!button || event.ctrlKey || event.metaKey || event.altKey || byId("watch").hidden) return;
    // Fields keep every key, and buttons keep the space bar.
    const owners =
      event.key === " " ? "input:not([type=range]), select, button, summary" : "[type=text], [type=search], select";
    if ((event.target as Element).matches(owners)) return;
    event.preventDefault();
    byId(button).click();
  }
}
