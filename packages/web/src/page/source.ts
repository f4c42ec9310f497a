import { placeCommand } from "@anneal/engine/render";
import type { HeldFile, Source } from "../placer/messages.js";
import { mainFile, ofKind } from "./file-set.js";
import type { Choices } from "./settings-fields.js";

const filesOf = (held: HeldFile[]): File[] => held.map(({ file }) => file);
const namesOf = (files: File[]): string[] => files.map(({ name }) => name);

/** What to read. A gate-width table is left out for other formats, and timing until it has both library and clock. */
export function sourceOf(held: HeldFile[], choices: Choices, gateWidths?: File): Source {
  const { maxWidth, utilization, top, clockPeriod, wireRes, wireCap } = choices;
  const liberty = filesOf(ofKind(held, "liberty"));
  const sdc = clockPeriod === undefined ? ofKind(held, "sdc").at(-1)?.file : undefined;
  const isTimed = liberty.length > 0 && (sdc ?? clockPeriod) !== undefined;
  return {
    files: filesOf(held.filter(({ kind }) => kind !== "liberty" && kind !== "sdc")),
    gateWidths: mainFile(held)?.kind === "bench" ? gateWidths : undefined,
    options: { maxWidth, utilization, top },
    timing: isTimed ? { liberty, sdc, clockPeriod, wireRes, wireCap } : undefined,
  };
}

/** What keeps timing off, if the user has given a part of it. */
export function timingNeeds(held: HeldFile[], { timing }: Source): string | undefined {
  if (timing || ofKind(held, "liberty", "sdc").length === 0) return undefined;
  const needs = ofKind(held, "liberty").length > 0 ? "an SDC file, or a clock period in the settings" : "Liberty files";
  return `Still needed for timing: ${needs}.`;
}

/** The command names the main file; it finds a Bookshelf design's other parts by itself. Several Verilog files are piped in. */
export function commandFor(held: HeldFile[], { gateWidths, timing }: Source, choices: Choices, start?: File): string {
  const modules = namesOf(filesOf(ofKind(held, "verilog")));
  const files = {
    design: modules.length > 1 ? "-" : (mainFile(held) ?? held[0]).file.name,
    lefs: namesOf(filesOf(ofKind(held, "lef"))),
    gateWidths: gateWidths?.name,
    liberty: timing && namesOf(timing.liberty),
    sdc: timing?.sdc?.name,
    start: start?.name,
  };
  const command = placeCommand(files, start ? { ...choices, start: undefined } : choices);
  const quoted = (design: string): string => placeCommand({ design }, {}).replace("anneal place ", "");
  return modules.length > 1 ? `cat ${modules.map(quoted).join(" ")} | ${command}` : command;
}

/** Equal for equal values, where a file counts by its name and age. */
export function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_, part) => (part instanceof File ? [part.name, part.lastModified] : part));
}
