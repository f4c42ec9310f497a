import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { causeOf, UsageError } from "../failure.js";

const DESIGN_NAME = /\.(txt|bench|isc|net|netd|aux|def|v)(\.gz)?$/i;
/** Our own DEF results, such as `chip.def.def`, and the text files that travel with benchmarks. */
const NOT_A_DESIGN =
  /\.(def|v)(\.gz)?(\.seed\d+)?(\.previous\d*)?\.def$|^(readme|license|licence|copying|copyright)\b/i;

function designsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith("."))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return designsIn(path);
      return DESIGN_NAME.test(entry.name) && !NOT_A_DESIGN.test(entry.name) ? [path] : [];
    })
    .sort();
}

function expand(path: string): string[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
  try {
    const found = designsIn(path);
    if (found.length === 0) throw new Error("it holds no .txt, .bench, .isc, .net, .netD, .aux, .def or .v file");
    return found;
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${causeOf(error)}`);
  }
}

/** Replaces each folder by the designs in it and below it, which are known by their extensions. */
export function findDesigns(paths: string[]): string[] {
  return [...new Set(paths.flatMap(expand))];
}
