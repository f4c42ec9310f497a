const LINES_PER_BLOCK = 4096;

/** Joins `count` pieces of text a block at a time, so that millions of small strings are never alive together. */
export function concatenate(count: number, piece: (index: number) => string): string {
  const blocks: string[] = [];
  for (let from = 0; from < count; from += LINES_PER_BLOCK) {
    const block = new Array<string>(Math.min(LINES_PER_BLOCK, count - from));
    for (let i = 0; i < block.length; i++) block[i] = piece(from + i);
    blocks.push(block.join(""));
  }
  return blocks.join("");
}
