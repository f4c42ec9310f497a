import { InvalidArgumentError } from "commander";

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
  };
}

/** The engine knows its range. */
export function decimal(text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Expected a number.");
}

/** For a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function isPng(path: string): boolean {
  return /\.png$/i.test(path);
}

export function picturePath(path: string): string {
  if (path === "-" || isPng(path) || /\.svg$/i.test(path)) return path;
  throw new InvalidArgumentError("Expected a name that ends in .svg or .png.");
}
