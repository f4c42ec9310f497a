// Which rows each macro may sit in: by its site, and by its supply rails.
import { type Design, MIRROR_Y, NONE, Rail, type Row } from "../../design/design.js";
import { someNames } from "../text/messages.js";
import { type Context, mastersIn, offsetOf, Role } from "./context.js";
import type { Library, Macro, Site } from "./library.js";
import type { Floor, SiteRow } from "./rows.js";

/** A rail lies within this share of a macro's or row's height from its edge. */
export const RAIL_ZONE = 0.2;

export interface SiteNeed {
  siteType: number;
  rail: number;
}

export interface Sites extends Pick<Design, "rows" | "overlayRows" | "siteTypes" | "avoidsOneSiteGaps"> {
  /** For each of the design's macros. */
  needs: SiteNeed[];
}

interface Rails {
  bottom: number;
  top: number;
}

export function buildSites(context: Context, { base, overlay }: Floor): Sites {
  const { library, masters, warn } = context;
  const baseSites = sitesByRoom(base);
  const sites = [...new Set([...baseSites, ...sitesByRoom(overlay)])];
  const withRows = new Set(sites);
  const typeOf = (site: Site): number => (sites.includes(site) ? sites.indexOf(site) : sites.push(site) - 1);
  const rowCells = mastersIn(context, Role.RowCell);
  const siteOf = new Map([...rowCells.keys()].map((macro) => [macro, siteFor(library, macro, withRows, baseSites)]));

  const spanOf = (macro: Macro): number => {
    const own = siteOf.get(macro);
    return macro.height / (own && baseSites.includes(own) ? own : baseSites[0])?.height;
  };
  const hasEvenCells = [...rowCells.keys()].some((macro) => spanOf(macro) % 2 === 0);
  const rowRails = new Map(
    baseSites.map((site) => [
      site,
      usualRails(library, site, [...rowCells.keys()]) ??
        (hasEvenCells ? usualRails(library, site, library.macros.values()) : undefined),
    ]),
  );

  const upsideDown: Macro[] = [];
  const needs = masters.map((macro): SiteNeed => {
    if (!rowCells.has(macro)) return { siteType: NONE, rail: Rail.Unknown };
    const site = siteOf.get(macro);
    const { bottom, top } = railsOf(library, macro);
    const usual = rowRails.get(site ?? baseSites[0]);
    if (spanOf(macro) % 2 === 1 && usual && bottom === usual.top && top === usual.bottom) upsideDown.push(macro);
    const rail = spanOf(macro) % 2 === 0 && bottom === top ? bottom : Rail.Unknown;
    return { siteType: site ? typeOf(site) : NONE, rail };
  });
  if (upsideDown.length > 0) {
    const message = "these macros have power and ground the other way up, and their rails are not matched to the rows'";
    warn(offsetOf(context, rowCells.get(upsideDown[0])!), `${message}: ${someNames(upsideDown)}`);
  }

  const toRow = ({ x, y, height, pitch, sites, orientation, site }: SiteRow): Row => {
    const rails = rowRails.get(site);
    const rail = (orientation! & MIRROR_Y ? rails?.top : rails?.bottom) ?? Rail.Unknown;
    return { x, y, height, pitch, sites, orientation, siteType: typeOf(site), rail };
  };
  return {
    rows: base.map(toRow),
    ...(overlay.length > 0 && { overlayRows: overlay.map(toRow) }),
    siteTypes: sites.map(({ name }) => name),
    avoidsOneSiteGaps: base.length > 0 && !hasOneSiteMacro(context, baseSites),
    needs,
  };
}

/** The sites of the rows, the one with the most room first. */
function sitesByRoom(rows: SiteRow[]): Site[] {
  const room = new Map<Site, number>();
  for (const { site, sites } of rows) room.set(site, (room.get(site) ?? 0) + sites * site.width * site.height);
  return [...room.keys()].sort((a, b) => room.get(b)! - room.get(a)!);
}

/** Nothing if any row will do. A site that has no rows makes the design unplaceable, but it can still be checked. */
function siteFor(library: Library, macro: Macro, withRows: Set<Site>, baseSites: Site[]): Site | undefined {
  const own = library.sites.get(macro.site ?? "");
  if (own && withRows.has(own)) return own;
  const fitting = baseSites.filter(({ height }) => macro.height % height === 0);
  // Floorplans often lack the rows of a double-height site, whose cells then span the ordinary rows.
  if (own) return fitting.find(({ height }) => height < macro.height) ?? own;
  if (baseSites.every(({ height }) => height === baseSites[0].height)) return undefined;
  return fitting.find(({ height }) => height === macro.height) ?? fitting[0];
}

/** The supplies whose shapes lie lowest and highest. Wells are no rails, so only routing layers count. */
function railsOf({ layers }: Library, { pins, height }: Macro): Rails {
  const shapes = pins
    .values()
    .flatMap(({ rail, shapes }) =>
      rail === Rail.Unknown
        ? []
        : shapes
            .filter(({ layer }) => layers.length === 0 || layers.some(({ name }) => name === layer))
            .map((shape) => ({ rail, middle: shape.y + shape.height / 2 })),
    );
  shapes.sort((a, b) => a.middle - b.middle);
  const [lowest, highest] = [shapes.at(0), shapes.at(-1)];
  return {
    bottom: lowest && lowest.middle < height * RAIL_ZONE ? lowest.rail : Rail.Unknown,
    top: highest && highest.middle > height * (1 - RAIL_ZONE) ? highest.rail : Rail.Unknown,
  };
}

/** The rails of most of the site's one-row macros, which are those of an N row. */
function usualRails(library: Library, site: Site, macros: Macro[]): Rails | undefined {
  const isOfSite = (macro: Macro): boolean => (library.sites.get(macro.site ?? "") ?? site) === site;
  const all = macros
    .filter((macro) => macro.height === site.height && isOfSite(macro))
    .map((macro) => railsOf(library, macro))
    .filter(({ bottom, top }) => bottom !== top && bottom !== Rail.Unknown && top !== Rail.Unknown);
  return all.find((rails) => 2 * all.filter(({ bottom }) => bottom === rails.bottom).length >= all.length);
}

/** OpenROAD's checker fails a gap of one site unless the library has a core macro that is one site wide. */
function hasOneSiteMacro({ library, masters }: Context, baseSites: Site[]): boolean {
  const fillsOneSite = ({ classes: [type = "CORE", subtype = ""], site, width }: Macro): boolean => {
    const own = library.sites.get(site ?? "");
    const isCore = type === "CORE" || (type === "ENDCAP" && !/^(TOP|BOTTOM)(LEFT|RIGHT)$/.test(subtype));
    return isCore && own !== undefined && !own.isPad && own.width === width;
  };
  return (
    masters.some(fillsOneSite) || baseSites.some(({ width }) => library.macros.withWidth(width).some(fillsOneSite))
  );
}
