import {
  type Design,
  hpwl,
  identifyFile,
  type PlaceOptions,
  randomPlacement,
  readDesign,
  type Settings,
  type Timing,
} from "@anneal/engine";
import { unitOf } from "@anneal/engine/render";
import { expose } from "comlink";
import type { SceneMessage } from "../painter/messages.js";
import type { DownloadContext } from "./downloads.js";
import { race, outcomeOf, sweep } from "./experiments.js";
import { load, readSource, readTimingOf } from "./input.js";
import { Jobs } from "./jobs.js";
import type {
  ChipFigures,
  DesignFacts,
  Download,
  HeldFile,
  Incomplete,
  Listener,
  Moment,
  Outcome,
  RaceUpdate,
  RunRequest,
  RunUpdate,
  Source,
  SweepUpdate,
} from "./messages.js";
import { Pacer, type Playback } from "./pacer.js";
import { Rehearsal } from "./rehearsal.js";
import { WatchedRun } from "./watched-run.js";

/** Owns the open design and runs the engine on it. Geometry goes straight to the painter, never through the page. */
export class Placer {
  private readonly jobs = new Jobs();
  private pacer?: Pacer;
  private rehearsal!: Rehearsal;
  private design!: Design;
  private timing?: Timing;
  private watched?: WatchedRun;
  private readonly draw: (message: SceneMessage) => void;
  private readonly onWarning: (message: string) => void;
  private lastWarning: unknown;

  constructor(painter: MessagePort, onWarning: Listener<string>) {
    this.draw = (message) => painter.postMessage(message);
    this.onWarning = (message) => void (this.lastWarning = onWarning(message));
  }

  async identify(files: File[]): Promise<Omit<HeldFile, "file">[]> {
    const identities = [];
    for (const file of files) identities.push(await identifyFile(await load(file)));
    return identities;
  }

  /** Throws the reader's error for files that are no part of any design. */
  async refuse(files: File[]): Promise<void> {
    await readDesign(await Promise.all(files.map(load)));
  }

  /** Reads a design and shows its random placement. If that fails, the open design and its result stay. */
  open(source: Source, settings: Settings): Promise<DesignFacts | Incomplete> {
    return this.jobs.start(async () => {
      const design = await readSource(source, this.onWarning);
      if ("missing" in design) return design;
      const timing = await readTimingOf(design, source, this.onWarning);
      const placement = randomPlacement(design, settings.seed);
      this.design = design;
      this.timing = timing;
      this.rehearsal = new Rehearsal(design);
      this.watched = undefined;
      this.draw({ design, placement });
      // Warnings travel apart from the answer, and must reach the page before it.
      await this.lastWarning;
      return {
        name: design.name,
        cells: design.cells.count,
        nets: design.nets.count,
        rows: design.rows.length,
        unit: unitOf(design),
        hasSiteTypes: new Set(design.cells.siteType?.filter((type) => type >= 0)).size > 1,
        isTimed: timing !== undefined,
        hasRouting: design.routing !== undefined,
        initialHpwl: hpwl(design, placement, settings),
      };
    });
  }

  /** Colours the random placement by where its cells will end, and saves the first run from waiting for that. */
  prepare(request: RunRequest): Promise<void> {
    return this.startJob(request, async (options) => {
      this.draw({ final: await this.rehearsal.finalPlacement(options) });
    });
  }

  run(
    request: RunRequest,
    playback: Playback,
    interval: number,
    listener: Listener<RunUpdate>,
  ): Promise<Outcome & ChipFigures> {
    const pacer = new Pacer(playback, interval);
    this.pacer = pacer;
    return this.startJob(request, async (options) => {
      pacer.releaseOn(options.signal);
      const isPaced = playback === "step" || interval > 0;
      const final = isPaced ? await this.rehearsal.finalPlacement(options) : undefined;
      const run = new WatchedRun(this.design, options, this.draw, (update) => {
        // The result before this one stays until the engine has accepted the settings.
        if (this.watched !== run && !run.result) this.draw({ final });
        this.watched = run;
        return listener(update);
      });
      return { ...outcomeOf(await run.run(pacer)), ...(await run.analyse()) };
    });
  }

  race(request: RunRequest, listener: Listener<RaceUpdate>): Promise<boolean | undefined> {
    return this.startJob(request, (options) => race(this.design, options, listener));
  }

  sweep(request: RunRequest, runs: Parameters<typeof sweep>[2], listener: Listener<SweepUpdate>): Promise<void> {
    return this.startJob(request, (options) => sweep(this.design, options, runs, listener));
  }

  setPlayback(playback: Playback): void {
    if (this.watched && playback !== "pause") this.watched.isScrubbed = false;
    this.pacer?.setPlayback(playback);
  }

  setPace(interval: number): void {
    this.pacer?.setInterval(interval);
  }

  stop(): void {
    this.jobs.stop();
  }

  showFrame(index: number): Moment | undefined {
    return this.watched?.showFrame(index);
  }

  async download(kind: Download, context: DownloadContext): Promise<File> {
    const run = this.watched!;
    const { makeDownload } = await import("./downloads.js");
    return makeDownload(kind, run, context, this.onWarning);
  }

  private startJob<T>(
    { settings, startFile }: RunRequest,
    job: (options: PlaceOptions & { signal: AbortSignal }) => Promise<T>,
  ): Promise<T> {
    return this.jobs.start(async (signal) => {
      const { design, timing, onWarning } = this;
      const start = startFile
        ? await (await import("./start-file.js")).readStartFile(design, startFile, onWarning)
        : settings.start;
      return job({ ...settings, start, timing, signal, onWarning });
    });
  }
}

expose(Placer);
