import { placeCommand } from "@anneal/engine/render";
import type { Remote } from "comlink";
import type { DesignFacts, RunRequest, Source } from "../placer/messages.js";
import type { Placer } from "../placer/worker.js";
import { byId, element, setText } from "./dom.js";
import { clearNotices } from "./notices.js";
import { SettingsForm } from "./settings-form.js";

/** The command names the .aux or the DEF; it finds a Bookshelf design's other parts by itself. */
function commandFiles(files: File[], { format }: DesignFacts): { design: string; lefs: string[] } {
  const names = files.map(({ name }) => name);
  const design =
    names.find((name) => /\.(aux|def)(\.|$)/i.test(name)) ?? names.find((name) => !/lef/i.test(name)) ?? names[0];
  return { design, lefs: format === "def" ? names.filter((name) => name !== design) : [] };
}

/** The open design and the settings, which all three views share. */
export class Workspace {
  private readonly form = new SettingsForm(() => this.showCommand());
  private readonly listeners: ((facts: DesignFacts, files: File[]) => void)[] = [];
  private current?: { source: Source; facts: DesignFacts };
  /** The files last asked for. If they were refused, a gate-width table may yet make them readable. */
  private wanted: File[] = [];
  private reading?: Promise<void>;

  constructor(readonly placer: Remote<Placer>) {
    const reopen = async (): Promise<void> => {
      if (this.wanted.length > 0) await this.open(this.wanted);
    };
    byId("input-settings").onchange = ({ target }) => (target === byId("start-file") ? undefined : reopen());
    byId("copy").onclick = () => this.copyCommand();
  }

  onOpen(listener: (facts: DesignFacts, files: File[]) => void): void {
    this.listeners.push(listener);
  }

  async open(files: File[]): Promise<void> {
    const reading = this.read(files);
    const settled = reading.catch(() => {});
    this.reading = settled;
    document.body.ariaBusy = "true";
    await settled;
    if (this.reading === settled) document.body.ariaBusy = null;
    return reading;
  }

  private async read(files: File[]): Promise<void> {
    clearNotices();
    this.wanted = files;
    const source = this.sourceOf(files);
    const facts = await this.placer.open(source, this.form.choices);
    // A start placement belongs to one design.
    if (files !== this.current?.source.files) this.form.clearFile("start-file");
    this.current = { source, facts };
    this.showCommand();
    for (const listener of this.listeners) listener(facts, files);
    // Settings that do not suit the design are reported when the user runs it.
    if (files === this.wanted) this.placer.prepare(this.chosenRun).catch(() => {});
  }

  /** What to run now. Throws if a setting is wrong, or if the design cannot be read with the input options. */
  async request(): Promise<RunRequest> {
    await this.reading;
    this.form.check();
    const { source } = this.current!;
    const { gateWidths, maxWidth } = this.sourceOf(source.files);
    if (gateWidths !== source.gateWidths || maxWidth !== source.maxWidth) await this.open(source.files);
    document.querySelector(".notice.error")?.remove();
    return this.chosenRun;
  }

  private get chosenRun(): RunRequest {
    const settings = { ...this.form.choices };
    delete settings.maxWidth;
    return { settings, startFile: this.form.file("start-file") };
  }

  get command(): string {
    if (!this.current) return "";
    const { choices } = this.form;
    const start = this.form.file("start-file")?.name;
    const files = {
      ...commandFiles(this.current.source.files, this.current.facts),
      gateWidths: this.form.file("gate-widths")?.name,
      start,
    };
    return placeCommand(files, start ? { ...choices, start: undefined } : choices);
  }

  private sourceOf(files: File[]): Source {
    return { files, gateWidths: this.form.file("gate-widths"), maxWidth: this.form.choices.maxWidth };
  }

  private showCommand(): void {
    // Lines break between flags, not between a flag and its value.
    const parts = this.command
      .split(/((?<=^anneal place) | (?=--))/)
      .map((part) => (part === " " ? part : element("span", {}, part)));
    byId("command").replaceChildren(...parts);
    setText(byId("copy"), "Copy");
  }

  /** Pages served over plain HTTP have no clipboard; the selection is then ready for the user's own copy key. */
  private async copyCommand(): Promise<void> {
    getSelection()?.selectAllChildren(byId("command"));
    if (!navigator.clipboard) return;
    await navigator.clipboard.writeText(this.command);
    setText(byId("copy"), "Copied");
  }
}
