/**
 * `*` stands for any text, and `?` for one character, as does DEF's `%` if `hasPercent`. Brackets are plain text, as
 * they belong to bus bits. A regular expression could take exponential time.
 */
export function matchesWildcards(pattern: string, name: string, hasPercent = false): boolean {
  let [inPattern, inName] = [0, 0];
  let [afterStar, starEnd] = [-1, 0];
  while (inName < name.length) {
    const wanted = pattern[inPattern];
    if (wanted === "*") {
      afterStar = ++inPattern;
      starEnd = inName;
    } else if (wanted === name[inName] || wanted === "?" || (wanted === "%" && hasPercent)) {
      inPattern++;
      inName++;
    } else if (afterStar < 0) return false;
    else {
      inPattern = afterStar;
      inName = ++starEnd;
    }
  }
  while (pattern[inPattern] === "*") inPattern++;
  return inPattern === pattern.length;
}
