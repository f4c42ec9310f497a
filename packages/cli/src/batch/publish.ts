import type { Outputs } from "../files/outputs.js";
import { jsonLine, print } from "../terminal.js";
import type { TableMaker } from "./context.js";
import { type BatchFlags, type TableFormat, tableFormat } from "./flags.js";
import type { RunRecord } from "./records.js";

/** Writes the table to each `--output` and prints it. */
export async function publish(
  records: RunRecord[],
  table: TableMaker,
  flags: BatchFlags,
  outputs: Outputs,
): Promise<void> {
  const inFormat = async (format: TableFormat): Promise<string | Uint8Array> =>
    format === "jsonl"
      ? records.map(jsonLine).join("")
      : (await import("./table-writers.js")).TABLE_WRITERS[format](table(format === "csv"));

  for (const path of flags.output ?? []) await outputs.write(path, () => inFormat(tableFormat(path)));
  const alreadyPrinted = flags.format === "jsonl" && !flags.merge;
  if (!alreadyPrinted) print(await inFormat(flags.format));
}
