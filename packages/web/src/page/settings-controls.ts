import { queryValue } from "./address.js";
import { element, setText } from "./dom.js";
import { defaultOf, type FieldInfo, type FieldName, flagOf, labelOf, type Texts } from "./settings-fields.js";
import { BACKEND_TITLES, sentence } from "./words.js";

/** The default's option has a blank value, like an empty text field. */
function createControl(info: FieldInfo, text: string): Field["control"] {
  if (info.type !== "choice" && info.type !== "boolean") {
    const inputMode = info.type === "text" ? "text" : "decimal";
    return element("input", { type: "text", inputMode, autocomplete: "off", spellcheck: false, value: text });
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

/** One setting's control, with a sentence on what it does. It starts with the value in the URL. */
export class Field {
  readonly control: HTMLInputElement | HTMLSelectElement;
  readonly label: HTMLElement;
  private readonly help: HTMLElement;
  private readonly problem: HTMLElement;

  constructor(
    readonly name: FieldName,
    readonly info: FieldInfo,
  ) {
    const title = labelOf(name);
    this.problem = element("span", { className: "problem", id: `${name}-problem` });
    this.help = element("span", { className: "help", id: `${name}-help` });
    this.control = Object.assign(createControl(info, queryValue(flagOf(name)) ?? ""), { name, ariaLabel: title });
    this.control.setAttribute("aria-describedby", `${this.problem.id} ${this.help.id}`);
    this.label = element("label", { className: "field" }, title, this.control, this.problem, this.help);
  }

  show(texts: Texts, problem?: string): void {
    const { info, control } = this;
    const chosen = control.value || String(info.default);
    const meaning = info.type === "choice" && info.choices.includes(chosen) && info.meanings?.[chosen];
    const title = control instanceof HTMLSelectElement && control.selectedOptions[0]?.text;
    setText(this.help, sentence(info.help) + (meaning ? ` ${sentence(`${title}: ${meaning}`)}` : ""));
    control.ariaInvalid = String(problem !== undefined);
    setText(this.problem, problem ? sentence(problem) : "");
    if (control instanceof HTMLInputElement) control.placeholder = String(defaultOf(info, texts) ?? "auto").slice(0, 8);
  }
}
