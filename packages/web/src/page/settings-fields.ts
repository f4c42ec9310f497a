import {
  OptionError,
  type ScheduleName,
  type SettingInfo,
  SETTINGS,
  type Settings,
  validateSettings,
} from "@anneal/engine";
import { splitWords } from "@anneal/engine/render";

/** The engine's settings, and the one option for reading that has a flag of its own. */
export type Choices = Settings & { maxWidth?: number };
export type FieldName = keyof Choices;
/** What is typed in each field; a blank or missing one takes its default. */
export type Texts = Partial<Record<FieldName, string>>;

/** The time limit is left out: with it, the page and its command could give different placements. */
export const FIELDS = new Map(
  Object.entries({
    ...SETTINGS,
    maxWidth: { type: "integer", min: 1, help: "gate netlists: the longest that a row may be, in sites" },
  } satisfies Record<FieldName, SettingInfo>).filter(([name]) => name !== "timeLimit") as [FieldName, SettingInfo][],
);

/** The name in the URL, which is also the command's flag. */
export function flagOf(name: FieldName): string {
  return splitWords(name, "-");
}

function scheduleOf(texts: Texts): ScheduleName {
  return (texts.schedule || SETTINGS.schedule.default) as ScheduleName;
}

/** A schedule's constant is kept in its field but not used while another schedule is chosen. */
export function applies({ schedules }: SettingInfo, texts: Texts): boolean {
  return !schedules || scheduleOf(texts) in schedules;
}

export function defaultOf(info: SettingInfo, texts: Texts): number | string | undefined {
  return info.schedules?.[scheduleOf(texts)] ?? info.default;
}

/** Text that is not of the field's type stays text, for the engine to refuse in its own words. */
function parse({ type }: SettingInfo, text: string): unknown {
  if (type === "boolean") return text === "true" || (text === "false" ? false : text);
  return type === "choice" || Number.isNaN(Number(text)) ? text : Number(text);
}

function problemWith(name: FieldName, value: unknown, texts: Texts): string | undefined {
  if (name === "maxWidth") {
    return Number.isInteger(value) && Number(value) >= 1
      ? undefined
      : `must be a whole number, at least 1, not ${value}`;
  }
  try {
    validateSettings({ ...(FIELDS.get(name)?.schedules && { schedule: scheduleOf(texts) }), [name]: value });
    return undefined;
  } catch (error) {
    if (error instanceof OptionError) return error.reason;
    throw error;
  }
}

export function readChoices(texts: Texts): { choices: Choices; problems: Texts } {
  const choices: Record<string, unknown> = {};
  const problems: Texts = {};
  for (const [name, info] of FIELDS) {
    const text = texts[name]?.trim();
    if (!text || !applies(info, texts)) continue;
    const value = parse(info, text);
    const problem = problemWith(name, value, texts);
    if (problem) problems[name] = problem;
    else choices[name] = value;
  }
  return { choices, problems };
}
