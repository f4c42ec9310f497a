const PREFIXES: Record<string, number> = { f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6, m: 1e-3, "": 1, k: 1e3 };

export const FEMTO = PREFIXES.f;

/** The size of a unit such as "10ps" or "pF" in the base unit, here "s" or "f". Nothing if it is no such unit. */
export function sizeOfUnit(text: string, base: string): number | undefined {
  const parts = new RegExp(`^([\\d.]+(?:e[+-]?\\d+)?)?([fpnumk]?)${base}$`).exec(text.replace(/\s/g, "").toLowerCase());
  const size = parts ? Number(parts[1] ?? 1) * PREFIXES[parts[2]] : NaN;
  return size >= 1e-21 && size <= 1e9 ? size : undefined;
}

/** Such as "ns" or "10ps". */
export function timeUnitName(seconds: number): string {
  const prefix = ["", "m", "u", "n", "p"].find((prefix) => seconds > 0.999 * PREFIXES[prefix]) ?? "f";
  const count = Number((seconds / PREFIXES[prefix]).toPrecision(6));
  return `${count === 1 ? "" : count}${prefix}s`;
}
