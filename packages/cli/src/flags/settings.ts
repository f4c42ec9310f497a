import { SETTINGS, type SettingInfo, type Settings, validateSettings } from "@anneal/engine";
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

function describe(info: SettingInfo): string {
  const choices = info.type === "choice" ? `: ${info.choices.join(", ")}` : "";
  const defaults = Object.entries(info.schedules ?? {}).map(([schedule, value]) =>
    value === null ? schedule : `${schedule}: ${Number(value.toPrecision(4))}`,
  );
  if (info.default !== undefined) defaults.push(`default: ${info.default}`);
  return `${info.help}${choices}${defaults.length ? ` (${defaults.join(", ")})` : ""}`;
}

/** Adds a flag for each of the engine's settings. None has a default here: the engine knows them. */
export function addSettingFlags(command: Command, names: SettingName[] = SETTING_NAMES): void {
  for (const name of names) {
    const info = SETTINGS[name];
    const flag = flagName(name);
    command.optionsGroup(info.schedules ? "Schedule constants:" : "Settings:");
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
