import type { Step } from "@anneal/engine";
import { STAGE_NAMES } from "@anneal/engine/render";
import { proxy } from "comlink";
import type { Moment, RunUpdate } from "../placer/messages.js";
import type { Playback } from "../placer/pacer.js";
import { byId, setText } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { Readout } from "./readout.js";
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
  private readonly timeline = byId<HTMLInputElement>("timeline");
  private readonly pace = byId<HTMLSelectElement>("pace");
  private phase: Phase = "ready";
  private playback: Playback = "play";
  private steps: Step[] = [];
  private initialHpwl = 0;

  constructor(private readonly workspace: Workspace) {
    byId("run").onclick = () => this.play(this.phase === "running" ? "pause" : "play");
    byId("step").onclick = () => this.play("step");
    byId("stop").onclick = () => workspace.placer.stop();
    this.pace.onchange = () => this.control(this.playback);
    this.timeline.oninput = () => this.scrub();
    document.onkeydown = (event) => this.followShortcut(event);
    workspace.onOpen(({ initialHpwl, unit }) => {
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
    if (!this.isActive) return this.run(playback);
    this.control(playback);
    this.enter(playback === "play" ? "running" : "paused");
  }

  private control(playback: Playback): void {
    this.playback = playback;
    void this.workspace.placer.control(playback, Number(this.pace.value));
  }

  private async run(playback: Playback): Promise<void> {
    const { placer } = this.workspace;
    const request = await this.workspace.request();
    const { command } = this.workspace;
    const before = this.phase;
    let hasBegun = false;
    const onUpdate = (update: RunUpdate): void => {
      // The result before this one stays until the engine has accepted the settings.
      if (!hasBegun) this.clear(update.initialHpwl);
      hasBegun = true;
      this.update(update);
    };
    this.control(playback);
    this.enter(playback === "play" ? "running" : "paused");
    try {
      const summary = await placer.run(request, playback === "step" || this.pace.value !== "0", proxy(onUpdate));
      this.readout.showSummary(summary);
      offerDownloads(placer, { settings: request.settings, command });
      this.enter(summary.interrupted ? "stopped" : "done");
    } catch (error) {
      this.enter(hasBegun ? "ready" : before);
      throw error;
    }
  }

  private clear(initialHpwl: number): void {
    this.steps = [];
    this.initialHpwl = initialHpwl;
    this.setTimeline(0);
    this.readout.showSummary();
    offerDownloads(this.workspace.placer);
  }

  private update({ moment, fraction, initialHpwl, steps, frames, paused }: RunUpdate): void {
    for (const step of steps) this.steps.push(step);
    this.initialHpwl = initialHpwl;
    if (paused && this.playback === "step") this.playback = "pause";
    byId<HTMLProgressElement>("run-progress").value = fraction;
    this.setTimeline(frames);
    this.show(moment);
  }

  private setTimeline(frames: number): void {
    this.timeline.value = this.timeline.max = String(Math.max(0, frames - 1));
    this.timeline.disabled = frames < 2;
  }

  private async scrub(): Promise<void> {
    const frame = this.timeline.valueAsNumber;
    if (this.phase === "running") await this.play("pause");
    const moment = await this.workspace.placer.showFrame(frame);
    if (moment) this.show(moment);
  }

  private show(moment: Moment): void {
    const title = STAGE_NAMES[moment.stage] + (moment.stage === "anneal" ? `, step ${moment.step}` : "");
    setText(byId("moment"), title);
    this.timeline.ariaValueText = title;
    this.readout.show(moment, this.initialHpwl, this.steps);
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    const run = byId<HTMLButtonElement>("run");
    setText(run.querySelector("span")!, PHASES[phase].action);
    run.querySelector("use")!.setAttribute("href", phase === "running" ? "#icon-pause" : "#icon-play");
    run.disabled = byId<HTMLButtonElement>("step").disabled = false;
    byId<HTMLButtonElement>("stop").disabled = !this.isActive;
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
