import { SETTINGS } from "@anneal/engine";
import { warn } from "../terminal.js";

/** Warnings about a line of a file, a setting or a schedule are clear without a design's name. */
function needsDesign(warning: string): boolean {
  return !/^.+?:\d+: |^the \S+ schedule /.test(warning) && !Object.hasOwn(SETTINGS, warning.split(" ")[0]);
}

/** Prints each warning once for a design, also where its figures differ from run to run. */
export function warningPrinter(hasSeveralDesigns: boolean): (file: string, warnings: string[]) => void {
  const printed = new Set<string>();
  const patterns = new Set<string>();
  return (file, warnings) => {
    const patternOf = (warning: string): string => `${file}\n${warning.replace(/\d[\d,.]*/g, "")}`;
    for (const warning of warnings.filter((each) => !patterns.has(patternOf(each)))) {
      const message = hasSeveralDesigns && needsDesign(warning) ? `${file}: ${warning}` : warning;
      if (!printed.has(message)) warn(message);
      printed.add(message);
    }
    for (const warning of warnings) patterns.add(patternOf(warning));
  };
}
