import { SETTINGS, type Settings } from "../settings.js";

/** The settings that were given, and the default of each other one that the schedule uses, where it is a fixed one. */
export function settingsUsed(given: Settings): Settings {
  const schedule = given.schedule ?? "adaptive";
  // Under a time limit, the time takes the place of the default effort.
  const usesEffort = schedule === "dry-run" || (schedule === "adaptive" && given.timeLimit === undefined);
  const entries = Object.entries(SETTINGS).map(([name, info]) => {
    const fallback = name === "effort" && !usesEffort ? undefined : (info.default ?? info.schedules?.[schedule]);
    return [name, given[name as keyof Settings] ?? fallback];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null));
}
