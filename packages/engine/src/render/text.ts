const SIGNIFICANT_DIGITS = 4;
const SMALLEST_PLAIN = 1e-4;
const LARGEST_PLAIN = 1e15;

/** With `digits`, that many decimals. Without, all whole digits and as many decimals as four significant ones need. */
export function formatNumber(value: number, digits?: number): string {
  if (!Number.isFinite(value)) return "n/a";
  const size = Math.abs(value);
  if (size >= LARGEST_PLAIN || (digits === undefined && size > 0 && size < SMALLEST_PLAIN)) return scientific(value);
  const decimals = digits ?? Math.max(0, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(size || 1)));
  const rounded = size.toFixed(decimals);
  const [whole, fraction] = (digits === undefined ? String(Number(rounded)) : rounded).split(".");
  const sign = value < 0 && Number(rounded) > 0 ? "-" : "";
  return sign + whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

export function scientific(value: number): string {
  return value.toExponential(2).replace(/\.?0*e\+?/, "e");
}

/** Control characters, those that reorder text or break lines, and what XML cannot hold. */
export const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/gu;

export function escapeCodePoint(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** Spells out the characters with which a name could steer a terminal or break a line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCodePoint);
}

/** Safe as content or as a quoted attribute, in HTML and in XML. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `coolingRate` with "-" is `cooling-rate`. */
export function splitWords(name: string, separator: string): string {
  return name.replace(/[A-Z]/g, (capital) => separator + capital.toLowerCase());
}

export function settingText(value: unknown): string {
  return typeof value === "boolean" ? (value ? "yes" : "no") : String(value);
}

/** `coolingRate` is "Cooling rate". */
export function settingLabel(name: string): string {
  return name[0].toUpperCase() + splitWords(name.slice(1), " ");
}
