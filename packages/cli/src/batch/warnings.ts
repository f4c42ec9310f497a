import { warn } from "../terminal.js";

/** Prints each warning once for a design, also where its figures differ from run to run. */
export function warningPrinter(hasSeveralDesigns: boolean): (file: string, warnings: string[]) => void {
  const printed = new Set<string>();
  const patterns = new Set<string>();
  return (file, warnings) => {
    const patternOf = (warning: string): string => `${file}\n${warning.replace(/\d[\d,.]*/g, "")}`;
    for (const warning of warnings.filter((each) => !patterns.has(patternOf(each)))) {
      // Those about a line of a file, or about a flag, need no design's name, and so are the same for all designs.
      const standsAlone = !hasSeveralDesigns || /^--|^.+?:\d+: /.test(warning);
      const message = standsAlone ? warning : `${file}: ${warning}`;
      if (!printed.has(message)) warn(message);
      printed.add(message);
    }
    for (const warning of warnings) patterns.add(patternOf(warning));
  };
}
