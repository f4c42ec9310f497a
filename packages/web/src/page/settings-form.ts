import type { SettingInfo } from "@anneal/engine";
import { settingLabel } from "@anneal/engine/render";
import { queryValue, setQueryValues } from "./address.js";
import { byId, element, setText } from "./dom.js";
import {
  applies,
  type Choices,
  defaultOf,
  type FieldName,
  FIELDS,
  flagOf,
  readChoices,
  type Texts,
} from "./settings-fields.js";
import { BACKEND_TITLES } from "./words.js";

const EVERYDAY: FieldName[] = ["effort", "seed", "schedule", "start", "backend"];

type FileFieldName = "start-file" | "gate-widths";

interface Field {
  name: FieldName;
  info: SettingInfo;
  label: HTMLElement;
  control: HTMLInputElement | HTMLSelectElement;
  problem: HTMLElement;
}

function sentence(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function groupOf({ name, info }: Field): string {
  if (EVERYDAY.includes(name)) return "everyday";
  if (info.schedules) return "constants";
  if (name === "maxWidth") return "input";
  return name.endsWith("Weight") ? "weight" : "other";
}

/** The default's option has a blank value, like an empty text field. */
function createControl(info: SettingInfo, text: string): Field["control"] {
  if (info.type !== "choice" && info.type !== "boolean") {
    return element("input", { type: "text", inputMode: "decimal", autocomplete: "off", value: text });
  }
  const titles: Record<string, string | undefined> = BACKEND_TITLES;
  const options =
    info.type === "choice"
      ? info.choices.map((choice) => new Option(titles[choice] ?? choice, choice === info.default ? "" : choice))
      : [new Option("auto", ""), new Option("yes", "true"), new Option("no", "false")];
  const value = text === info.default ? "" : text;
  // A wrong value in a link is shown and refused, not dropped in silence.
  if (!options.some((option) => option.value === value)) options.push(new Option(value));
  return Object.assign(element("select", {}, ...options), { value });
}

function createField([name, info]: [FieldName, SettingInfo]): Field {
  const control = createControl(info, queryValue(flagOf(name)) ?? "");
  const problem = element("span", { className: "problem", id: `${name}-problem` });
  Object.assign(control, { name, ariaLabel: settingLabel(name) });
  control.setAttribute("aria-describedby", problem.id);
  const label = element(
    "label",
    { className: "field", title: sentence(info.help) },
    settingLabel(name),
    control,
    problem,
  );
  return { name, info, label, control, problem };
}

/** One field for each of the engine's settings, mirrored in the URL. */
export class SettingsForm {
  private readonly form = byId<HTMLFormElement>("settings");
  private readonly fields = [...FIELDS].map(createField);
  private readonly fileFields = [...this.form.querySelectorAll(".file-field")].map((field) => ({
    picker: field.querySelector("input")!,
    remove: field.querySelector("button")!,
  }));

  constructor(onChange: () => void) {
    const rank = ({ name }: Field): number => EVERYDAY.indexOf(name);
    for (const field of this.fields.toSorted((a, b) => rank(a) - rank(b))) {
      const group = byId(`${groupOf(field)}-settings`);
      group.append(field.label);
      if (field.control.value && group instanceof HTMLDetailsElement) group.open = true;
    }
    this.form.oninput = () => {
      this.refresh();
      onChange();
    };
    this.form.onsubmit = (event) => event.preventDefault();
    byId("reset").onclick = () => {
      for (const control of this.form.querySelectorAll<Field["control"]>("input, select")) control.value = "";
      this.form.dispatchEvent(new Event("input"));
    };
    for (const { remove, picker } of this.fileFields) {
      remove.onclick = () => this.clearFile(picker.id as FileFieldName);
    }
    this.refresh();
  }

  file(name: FileFieldName): File | undefined {
    return byId<HTMLInputElement>(name).files?.[0];
  }

  clearFile(name: FileFieldName): void {
    byId<HTMLInputElement>(name).value = "";
    this.form.dispatchEvent(new Event("input"));
  }

  /** The valid settings that the user has set. */
  get choices(): Choices {
    return readChoices(this.texts).choices;
  }

  /** Throws for the first field with a problem, after moving the focus there. */
  check(): void {
    const { problems } = readChoices(this.texts);
    const field = this.fields.find(({ name }) => problems[name]);
    if (!field) return;
    field.control.closest("details")?.setAttribute("open", "");
    field.control.focus();
    throw new Error(`${settingLabel(field.name)} ${problems[field.name]}`);
  }

  private get texts(): Texts {
    return Object.fromEntries(this.fields.map(({ name, control }) => [name, control.value]));
  }

  private refresh(): void {
    const { texts } = this;
    const { choices, problems } = readChoices(texts);
    for (const { name, info, label, control, problem } of this.fields) {
      label.hidden = !applies(info, texts);
      control.ariaInvalid = String(name in problems);
      setText(problem, sentence(problems[name] ?? ""));
      if (control instanceof HTMLInputElement)
        control.placeholder = String(defaultOf(info, texts) ?? "auto").slice(0, 8);
    }
    for (const { remove, picker } of this.fileFields) remove.hidden = !picker.value;
    setQueryValues(Object.fromEntries(this.fields.map(({ name }) => [flagOf(name), choices[name]])));
  }
}
