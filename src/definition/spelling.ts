/** The number of insertions, deletions, substitutions and swaps of neighbours, ignoring case. */
export function countSlips(typed: string, meant: string): number {
  const a = typed.toLowerCase();
  const b = meant.toLowerCase();
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = swapped ? twoBack[j - 2]! + 1 : Infinity;
      row.push(Math.min(previous[j]! + 1, row[j - 1]! + 1, substitution, swap));
    }
    twoBack = previous;
    previous = row;
  }
  return previous[b.length]!;
}

/** ` Did you mean "x"?` for the nearest candidate, or nothing if none is near. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  let nearest: string | undefined;
  let fewest = Math.max(2, typed.length / 3) + 1;
  for (const candidate of candidates) {
    const slips = countSlips(typed, candidate);
    if (slips < fewest) [nearest, fewest] = [candidate, slips];
  }
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
