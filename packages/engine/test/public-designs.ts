// The public circuits are no part of the repository. Tests use them if ANNEAL_BENCHMARKS names their folder.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readDesign } from "../dist/index.js";

export const BENCHMARKS = process.env.ANNEAL_BENCHMARKS ?? "";

export const load = (name) => ({ name, data: readFileSync(name) });
const open = async (name, referrer) => load(join(dirname(referrer), name));

export const readPublicDesign = (name) => readDesign(load(join(BENCHMARKS, name)), { open });
