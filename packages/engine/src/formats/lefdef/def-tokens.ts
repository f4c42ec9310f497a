import { ORIENTATIONS } from "../../design/design.js";
import type { Position } from "./def-file.js";
import { Mark, Tokens } from "./tokens.js";

/** The pieces that DEF's statements have in common. */
export class DefTokens extends Tokens {
  /** Reads the `+` of a statement's next clause, or else its `;`. */
  hasClause(): boolean {
    if (this.acceptMark(Mark.Semicolon)) return false;
    this.expectMark(Mark.Plus, '"+" or ";"');
    return true;
  }

  atClauseEnd(): boolean {
    const code = this.peek();
    return code === Mark.Semicolon || (code === Mark.Plus && !this.atNumber());
  }

  /** Skips a word inside a statement. Without the test, a lost semicolon would swallow the statement after it. */
  skipWord(): void {
    this.skip('";"');
    if (this.isMark(Mark.Minus)) throw this.unexpected('";" before the next statement');
  }

  skipClause(): void {
    while (!this.atClauseEnd()) this.skipWord();
  }

  acceptAny(keywords: readonly string[]): boolean {
    for (let index = 0; index < keywords.length; index++) if (this.accept(keywords[index])) return true;
    return false;
  }

  orientation(): number {
    for (let index = 0; index < ORIENTATIONS.length; index++) if (this.accept(ORIENTATIONS[index])) return index;
    this.skip("an orientation");
    throw this.unexpected(`an orientation (${ORIENTATIONS.join(", ")})`);
  }

  position(): Position {
    const { x, y } = this.point();
    return { x, y, orientation: this.orientation() };
  }
}
