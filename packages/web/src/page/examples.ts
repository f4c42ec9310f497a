import cellsUrl from "../../../../examples/lefdef/cells.lef?url";
import designUrl from "../../../../examples/lefdef/design.def?url";
import techUrl from "../../../../examples/lefdef/tech.lef?url";
import meshUrl from "../../../../examples/mesh.txt?url";
import multiplierUrl from "../../../../examples/multiplier8.bench?url";
import tinyGridUrl from "../../../../examples/tiny-grid.txt?url";

export interface Example {
  title: string;
  /** The address of each file, by its path in the repository. */
  files: Record<string, string>;
}

export const DEFAULT_EXAMPLE = "multiplier";

export const EXAMPLES = new Map<string, Example>([
  ["multiplier", { title: "8-bit multiplier (.bench)", files: { "examples/multiplier8.bench": multiplierUrl } }],
  ["mesh", { title: "Mesh (grid)", files: { "examples/mesh.txt": meshUrl } }],
  ["tiny", { title: "Tiny circuit (grid)", files: { "examples/tiny-grid.txt": tinyGridUrl } }],
  [
    "chip",
    {
      title: "Chip with a macro (LEF/DEF)",
      files: {
        "examples/lefdef/design.def": designUrl,
        "examples/lefdef/tech.lef": techUrl,
        "examples/lefdef/cells.lef": cellsUrl,
      },
    },
  ],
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
