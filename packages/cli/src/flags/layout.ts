import type { Design } from "@anneal/engine";
import type { ColourBy } from "@anneal/engine/render";
import { type Command, Option } from "commander";
import { warn } from "../terminal.js";
import { picturePath } from "./values.js";

export interface LayoutFlags {
  layout?: string;
  nets?: boolean;
  congestion?: boolean;
  colourBy?: ColourBy;
}

export const LAYOUT_NEEDS = { nets: ["layout"], congestion: ["layout"], colourBy: ["layout"] };

const COLOURINGS: ColourBy[] = ["position", "wirelength", "type", "occupancy"];

export function warnOfUnusedColouring({ cells }: Design, { colourBy }: LayoutFlags): void {
  if (colourBy === "type" && !cells.siteType?.some((type) => type >= 0))
    warn("--colour-by type gives all cells one colour: the design has no site types");
}

export function addLayoutFlags(command: Command): void {
  const colourBy = new Option(
    "--colour-by <name>",
    "the cells' colours; occupancy is the plain grid of used and free sites",
  );
  command
    .optionsGroup("Pictures:")
    .option("--layout <file>", "draw the placement, as .svg or .png", picturePath)
    .option("--nets", "draw the nets too")
    .option("--congestion", "draw a heat map of the routing congestion in --layout")
    .addOption(colourBy.choices(COLOURINGS));
}
