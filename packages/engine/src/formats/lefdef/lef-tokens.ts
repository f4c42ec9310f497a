import type { Size } from "../../design/geometry.js";
import type { TextFile } from "../text/decode.js";
import { Mark, Tokens } from "./tokens.js";

const READ_STATEMENTS = new Set("MACRO SITE CLASS SIZE SYMMETRY ORIGIN PIN USE PORT RECT POLYGON PATH END".split(" "));

/** The pieces that LEF's blocks have in common. */
export class LefTokens extends Tokens {
  constructor(
    file: TextFile,
    readonly unitsPerMicron: number,
  ) {
    super(file);
  }

  /** The keyword of a block's next statement, or nothing once its END is read. */
  statement(block: string, name?: string): string | undefined {
    while (this.acceptMark(Mark.Semicolon));
    const keyword = this.keyword(`END of ${block}`);
    if (keyword === "MACRO") throw this.unexpected(`END of ${block}`);
    if (keyword !== "END") return keyword;
    if (name !== undefined) this.expect(name.toUpperCase(), `END ${name}`);
    return undefined;
  }

  /** The rest of a statement. A lost semicolon must not swallow the statement on the next line. */
  words(): string[] {
    const words: string[] = [];
    while (!this.acceptMark(Mark.Semicolon)) {
      const word = this.keyword('";"');
      if (READ_STATEMENTS.has(word) && this.startsLine()) throw this.unexpected('";"');
      words.push(word);
    }
    return words;
  }

  /** Rounding to the database grid undoes the error of decimal fractions such as 0.46. */
  toUnits(microns: number): number {
    return Math.round(microns * this.unitsPerMicron);
  }

  size(): Size {
    const width = this.toUnits(this.number("a width"));
    this.expect("BY");
    const height = this.toUnits(this.number("a height"));
    this.expectMark(Mark.Semicolon);
    if (width < 0 || height < 0) throw this.error("a SIZE cannot be negative");
    return { width, height };
  }
}
