export interface Score {
  tried: number;
  rejected: number;
}

/** Counts the corrupted outputs that `check` was given and rejected, under each key. */
export class Scores<Key> {
  private readonly scores = new Map<Key, Score>();

  add(key: Key, isRejected: boolean): void {
    const { tried, rejected } = this.of(key);
    this.scores.set(key, { tried: tried + 1, rejected: rejected + Number(isRejected) });
  }

  of(key: Key): Score {
    return this.scores.get(key) ?? { tried: 0, rejected: 0 };
  }

  /** The keys under which at least `least` were tried, and none rejected. */
  neverRejected(least = 1): Key[] {
    return [...this.scores]
      .filter(([, { tried, rejected }]) => tried >= least && rejected === 0)
      .map(([key]) => key);
  }
}
