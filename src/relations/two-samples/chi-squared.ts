import { gammaln } from "simple-statistics";

/** The test's approximation needs a category to be expected this often in each sample. */
const LEAST_EXPECTED = 5;

/** How often something is in the first sample, and in the second. */
type Counts = [number, number];

export interface CategoriesResult {
  p: number;
  /** The share of all the items whose categories were too rare to be counted apart. */
  rareShare: number;
  /** Each category with its share of each sample, the most uneven first. */
  categories: { category: unknown; shares: Counts }[];
}

/** Pearson's chi-squared test of homogeneity. Rare categories are counted as one. */
export function compareCategories(
  first: readonly unknown[],
  second: readonly unknown[],
): CategoriesResult {
  const [m, n] = [first.length, second.length];
  const table = new Map<unknown, Counts>();
  for (const [side, sample] of [first, second].entries()) {
    for (const item of sample) {
      if (!table.has(item)) table.set(item, [0, 0]);
      table.get(item)![side]!++;
    }
  }
  const isCommon = ([a, b]: Counts): boolean =>
    (a + b) * Math.min(m, n) >= LEAST_EXPECTED * (m + n);
  const termOf = ([a, b]: Counts): number => (a * n - b * m) ** 2 / (m * n * (a + b));

  const all = [...table.values()].sort(([a, b], [c, d]) => c + d - a - b);
  const cells = all.filter(isCommon);
  const rare = all.slice(cells.length).reduce(add, [0, 0]);
  // If even all the rare ones together are too few, they join the least common of the others.
  cells.push(isCommon(rare) ? rare : add(rare, cells.pop() ?? [0, 0]));
  const statistic = cells.reduce((sum, cell) => sum + termOf(cell), 0);
  return {
    p: cells.length === 1 ? 1 : chiSquaredTail(statistic, cells.length - 1),
    rareShare: (rare[0] + rare[1]) / (m + n),
    categories: [...table]
      .sort(([, one], [, other]) => termOf(other) - termOf(one))
      .map(([category, [a, b]]) => ({ category, shares: [a / m, b / n] })),
  };
}

const add = ([a, b]: Counts, [c, d]: Counts): Counts => [a + c, b + d];

/** The upper tail of the chi-squared distribution, which is a regularised incomplete gamma function. */
export function chiSquaredTail(statistic: number, degrees: number): number {
  const [s, x] = [degrees / 2, statistic / 2];
  const scale = Math.exp(s * Math.log(x) - x - gammaln(s));
  const terms = 100 + Math.ceil(10 * Math.sqrt(s));
  let rest = 0;
  // Each side of the mean has its own expansion: a power series, and Legendre's continued fraction.
  if (x < s + 1) {
    for (let k = terms; k > 0; k--) rest = (x / (s + k)) * (1 + rest);
    return 1 - (scale * (1 + rest)) / s;
  }
  for (let k = terms; k > 0; k--) rest = (k * (s - k)) / (x + 2 * k + 1 - s + rest);
  return scale / (x + 1 - s + rest);
}
