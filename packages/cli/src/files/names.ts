import { existsSync } from "node:fs";
import type { Design } from "@anneal/engine";

/** A design's name may come from inside its file, so it cannot be trusted as a path. */
export function fileStem(name: string): string {
  return name.replace(/[^\p{L}\p{N}._-]+/gu, "_").replace(/^[.-]/, "_") || "design";
}

export function placementExtension({ format }: Design): string {
  return format === "def" ? ".def" : ".pl";
}

/** `a.pl.gz` tagged "old" is `a.old.pl.gz`, or `a.old2.pl.gz` and so on if that is taken. */
export function unusedName(path: string, tag: string): string {
  const [extension] = /(?<![\\/]|^)\.[^.\\/]+(\.gz)?$|$/.exec(path)!;
  const stem = path.slice(0, path.length - extension.length);
  for (let attempt = 1; ; attempt++) {
    const tagged = `${stem}.${tag}${attempt > 1 ? attempt : ""}${extension}`;
    if (!existsSync(tagged)) return tagged;
  }
}

/** A placement's name after its design, in the current folder. */
export function placementName(design: Design): string {
  return fileStem(design.name) + placementExtension(design);
}

/** A warning for an output whose name promises the other format. */
export function misleadingName(design: Design, path = ""): string | undefined {
  const isDef = placementExtension(design) === ".def";
  if (!(isDef ? /\.(pl|v)(\.gz)?$/i : /\.def(\.gz)?$/i).test(path)) return undefined;
  return isDef
    ? `${path} will hold a DEF, whatever its name; "anneal convert" writes Bookshelf`
    : `${path} will hold a .pl placement, whatever its name: only a DEF or Verilog design is written as DEF`;
}
