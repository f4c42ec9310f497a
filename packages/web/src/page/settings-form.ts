import type { FileKind } from "@anneal/engine";
import type { HeldFile } from "../placer/messages.js";
import { setQueryValues } from "./address.js";
import { byId } from "./dom.js";
import { DEMO_SETTINGS } from "./examples.js";
import { Field } from "./settings-controls.js";
import {
  applies,
  type Choices,
  type FieldName,
  FIELDS,
  flagOf,
  NEEDED_KINDS,
  readChoices,
  READING_FIELDS,
  type Texts,
} from "./settings-fields.js";
import { showSettingsSheet } from "./settings-sheet.js";

const EVERYDAY: FieldName[] = ["schedule", "start", "effort", "seed"];

type FileFieldName = "start-file" | "gate-widths";

function groupOf({ name, info }: Field): string {
  if (EVERYDAY.includes(name)) return "everyday";
  if (info.schedules) return "constants";
  if (NEEDED_KINDS[name] === "liberty") return "timing";
  if (name in READING_FIELDS) return "input";
  return name.endsWith("Weight") ? "weight" : "other";
}

const kindsOf = (files: HeldFile[]): FileKind[] => files.map(({ kind }) => kind);

/** One field for each of the engine's settings, mirrored in the URL. */
export class SettingsForm {
  /** Whether the fields hold the settings of the first visit. */
  isDemo: boolean;
  private readonly form = byId<HTMLFormElement>("settings");
  private readonly fields = [...FIELDS].map(([name, info]) => new Field(name, info));
  private readonly fileFields = [...this.form.querySelectorAll(".file-field")].map((field) => ({
    picker: field.querySelector("input")!,
    remove: field.querySelector("button")!,
  }));
  private kinds: FileKind[] = [];

  constructor(private readonly onChange: () => void) {
    this.isDemo = this.holdsDemo;
    const rank = ({ name }: Field): number => EVERYDAY.indexOf(name);
    for (const field of this.fields.toSorted((a, b) => rank(a) - rank(b))) {
      const group = byId(`${groupOf(field)}-settings`);
      group.append(field.label);
      const isPreset = this.isDemo && field.name in DEMO_SETTINGS;
      if (field.control.value && !isPreset && group instanceof HTMLDetailsElement) group.open = true;
    }
    this.form.oninput = ({ target }) => {
      // The demo's first temperature would spoil any other schedule or start.
      const { name } = target as HTMLInputElement;
      if (name === "schedule" || name === "start") this.leaveDemo(name);
      this.refresh();
    };
    this.form.onsubmit = (event) => event.preventDefault();
    byId("reset").onclick = () => {
      for (const control of this.form.querySelectorAll<Field["control"]>("input, select")) control.value = "";
      this.refresh();
    };
    for (const { remove, picker } of this.fileFields) {
      remove.onclick = () => this.clearFile(picker.id as FileFieldName);
    }
    this.showFields();
  }

  file(name: FileFieldName): File | undefined {
    return byId<HTMLInputElement>(name).files?.[0];
  }

  setFile(name: FileFieldName, file: File): void {
    const list = new DataTransfer();
    list.items.add(file);
    byId<HTMLInputElement>(name).files = list.files;
    byId<HTMLDetailsElement>("input-settings").open = true;
    this.refresh();
  }

  clearFile(name: FileFieldName): void {
    byId<HTMLInputElement>(name).value = "";
    this.refresh();
  }

  /** Takes the demo's settings back, if the user has not changed them. */
  leaveDemo(except?: FieldName): void {
    if (!this.isDemo) return;
    for (const { name, control } of this.fields) if (name in DEMO_SETTINGS && name !== except) control.value = "";
    this.refresh();
  }

  /** Hides the fields that mean nothing to these files. */
  showFieldsFor(files: HeldFile[]): void {
    const isNew = (kind: FileKind): boolean => kindsOf(files).includes(kind) && !this.kinds.includes(kind);
    if (isNew("verilog")) byId<HTMLDetailsElement>("input-settings").open = true;
    if (isNew("liberty")) byId<HTMLDetailsElement>("timing-settings").open = true;
    this.kinds = kindsOf(files);
    this.refresh();
  }

  /** The valid settings that the user has set and that count for these files. */
  choicesFor(files: HeldFile[]): Choices {
    return readChoices(this.texts, kindsOf(files)).choices;
  }

  /** Throws for the first field with a problem, after moving the focus there. */
  check(): void {
    const { problems } = readChoices(this.texts, this.kinds);
    const field = this.fields.find(({ name }) => problems[name]);
    if (!field) return;
    showSettingsSheet(true);
    field.control.closest("details")?.setAttribute("open", "");
    field.control.focus();
    throw new Error(`${field.control.ariaLabel} ${problems[field.name]}`);
  }

  private get texts(): Texts {
    return Object.fromEntries(this.fields.map(({ name, control }) => [name, control.value]));
  }

  private get holdsDemo(): boolean {
    const { texts } = this;
    return !texts.schedule && Object.entries(DEMO_SETTINGS).every(([name, text]) => texts[name as FieldName] === text);
  }

  private refresh(): void {
    this.isDemo = this.holdsDemo;
    this.showFields();
    const { choices } = readChoices(this.texts, this.kinds);
    setQueryValues(Object.fromEntries(this.fields.map(({ name }) => [flagOf(name), choices[name]])));
    this.onChange();
  }

  private showFields(): void {
    const { texts, kinds } = this;
    const { problems } = readChoices(texts, kinds);
    for (const field of this.fields) {
      field.label.hidden = !applies(field.name, texts, kinds);
      field.show(texts, problems[field.name]);
    }
    for (const part of this.form.querySelectorAll<HTMLElement>("[data-needs]")) {
      part.hidden = !kinds.includes(part.dataset.needs as FileKind);
    }
    byId("timing-hint").hidden = kinds.includes("liberty");
    for (const { remove, picker } of this.fileFields) remove.hidden = !picker.files?.length;
  }
}
