import cellsUrl from "../../../../examples/lefdef/cells.lef?url";
import libertyUrl from "../../../../examples/lefdef/cells.lib?url";
import designUrl from "../../../../examples/lefdef/design.def?url";
import sdcUrl from "../../../../examples/lefdef/design.sdc?url";
import techUrl from "../../../../examples/lefdef/tech.lef?url";
import filterUrl from "../../../../examples/macros.def?url";
import meshUrl from "../../../../examples/mesh.txt?url";
import multiplierUrl from "../../../../examples/multiplier8.bench?url";
import tinyGridUrl from "../../../../examples/tiny-grid.txt?url";
import typedGridUrl from "../../../../examples/typed-grid.txt?url";
import type { Texts } from "./settings-fields.js";

export interface Example {
  title: string;
  /** The address of each file, by its path in the repository. */
  files: Record<string, string>;
}

export const DEFAULT_EXAMPLE = "multiplier";

/** For a first visit: annealing alone, from so hot that order grows all through the run. */
export const DEMO_SETTINGS: Texts = { start: "random", startFactor: "25" };

const LEFS = { "examples/lefdef/tech.lef": techUrl, "examples/lefdef/cells.lef": cellsUrl };

export const EXAMPLES = new Map<string, Example>([
  ["multiplier", { title: "8-bit multiplier (.bench)", files: { "examples/multiplier8.bench": multiplierUrl } }],
  ["mesh", { title: "Mesh (grid)", files: { "examples/mesh.txt": meshUrl } }],
  ["tiny", { title: "Tiny circuit (grid)", files: { "examples/tiny-grid.txt": tinyGridUrl } }],
  ["typed", { title: "Mesh on typed sites (grid)", files: { "examples/typed-grid.txt": typedGridUrl } }],
  [
    "chip",
    {
      title: "Chip with timing (LEF/DEF)",
      files: {
        "examples/lefdef/design.def": designUrl,
        ...LEFS,
        "examples/lefdef/cells.lib": libertyUrl,
        "examples/lefdef/design.sdc": sdcUrl,
      },
    },
  ],
  ["macros", { title: "Macros and a fence (LEF/DEF)", files: { "examples/macros.def": filterUrl, ...LEFS } }],
]);

/** The files are named by their paths, so that the equivalent command runs in a checkout. */
export function fetchExample({ files }: Example): Promise<File[]> {
  return Promise.all(
    Object.entries(files).map(async ([path, url]) => {
      const response = await fetch(url);
      if (!response.ok) throw new Error(`${path}: the server answered ${response.status}`);
      return new File([await response.blob()], path);
    }),
  );
}
