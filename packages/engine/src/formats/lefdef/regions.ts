import { NONE, type Region } from "../../design/design.js";
import { someNames } from "../text/messages.js";
import { NOT_FOUND } from "../text/name-table.js";
import { matchesWildcards } from "../text/wildcards.js";
import { type Context, offsetOf, Role } from "./context.js";
import { NameIndex, plainSpelling } from "./names.js";

const WILDCARD = /[*%?]/;

export interface Regions {
  regions: Region[];
  /** For each component, an index into `regions`, or `NONE`. */
  regionOf: Int32Array;
}

/** The fences, and the plain regions that have a movable member. Nothing if there are none. */
export function buildRegions(context: Context): Regions | undefined {
  const { def, role, warn } = context;
  if (def.regions.length + def.groups.length + def.components.regions.size === 0) return undefined;
  const declaredOf = assignMembers(context).map((region, component) =>
    role[component] === Role.Fixed || role[component] === Role.Cover ? NONE : region,
  );
  const guides = def.regions.filter(({ type }) => type === "GUIDE");
  if (guides.length > 0) warn(guides[0].at, `guide regions are not followed: ${someNames(guides)}`);

  const withMembers = new Set(declaredOf);
  const regions: Region[] = [];
  const renumbered = def.regions.map(({ name, rects, type }, index) => {
    const counts = type === "FENCE" || (type === undefined && withMembers.has(index));
    return counts ? regions.push({ name, rects, isFence: type === "FENCE" }) - 1 : NONE;
  });
  if (regions.length === 0) return undefined;
  return { regions, regionOf: declaredOf.map((region) => (region === NONE ? NONE : renumbered[region])) };
}

/** The more exact assignment wins: a wildcard, then a name in a group, then the component's own clause. */
function assignMembers(context: Context): Int32Array {
  const { def, role, componentNames, error, warn } = context;
  const indexOf = new NameIndex<number>();
  def.regions.forEach(({ name }, index) => indexOf.add(name, index));
  const regionNamed = (name: string, at: number): number => {
    const index = indexOf.get(name);
    if (index === undefined) throw error(at, `region ${name} is not in REGIONS`);
    return index;
  };
  const members = def.groups.flatMap(({ at, members, region }) =>
    region === undefined ? [] : members.map((name) => ({ at, name, region: regionNamed(region, at) })),
  );
  const isPattern = ({ name }: { name: string }): boolean =>
    WILDCARD.test(name) && componentNames.findExactly(name) === NOT_FOUND;

  const regionOf = new Int32Array(role.length).fill(NONE);
  const unmatched: typeof members = [];
  const patterns = members.filter(isPattern);
  const names = patterns.length > 0 ? Array.from(role, (_, index) => plainSpelling(componentNames.nameOf(index))) : [];
  for (const member of patterns) {
    const pattern = plainSpelling(member.name);
    let isMatched = false;
    names.forEach((name, component) => {
      if (!matchesWildcards(pattern, name, true)) return;
      regionOf[component] = member.region;
      isMatched = true;
    });
    if (!isMatched) unmatched.push(member);
  }
  for (const member of members.filter((other) => !isPattern(other))) {
    const component = componentNames.find(member.name);
    if (component === NOT_FOUND) unmatched.push(member);
    else regionOf[component] = member.region;
  }
  for (const [component, name] of def.components.regions) {
    regionOf[component] = regionNamed(name, offsetOf(context, component));
  }
  if (unmatched.length > 0)
    warn(unmatched[0].at, `these members of groups match no component: ${someNames(unmatched)}`);
  return regionOf;
}
