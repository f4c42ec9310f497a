import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

const LENGTH_COLUMNS = ["best_known", "prototype", "coloquinte", "textbook"];

function readTargets(folder) {
  const lines = readFileSync(join(folder, "targets.tsv"), "utf8").trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split("\t"));
  return rows.map((row) => {
    const field = (name) => row[header.indexOf(name)];
    const targets = LENGTH_COLUMNS.map((name) => [name, Number(field(name))]).filter(([, length]) => length > 0);
    return {
      name: basename(field("design")).split(".")[0],
      set: field("set"),
      path: join(folder, field("design")),
      targets: Object.fromEntries(targets),
    };
  });
}

function knownOptimum(tools, name, side, scratch) {
  const path = join(scratch, `${name}.txt`);
  const file = openSync(path, "w");
  const { status, stderr } = spawnSync(process.execPath, [join(tools, "known-optimum.mjs"), side], {
    stdio: ["ignore", file, "pipe"],
  });
  closeSync(file);
  if (status !== 0) throw new Error(`known-optimum.mjs failed: ${stderr}`);
  return { name, set: "known optimum", path, targets: { optimum: Number(stderr) } };
}

/** Each design is { name, set, path, targets }, where `targets` holds the wirelengths to compare with. */
export function selectDesigns(folder, tools, names, scratch) {
  const listed = readTargets(folder);
  if (names.length === 0) return listed;
  const selected = [...new Set(names)].flatMap((name) => {
    const side = /^optimum-(\d+)$/.exec(name)?.[1];
    if (side) return [knownOptimum(tools, name, side, scratch)];
    const found = listed.filter((design) => design.set === name || design.name === name);
    if (found.length === 0) throw new Error(`targets.tsv has no set or design named ${name}`);
    return found;
  });
  return [...new Set(selected)];
}
