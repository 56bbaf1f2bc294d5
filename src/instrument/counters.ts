/** How often each branch of the counted modules was taken. A branch is known by a number. */
export class Counters {
  private counts = new Uint32Array(0);
  private size = 0;
  /** The branches whose count is not 0, so that reading costs no more than what ran. */
  private taken = new Uint32Array(0);
  private takenCount = 0;

  /** Makes room for a module's branches. Returns what the module calls as it takes one. */
  add(branches: number): (branch: number) => void {
    const first = this.size;
    this.size += branches;
    if (this.size > this.counts.length) {
      this.counts = grown(this.counts, 2 * this.size);
      this.taken = grown(this.taken, 2 * this.size);
    }
    return (branch) => {
      if (this.counts[first + branch]!++ === 0) this.taken[this.takenCount++] = first + branch;
    };
  }

  /** Hands out the counts that are not 0, and starts again from 0. */
  drain(hear?: (branch: number, count: number) => void): void {
    for (let at = 0; at < this.takenCount; at++) {
      const branch = this.taken[at]!;
      hear?.(branch, this.counts[branch]!);
      this.counts[branch] = 0;
    }
    this.takenCount = 0;
  }
}

function grown(array: Uint32Array, length: number): Uint32Array<ArrayBuffer> {
  const longer = new Uint32Array(length);
  longer.set(array);
  return longer;
}

/** A process runs one test at a time, so one table serves all its bundles, as `__marble.counters`. */
export const counters = new Counters();
