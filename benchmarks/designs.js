import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LEAST_SIDE, writeKnownOptimum } from "./generate/known-optimum.js";
import { LEAST_TAP_PITCH, writeTapped } from "./generate/tapped.js";
import { check } from "./measure.js";

const PUBLIC = JSON.parse(readFileSync(new URL("./references.json", import.meta.url), "utf8"));
const GENERATED = {
  optimum: ["optimum-100", "optimum-316"],
  taps: ["taps-5000-60-60", "taps-5000-80-30", "taps-5000-98-24", "taps-25000-90-40"],
};

export const SETS = { generated: Object.keys(GENERATED), public: [...new Set(PUBLIC.designs.map(({ set }) => set))] };

function generate(name, folder) {
  const [set, ...figures] = name.split("-");
  const design = { name, set, lefs: [], flags: [] };
  if (set === "optimum") {
    const side = Number(figures[0]);
    if (side < LEAST_SIDE) throw new Error(`${name}: the side must be at least ${LEAST_SIDE}`);
    return { ...design, ...writeKnownOptimum(folder, name, side) };
  }
  const [cells, percent, tapPitch] = figures.map(Number);
  if (cells < 1 || percent < 1 || percent > 100 || tapPitch < LEAST_TAP_PITCH)
    throw new Error(`${name}: needs a cell, a fill of 1 to 100%, and taps at least ${LEAST_TAP_PITCH} sites apart`);
  Object.assign(design, writeTapped(folder, name, cells, percent / 100, tapPitch));
  const { legal, hpwl } = check(design, design.planted);
  if (!legal) throw new Error(`${name}: the planted layout is not legal`);
  return { ...design, references: { planted: hpwl } };
}

/** Nothing, with a note, if the folder lacks one of the design's files. */
function locate({ name, set, file, library, flags = [], from, hpwl }, folder) {
  const files = [file, ...(PUBLIC.libraries[library] ?? [])];
  const paths = files.map((each) => [each, `${each}.gz`].map((name) => join(folder, name)).find(existsSync));
  if (!paths.includes(undefined)) return { name, set, path: paths[0], lefs: paths.slice(1), flags, references: hpwl };
  console.error(`skipped ${name}: no ${files[paths.indexOf(undefined)]}; see ${PUBLIC.origins[from].repositories[0]}`);
  return undefined;
}

/**
 * Each design is { name, set, path, lefs, flags, references }, where `references` holds the wirelengths to compare
 * with. `folder` holds the public circuits, and generated ones are written to `scratch`.
 */
export function selectDesigns(names, folder, scratch) {
  const asked = names.length > 0 ? names : [...SETS.generated, ...(folder ? SETS.public : [])];
  const chosen = asked
    .flatMap((name) => (SETS.generated.includes(name) ? GENERATED[name] : [name]))
    .flatMap((name) => {
      if (/^(optimum-\d+|taps-\d+-\d+-\d+)$/.test(name)) return [name];
      const found = PUBLIC.designs.filter((design) => design.set === name || design.name === name);
      if (found.length === 0) throw new Error(`${name} is no folder, set or design; try --help`);
      if (!folder) throw new Error(`${name} is public; give the folder that holds its files first`);
      return found;
    });
  const designs = [...new Set(chosen)].flatMap(
    (each) => (typeof each === "string" ? generate(each, scratch) : locate(each, folder)) ?? [],
  );
  if (designs.length === 0) throw new Error(`${folder} holds none of these designs`);
  return designs;
}
