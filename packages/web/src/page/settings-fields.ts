import {
  type FileKind,
  OptionError,
  type ScheduleName,
  type SettingInfo,
  SETTINGS,
  type Settings,
  validateSettings,
} from "@anneal/engine";
import { settingLabel, splitWords } from "@anneal/engine/render";

/** The options for reading that have flags of their own. */
interface ReadingChoices {
  maxWidth?: number;
  utilization?: number;
  top?: string;
  clockPeriod?: number;
  wireRes?: number;
  wireCap?: number;
}

export type Choices = Settings & ReadingChoices;
export type FieldName = keyof Choices;
/** What is typed in each field; a blank or missing one takes its default. */
export type Texts = Partial<Record<FieldName, string>>;
export type FieldInfo = (SettingInfo | (Omit<SettingInfo, "type"> & { type: "text" })) & { label?: string };

// prettier-ignore
export const READING_FIELDS: Record<keyof ReadingChoices, FieldInfo> = {
  maxWidth: { type: "integer", min: 1, help: "the longest that a row may be, in sites" },
  utilization: { type: "number", above: 0, max: 1, help: "the share of the rows that the cells will fill, which sets the size of the die" },
  top: { type: "text", label: "Top module", help: "the module to place, if the netlist leaves that open" },
  clockPeriod: { type: "number", above: 0, help: "in the library's unit of time; it takes the place of an SDC file" },
  wireRes: { type: "number", min: 0, label: "Wire resistance", help: "in ohms per micron (default: from the LEF's layers)" },
  wireCap: { type: "number", min: 0, label: "Wire capacitance", help: "in femtofarads per micron (default: from the LEF's layers)" },
};

/** Fields that count only for a design with a file of this kind. For others they keep their text, unused. */
export const NEEDED_KINDS: Partial<Record<string, FileKind>> = {
  maxWidth: "bench",
  areaWeight: "bench",
  utilization: "verilog",
  top: "verilog",
  routability: "lef",
  moveMacros: "def",
  timingWeight: "liberty",
  clockPeriod: "liberty",
  wireRes: "liberty",
  wireCap: "liberty",
};

/** The time limit is left out: with it, the page and its command could give different placements. */
export const FIELDS = new Map(
  Object.entries({ ...SETTINGS, ...READING_FIELDS }).filter(([name]) => name !== "timeLimit") as [
    FieldName,
    FieldInfo,
  ][],
);

/** The name in the URL, which is also the command's flag. */
export function flagOf(name: FieldName): string {
  return splitWords(name, "-");
}

export function labelOf(name: string): string {
  return FIELDS.get(name as FieldName)?.label ?? settingLabel(name);
}

export function settingsOf(choices: Choices): Settings {
  return Object.fromEntries(Object.entries(choices).filter(([name]) => name in SETTINGS));
}

function scheduleOf(texts: Texts): ScheduleName {
  return (texts.schedule || SETTINGS.schedule.default) as ScheduleName;
}

/** Whether the field counts on the chosen schedule, for a design with files of these kinds. */
export function applies(name: FieldName, texts: Texts, kinds: FileKind[]): boolean {
  const { schedules } = FIELDS.get(name)!;
  const needed = NEEDED_KINDS[name];
  return (!schedules || scheduleOf(texts) in schedules) && (!needed || kinds.includes(needed));
}

export function defaultOf(info: FieldInfo, texts: Texts): number | string | undefined {
  return info.schedules?.[scheduleOf(texts)] ?? info.default;
}

/** Text that is not of the field's type stays text, for the engine to refuse in its own words. */
function parse({ type }: FieldInfo, text: string): unknown {
  if (type === "boolean") return text === "true" || (text === "false" ? false : text);
  return type === "choice" || type === "text" || Number.isNaN(Number(text)) ? text : Number(text);
}

/** The engine checks these only as it reads the files, which is too late to mark the field. */
function readingProblem(info: FieldInfo, value: unknown): string | undefined {
  if (info.type !== "number" && info.type !== "integer") return undefined;
  const { type, min = -Infinity, above = -Infinity, max = Infinity } = info;
  const isOfType = type === "integer" ? Number.isInteger(value) : Number.isFinite(value);
  if (isOfType && Number(value) >= min && Number(value) > above && Number(value) <= max) return undefined;
  const bounds = Object.entries({ "at least": min, above, "at most": max }).filter(([, bound]) =>
    Number.isFinite(bound),
  );
  const range = bounds.map((words) => words.join(" ")).join(" and ");
  return `must be ${type === "integer" ? "a whole number" : "a number"}, ${range}, not ${value}`;
}

function problemWith(name: FieldName, info: FieldInfo, value: unknown, texts: Texts): string | undefined {
  if (name in READING_FIELDS) return readingProblem(info, value);
  try {
    validateSettings({ ...(info.schedules && { schedule: scheduleOf(texts) }), [name]: value });
    return undefined;
  } catch (error) {
    if (error instanceof OptionError) return error.reason;
    throw error;
  }
}

export function readChoices(texts: Texts, kinds: FileKind[]): { choices: Choices; problems: Texts } {
  const choices: Record<string, unknown> = {};
  const problems: Texts = {};
  for (const [name, info] of FIELDS) {
    const text = texts[name]?.trim();
    if (!text || !applies(name, texts, kinds)) continue;
    const value = parse(info, text);
    const problem = problemWith(name, info, value, texts);
    if (problem) problems[name] = problem;
    else choices[name] = value;
  }
  return { choices, problems };
}
