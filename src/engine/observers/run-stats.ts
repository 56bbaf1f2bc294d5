import type { Combination } from "../combinations/combination.js";

const GRAVITY = "-pkf";

/** Counts what ran. Its size depends on the number of transforms, never on the cases. */
export class RunStats {
  inputs = 0;
  cases = 0;
  discardedCases = 0;
  discardedInputs = 0;
  /** Inputs whose baseline threw, as a known failure says it does. */
  mutedInputs = 0;

  /** The transforms that have not yet been in a case that reached a verdict. */
  readonly unjudged = new Set<number>();
  /** The verdicts of singles and pairs: a triangle, row after row. */
  private readonly cells: string[] = [];

  constructor(private readonly transforms: number) {
    for (let index = 0; index < transforms; index++) this.unjudged.add(index);
    for (let cell = startOfRow(transforms); cell > 0; cell--) this.cells.push("-");
  }

  pass(combination: Combination): void {
    if (combination.length <= 2 || this.unjudged.size > 0) this.mark(combination, "p");
  }

  /** A pass or a known failure on one input never hides a failure on another. */
  mark(combination: Combination, verdict: "p" | "f" | "k"): void {
    if (this.unjudged.size > 0) for (const index of combination) this.unjudged.delete(index);
    if (combination.length === 0 || combination.length > 2) return;
    // A transform that ran twice is neither a single nor a pair.
    if (combination[0] === combination[1]) return;
    const first = combination[0]!;
    const last = combination[1] ?? first;
    const cell = startOfRow(Math.max(first, last)) + Math.min(first, last);
    if (this.cells[cell] === verdict) return;
    if (GRAVITY.indexOf(verdict) > GRAVITY.indexOf(this.cells[cell]!)) this.cells[cell] = verdict;
  }

  grid(): string[] {
    const all = this.cells.join("");
    const rows: string[] = [];
    for (let row = 0; row < this.transforms; row++)
      rows.push(all.slice(startOfRow(row), startOfRow(row + 1)));
    return rows;
  }
}

const startOfRow = (row: number): number => (row * (row + 1)) / 2;
