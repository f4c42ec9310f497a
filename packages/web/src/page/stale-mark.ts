import { byId } from "./dom.js";
import type { FieldName } from "./settings-fields.js";
import { fingerprint } from "./source.js";
import type { Workspace } from "./workspace.js";

/** Says so on a view while the settings differ from those that its result was made with. */
export class StaleMark {
  private madeWith?: string;

  /** `unused` are the settings that the view chooses by itself. */
  constructor(
    private readonly view: "watch" | "race" | "sweep",
    private readonly workspace: Workspace,
    private readonly unused: FieldName[] = [],
  ) {
    workspace.onChange(() => this.show());
    workspace.onOpen(() => this.remember(undefined));
  }

  /** Identifies the settings as they are now. */
  get settings(): string {
    const { choices, form } = this.workspace;
    const used = Object.entries(choices).filter(([name]) => !this.unused.includes(name as FieldName));
    return fingerprint([used, form.file("start-file")]);
  }

  remember(settings: string | undefined): void {
    this.madeWith = settings;
    this.show();
  }

  private show(): void {
    byId(this.view).classList.toggle("stale", this.madeWith !== undefined && this.madeWith !== this.settings);
  }
}
