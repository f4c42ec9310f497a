import type { Remote } from "comlink";
import type { DesignFacts, HeldFile, RunRequest, Source } from "../placer/messages.js";
import type { Placer } from "../placer/worker.js";
import { showCommand } from "./command-box.js";
import { byId } from "./dom.js";
import { DEFAULT_EXAMPLE } from "./examples.js";
import { missingWords, showFiles, showMissing } from "./file-list.js";
import type { FileSet } from "./file-set.js";
import { clearNotices, clearRunNotices, keepNotices } from "./notices.js";
import { type Choices, READING_FIELDS, settingsOf } from "./settings-fields.js";
import { SettingsForm } from "./settings-form.js";
import { commandFor, fingerprint, sourceOf, timingNeeds } from "./source.js";

type OpenListener = (facts: DesignFacts, set: FileSet) => void;

/** The open design and the settings, which all three views share. */
export class Workspace {
  readonly form = new SettingsForm(() => this.announceChange());
  /** The user's own files, which the next ones join. They stay while an example is open. */
  held: HeldFile[] = [];
  /** The files last asked for. If they were refused, a setting may yet make them readable. */
  wanted?: FileSet;
  isHeldUnread = false;
  private readonly openListeners: OpenListener[] = [];
  private readonly changeListeners: (() => void)[] = [];
  private current?: { set: FileSet; source: Source };
  private queue: Promise<void> = Promise.resolve();

  constructor(readonly placer: Remote<Placer>) {
    byId("settings").onchange = ({ target }) => {
      const { id, name } = target as HTMLInputElement;
      const shapesDesign = id !== "start-file" && byId("input-settings").contains(target as Node);
      const mayMendRefusal = name in READING_FIELDS && this.wanted !== this.current?.set;
      if (shapesDesign || mayMendRefusal) void this.open(() => this.wanted);
    };
  }

  onOpen(listener: OpenListener): void {
    this.openListeners.push(listener);
  }

  onChange(listener: () => void): void {
    this.changeListeners.push(listener);
  }

  /** Takes its turn, so that files add up in the order given. `choose` may also decide to leave things as they are. */
  open(choose: () => FileSet | undefined | Promise<FileSet | undefined>): Promise<void> {
    const reading = this.queue.then(choose).then((set) => set && this.read(set));
    const queue = reading.catch(() => {});
    this.queue = queue;
    document.body.ariaBusy = "true";
    return reading.finally(() => {
      if (this.queue === queue) document.body.ariaBusy = null;
    });
  }

  private async read(set: FileSet): Promise<void> {
    clearNotices();
    this.wanted = set;
    if (!set.example) [this.held, this.isHeldUnread] = [set.files, true];
    showFiles(set.example ? [] : set.files, (files) => this.open(() => ({ files })));
    showMissing();
    this.form.showFieldsFor([...set.files, ...(this.current?.set.files ?? [])]);
    if (set.files.length === 0) return;

    const source = this.sourceOf(set);
    const facts = await this.placer.open(source, settingsOf(this.form.choicesFor(set.files)));
    if ("missing" in facts) return showMissing(missingWords(facts.missing), facts.reason);
    keepNotices();
    const before = this.current?.set;
    this.current = { set, source };
    if (!set.example) this.isHeldUnread = false;
    if (set !== before) {
      // A start placement belongs to one design.
      this.form.clearFile("start-file");
      if (before?.example === DEFAULT_EXAMPLE) this.form.leaveDemo();
    }
    this.form.showFieldsFor(set.files);
    for (const listener of this.openListeners) listener(facts, set);
    // Settings that do not suit the design are reported when the user runs it.
    this.placer.prepare(this.chosenRun).catch(() => {});
  }

  /** What to run now. Throws if a setting is wrong, or if the design cannot be read with the settings. */
  async request(): Promise<RunRequest> {
    await this.queue;
    this.form.check();
    const { set, source } = this.current!;
    if (fingerprint(this.sourceOf(set)) !== fingerprint(source)) await this.open(() => set);
    clearRunNotices();
    return this.chosenRun;
  }

  /** The settings that count for the open design. */
  get choices(): Choices {
    if (!this.current) return {};
    const { set } = this.current;
    const isTimed = this.sourceOf(set).timing !== undefined;
    return this.form.choicesFor(set.files.filter(({ kind }) => isTimed || kind !== "liberty"));
  }

  get command(): string {
    if (!this.current) return "";
    const { set } = this.current;
    return commandFor(set.files, this.sourceOf(set), this.choices, this.form.file("start-file"));
  }

  private get chosenRun(): RunRequest {
    return { settings: settingsOf(this.choices), startFile: this.form.file("start-file") };
  }

  private sourceOf({ files }: FileSet): Source {
    return sourceOf(files, this.form.choicesFor(files), this.form.file("gate-widths"));
  }

  private announceChange(): void {
    const set = this.current?.set;
    showCommand(this.command);
    byId("intro").hidden = !(this.form.isDemo && set?.example === DEFAULT_EXAMPLE && set === this.wanted);
    if (set && set === this.wanted) showMissing(timingNeeds(set.files, this.sourceOf(set)));
    for (const listener of this.changeListeners) listener();
  }
}
