import { dirname } from "node:path";
import { shownPath } from "../../loader/paths.js";
import type { FileRead } from "../../runner/events.js";
import { stampOf } from "../../runner/guards/reads.js";

/** The project's files that each test file read while it ran, and how they were then. */
export class ReadFiles {
  private readonly stamps = new Map<string, Map<string, string>>();
  private hasForgiven = false;

  /** The test files are about to run again. */
  forget(files: readonly string[]): void {
    for (const file of files) this.stamps.delete(file);
  }

  add({ file, path, stamp }: FileRead, root: string): void {
    if (/^\.\.(?:\/|$)|(?:^|\/)(?:node_modules|\.git|\.marble)(?:\/|$)/.test(shownPath(root, path)))
      return;
    const stamps = this.stamps.get(file) ?? new Map<string, string>();
    this.stamps.set(file, stamps);
    if (!stamps.has(path)) stamps.set(path, stamp);
  }

  /**
   * Call at the end of a run. What changed during it may be the user's edit, so it stays changed.
   * If that happens twice in a row, the tests write those files themselves, and would run for ever.
   */
  settle(): void {
    this.hasForgiven = !this.hasForgiven && [...this.stamps.keys()].some(this.haveChanged);
    if (this.hasForgiven) return;
    for (const stamps of this.stamps.values())
      for (const path of stamps.keys()) stamps.set(path, stampOf(path));
  }

  readonly haveChanged = (file: string): boolean =>
    [...(this.stamps.get(file) ?? [])].some(([path, stamp]) => stampOf(path) !== stamp);

  get folders(): string[] {
    return [...this.stamps.values()].flatMap((stamps) => [...stamps.keys()].map(dirname));
  }
}
