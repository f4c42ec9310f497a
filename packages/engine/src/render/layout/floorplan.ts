import { type Design, NONE, type Rect, type Row } from "../../design/design.js";
import type { Paint } from "../picture/picture.js";
import { typeColour } from "./colours.js";
import { rowBox } from "./geometry.js";

/** Areas of one kind, which share a paint and an entry in the legend. */
export interface FloorplanLayer {
  label: string;
  paint: Paint;
  boxes: Rect[];
  /** Outlines are drawn over the cells. The other layers are filled, over the rows and under the cells. */
  isOutline?: boolean;
  /** One for each box; empty where another box already bears the name. */
  names?: string[];
}

export const ROW_PAINT: Paint = { colour: "#e9ecf0" };
const BLOCKAGE_PAINT: Paint = { colour: "#8a6a55" };
const SOFT_BLOCKAGE_PAINT: Paint = { ...BLOCKAGE_PAINT, opacity: 0.35 };
const FENCE_PAINT: Paint = { colour: "#d1123f" };
const REGION_PAINT: Paint = { colour: "#0b7a55" };
/** A free site has the colour of its type's cells, but paler. */
const SITE_OPACITY = 0.18;

/** The site types, blockages, fences and regions that the design has, in the order of drawing. */
export function floorplanLayers(design: Design): FloorplanLayer[] {
  const layers: FloorplanLayer[] = [
    ...siteLayers(design),
    { label: "Soft or partial blockages", paint: SOFT_BLOCKAGE_PAINT, boxes: design.densityLimits ?? [] },
    { label: "Blockages", paint: BLOCKAGE_PAINT, boxes: design.blockages },
    { label: "Regions", paint: REGION_PAINT, ...regionOutlines(design, false) },
    { label: "Fences", paint: FENCE_PAINT, ...regionOutlines(design, true) },
  ];
  return layers.filter(({ boxes }) => boxes.length > 0);
}

/** Whether types change along the rows, as on a typed grid. */
export function hasTypedSites({ rows }: Design): boolean {
  return rows.some(({ siteType }) => typeof siteType === "object");
}

function regionOutlines({ regions = [] }: Design, fences: boolean): Omit<FloorplanLayer, "label" | "paint"> {
  const chosen = regions.filter(({ isFence }) => isFence === fences);
  return {
    boxes: chosen.flatMap(({ rects }) => rects),
    names: chosen.flatMap(({ name, rects }) => rects.map((_, index) => (index === 0 ? name : ""))),
    isOutline: true,
  };
}

/** None where all sites are alike. */
function siteLayers({ rows, siteTypes = [] }: Design): FloorplanLayer[] {
  const layers = siteTypes.map((name, type): FloorplanLayer => {
    return { label: `${name} sites`, paint: { colour: typeColour(type), opacity: SITE_OPACITY }, boxes: [] };
  });
  for (const row of rows) for (const [type, box] of runsOfOneType(row)) layers[type]?.boxes.push(box);
  return layers.filter(({ boxes }) => boxes.length > 0).length > 1 ? layers : [];
}

function* runsOfOneType(row: Row): Generator<[type: number, box: Rect]> {
  const { siteType = NONE, x, pitch, sites } = row;
  if (typeof siteType === "number") return yield [siteType, rowBox(row)];
  for (let first = 0, end = 1; first < sites; end++) {
    if (end < sites && siteType[end] === siteType[first]) continue;
    yield [siteType[first], rowBox({ ...row, x: x + first * pitch, sites: end - first })];
    first = end;
  }
}
