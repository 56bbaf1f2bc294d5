import { statSync, watch, type FSWatcher } from "node:fs";
import { foldersIn } from "../../loader/discovery/discover.js";

/**
 * Watches folders, not files, so that it sees a file that an editor replaces by renaming.
 * Each folder has its own watcher, since a recursive one would also crawl node_modules.
 */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(private readonly onChange: () => void) {}

  /** Watches the trees below `roots`, and the `others` alone. Returns whether any is new. */
  cover(roots: string[], others: Iterable<string>): boolean {
    const below = roots.flatMap(foldersIn);
    const wanted = new Map([...below, ...others].map((folder) => [identify(folder), folder]));
    for (const [identity, watcher] of this.watchers) {
      if (wanted.has(identity)) continue;
      watcher.close();
      this.watchers.delete(identity);
    }
    const before = this.watchers.size;
    for (const [identity, folder] of wanted)
      if (!this.watchers.has(identity)) this.add(identity, folder);
    return this.watchers.size > before;
  }

  private add(identity: string, folder: string): void {
    try {
      this.watchers.set(identity, watch(folder, this.onChange).on("error", this.onChange));
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (!["ENOENT", "ENOTDIR", "EACCES", "EPERM"].includes(code)) throw error;
    }
  }
}

/** A folder that was removed and made again needs a new watcher. */
function identify(folder: string): string {
  try {
    const { ino, birthtimeMs } = statSync(folder);
    return `${folder} ${ino} ${birthtimeMs}`;
  } catch {
    return folder;
  }
}
