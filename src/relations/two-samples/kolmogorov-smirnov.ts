/** Up to this many pairs of items, the p-value is exact. */
const MOST_PAIRS_FOR_EXACT = 250_000;

export interface NumbersResult {
  p: number;
  /** The number at which the samples are furthest apart, and the share of each that is at most it. */
  at: number;
  shares: [number, number];
}

/** The two-sided test of Kolmogorov and Smirnov. */
export function compareNumbers(first: readonly number[], second: readonly number[]): NumbersResult {
  const [a, b] = [Float64Array.from(first).sort(), Float64Array.from(second).sort()];
  const [m, n] = [a.length, b.length];
  // Gaps are in units of 1 / (m * n), so that they are whole and compare exactly.
  let widest = { gap: -1, at: 0, i: 0, j: 0 };
  /** Whether a run of equal numbers ends after so many of all the items, in order. */
  const endsRun = new Uint8Array(m + n + 1);
  for (let i = 0, j = 0; i + j < m + n;) {
    const at = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    while (a[i] === at) i++;
    while (b[j] === at) j++;
    endsRun[i + j] = 1;
    const gap = Math.abs(i * n - j * m);
    if (gap > widest.gap) widest = { gap, at, i, j };
  }
  const { gap, at, i, j } = widest;
  const p =
    m * n <= MOST_PAIRS_FOR_EXACT
      ? exactTail(m, n, gap, endsRun)
      : limitingTail(gap / Math.sqrt(m * n * (m + n)));
  return { p: Math.min(p, 1), at, shares: [i / m, j / n] };
}

/** The chance of such a gap if the items, in order, were dealt to the two samples at random. */
function exactTail(m: number, n: number, gap: number, endsRun: Uint8Array): number {
  // Of the deals that give `i` and `j` items to the samples, the share that has shown the gap.
  const shown = new Float64Array(n + 1);
  for (let i = 0; i <= m; i++) {
    for (let j = i === 0 ? 1 : 0; j <= n; j++) {
      const showsNow = endsRun[i + j] === 1 && Math.abs(i * n - j * m) >= gap;
      shown[j] = showsNow ? 1 : (i * shown[j]! + (j && j * shown[j - 1]!)) / (i + j);
    }
  }
  return shown[n]!;
}

/** The upper tail of Kolmogorov's distribution. */
function limitingTail(x: number): number {
  // Below this the tail is 1 to twelve digits, and the series is slow.
  if (x < 0.2) return 1;
  let sum = 0;
  for (let k = 1; k <= 30; k++) sum += (k % 2 === 1 ? 2 : -2) * Math.exp(-2 * (k * x) ** 2);
  return sum;
}
