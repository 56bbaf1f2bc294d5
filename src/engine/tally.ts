import type { Combination } from "./plan/subsets.js";

/** Counts what ran. Its size depends on the number of transforms, never on the cases. */
export class Tally {
  inputs = 0;
  cases = 0;
  discardedCases = 0;
  discardedInputs = 0;
  hasDrawn = false;
  /** Whether `execute` has ever returned anything but undefined. */
  hasOutput = false;
  /** Whether an output was the very object that the baseline is, which could not be copied. */
  isAliased = false;
  /** Whether `generate` has only ever returned undefined. */
  generatedNothing = false;
  /** The transforms that have not yet been in a case that reached a verdict. */
  readonly unjudged: Set<number>;
  private readonly cells: string[][];

  constructor(transforms: number) {
    this.cells = Array.from({ length: transforms }, (_, row) => Array<string>(row + 1).fill("-"));
    this.unjudged = new Set(this.cells.keys());
  }

  discardInput(): void {
    this.inputs++;
    this.discardedInputs++;
  }

  pass(combination: Combination): void {
    if (combination.length <= 2 || this.unjudged.size > 0) this.mark(combination, "p");
  }

  /** A pass on one input never hides a failure on another. */
  mark(combination: Combination, verdict: "p" | "f" | "k"): void {
    for (const index of combination) this.unjudged.delete(index);
    if (combination.length === 0 || combination.length > 2) return;
    const [first, last] = [combination[0]!, combination.at(-1)!];
    const row = this.cells[Math.max(first, last)]!;
    const column = Math.min(first, last);
    if (verdict !== "p" || row[column] === "-") row[column] = verdict;
  }

  grid(): string[] {
    return this.cells.map((row) => row.join(""));
  }
}
