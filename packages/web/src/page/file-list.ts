import type { FileKind } from "@anneal/engine";
import type { HeldFile } from "../placer/messages.js";
import { byId, closeButton, element, replaceIfChanged } from "./dom.js";

const NEEDS: Partial<Record<FileKind, string>> = {
  lef: "LEF files",
  def: "a DEF",
  verilog: "a Verilog netlist",
};

/** Lists the user's files, each with a button to let it go. */
export function showFiles(files: HeldFile[], keepOnly: (files: HeldFile[]) => unknown): void {
  const item = (held: HeldFile): HTMLElement => {
    const remove = closeButton(`Remove ${held.file.name}`, () => keepOnly(files.filter((other) => other !== held)));
    return element("li", { title: held.description }, element("span", {}, held.file.name), remove);
  };
  byId("held").hidden = files.length === 0;
  byId("held-files").replaceChildren(...files.map(item));
  byId("clear-files").onclick = () => keepOnly([]);
}

export function missingWords(missing: FileKind[]): string {
  const list = new Intl.ListFormat("en-GB", { type: missing.includes("def") ? "disjunction" : "conjunction" });
  return `Still needed: ${list.format(missing.map((kind) => NEEDS[kind] ?? `the .${kind} file`))}.`;
}

/** `reason` is the reader's own message, with file and line. */
export function showMissing(words?: string, reason = ""): void {
  replaceIfChanged(byId("missing"), words ? [element("strong", {}, words), ` ${reason}`] : []);
}
