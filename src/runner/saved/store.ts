import {
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { FailureStore, SavedFailure } from "../../engine/environment.js";
import { readText } from "../../loader/decode.js";
import { shownPath } from "../../loader/paths.js";
import { digest } from "../../values/digest.js";
import { formatFailure, NewerFormat, parseFailure } from "./format.js";
import { foldersOf } from "./names.js";

const HOME = ".marble";
const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file is in the place of a folder",
  EEXIST: "a file is in the place of a folder",
};

/** Most projects have no `.marble`, and asking once spares each test a system call. */
const hasHome = new Map<string, boolean>();

/**
 * The saved failures of one test, a file each. `file` is relative to `root`, with forward slashes;
 * the paths that the user sees are relative to `cwd`.
 */
export function openStore(root: string, file: string, testName: string, cwd: string): FailureStore {
  if (!hasHome.has(root)) hasHome.set(root, existsSync(join(root, HOME)));
  const folderOfTest = (): string => join(root, HOME, ...foldersOf(file, testName));
  const show = (path: string): string => shownPath(cwd, path);

  return {
    isEmpty: !hasHome.get(root),

    load(warn) {
      const folder = folderOfTest();
      const paths = listFiles(folder, (cause) =>
        warn(`The failures saved in ${show(folder)} did not run (${cause}). Make it readable.`),
      );
      return paths.flatMap((path) => {
        try {
          return [{ ...readFailure(path), file: show(path) }];
        } catch (error) {
          warn(`${show(path)} ${explainUnread(error)}`);
          return [];
        }
      });
    },

    save(failure, warn) {
      hasHome.delete(root);
      const folder = folderOfTest();
      try {
        return show(writeFailure(folder, testName, failure));
      } catch (error) {
        warn(
          `The failing input could not be saved in ${show(folder)} (${causeOf(error)}). Make that folder writable, or keep the Replay line.`,
        );
        return undefined;
      }
    },
  };
}

function listFiles(folder: string, onError: (cause: string) => void): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /^[^.].*\.json$/.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch (error) {
    if (!["ENOENT", "ENOTDIR"].includes(codeOf(error) ?? "")) onError(causeOf(error));
    return [];
  }
}

function readFailure(path: string): SavedFailure {
  // Reading a named pipe would wait for ever.
  if (!statSync(path).isFile()) throw new Error("it is not a file");
  return parseFailure(readText(path));
}

function explainUnread(error: unknown): string {
  const cause = causeOf(error);
  if (error instanceof NewerFormat) {
    return `was saved by a newer Marble (${cause}), so it did not run. Upgrade marble-meta.`;
  }
  return codeOf(error) !== undefined && "syscall" in (error as Error)
    ? `cannot be read (${cause}), so it did not run. Make it readable, or delete it.`
    : `is damaged (${cause}), so it did not run. Restore it from version control, or delete it.`;
}

/** Returns the file that holds the failure. A file that holds anything else is left as it is. */
function writeFailure(folder: string, testName: string, failure: SavedFailure): string {
  const text = formatFailure(testName, failure);
  const hash = digest(text, 12);
  const holdsIt = (path: string): boolean => {
    try {
      // Git or a formatter may have changed the bytes and kept the meaning.
      return formatFailure(testName, readFailure(path)) === text;
    } catch {
      return false;
    }
  };
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? `${hash}.json` : `${hash}-${copy}.json`);
    if (!existsSync(path)) writeAtomically(path, text);
    else if (!holdsIt(path)) continue;
    return path;
  }
}

function writeAtomically(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, text, { flush: true });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function causeOf(error: unknown): string {
  return CAUSES[codeOf(error) ?? ""] ?? (error as Error).message.replace(/\.$/, "");
}
