import { existsSync } from "node:fs";
import type { Design } from "@anneal/engine";

/** A design's name may come from inside its file, so it cannot be trusted as a path. */
export function fileStem(name: string): string {
  return name.replace(/[^\p{L}\p{N}._-]+/gu, "_").replace(/^[.-]/, "_") || "design";
}

export function placementExtension({ format }: Design): string {
  return format === "def" ? ".def" : ".pl";
}

/** Where an interrupted run with no output file leaves its placement: a name that is not yet taken. */
export function rescuePath(design: Design): string {
  for (let attempt = 1; ; attempt++) {
    const path = `${fileStem(design.name)}.interrupted${attempt > 1 ? attempt : ""}${placementExtension(design)}`;
    if (!existsSync(path)) return path;
  }
}
