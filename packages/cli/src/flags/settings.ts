import { type ScheduleName, SETTINGS, type SettingInfo, type Settings, validateSettings } from "@anneal/engine";
import type { Command } from "commander";
import { flagName } from "./names.js";

export type SettingName = keyof Settings;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** Text that is not of the setting's type is kept as it is, so that `validateSettings` can quote it. */
export function parseSetting(name: SettingName, text: string): number | string | boolean {
  const { type } = SETTINGS[name];
  if (type === "boolean" && (text === "true" || text === "false")) return text === "true";
  const isNumber = (type === "number" || type === "integer") && text.trim() !== "" && Number.isFinite(Number(text));
  return isNumber ? Number(text) : text;
}

/** Each with its default, unless the schedule works that out for itself. */
function constantsOf(schedule: string): string {
  const constants = SETTING_NAMES.flatMap((name) => {
    const value = SETTINGS[name].schedules?.[schedule as ScheduleName];
    return value === undefined ? [] : [flagName(name) + (value === null ? "" : `=${Number(value.toPrecision(4))}`)];
  });
  return `\nIts constants: ${constants.join(" ")}`;
}

function describe(info: SettingInfo): string {
  const choices = info.type === "choice" ? `: ${info.choices.join(", ")}` : "";
  return `${info.help}${choices}${info.default === undefined ? "" : ` (default: ${info.default})`}`;
}

/** What the schedules and starts are, and the constants that each schedule takes. */
export function choicesHelp(command: Command): string {
  const help = command.createHelp();
  help.prepareContext({ helpWidth: process.stdout.columns });
  const list = (title: string, info: SettingInfo, more: (choice: string) => string = () => ""): string => {
    const meanings = Object.entries((info.type === "choice" && info.meanings) || {});
    const width = Math.max(...meanings.map(([choice]) => choice.length));
    return [
      title,
      ...meanings.map(([choice, meaning]) => help.formatItem(choice, width, meaning + more(choice), help)),
    ].join("\n");
  };
  return `\n${list("Schedules:", SETTINGS.schedule, constantsOf)}\n\n${list("Starts:", SETTINGS.start)}`;
}

/** Adds a flag for each of the engine's settings. None has a default here: the engine knows them. */
export function addSettingFlags(command: Command, names: SettingName[] = SETTING_NAMES): void {
  for (const name of names) {
    const info = SETTINGS[name];
    const flag = flagName(name);
    command.optionsGroup(info.schedules ? "Constants of the schedules (see below):" : "Settings:");
    if (name === "timingWeight") command.optionsGroup("Timing:");
    if (info.type === "boolean") {
      command.option(flag, describe(info)).option(flag.replace("--", "--no-"), `the opposite of ${flag}`);
    } else {
      const value = info.type === "choice" ? "<name>" : "<n>";
      command.option(`${flag} ${value}`, describe(info), (text) => parseSetting(name, text));
    }
  }
}

/** The settings that the user gave, checked. */
export function givenSettings(flags: Settings): Settings {
  const given = SETTING_NAMES.filter((name) => flags[name] !== undefined);
  const settings = Object.fromEntries(given.map((name) => [name, flags[name]]));
  validateSettings(settings);
  return settings;
}
