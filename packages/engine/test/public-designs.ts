// The public circuits and their checker are no part of the repository. Tests use them when they lie beside it.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readDesign } from "../dist/index.js";

const SHARED = fileURLToPath(new URL("../../../../shared", import.meta.url));
export const BENCHMARKS = join(SHARED, "benchmarks");

export const load = (name) => ({ name, data: readFileSync(name) });
const open = async (name, referrer) => load(join(dirname(referrer), name));

export const readPublicDesign = (name) => readDesign(load(join(BENCHMARKS, name)), { open });
export const referenceChecker = async () => (await import(join(SHARED, "tools/check-placement.mjs"))).checkPlacement;
