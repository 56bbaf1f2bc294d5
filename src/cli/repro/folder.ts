import { accessSync, constants, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { UsageError } from "../../definition/errors.js";
import type { RunSettings } from "../../definition/settings/settings.js";
import { OWN_FOLDER, realPathOf, shownPath } from "../../loader/paths.js";
import type { Report } from "../../report/report.js";
import { formatRepros } from "../../reporters/repro/repro.js";

const HELPER = "marble-meta/repro";

/** Makes the folder at once. Files of earlier runs stay, since they are still true tests. */
export function openReproFolder(folder: string, flags: RunSettings): (report: Report) => void {
  const writing = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      throw new UsageError(
        `Cannot write repro files in ${folder} (${(error as NodeJS.ErrnoException).code}). Choose a folder that can be written.`,
      );
    }
  };
  writing(() => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
  // Node resolves a module's links before it reads its imports.
  const home = realPathOf(folder);
  const context = { helper: helperFrom(home), folder: `${urlFrom(home, process.cwd())}/`, flags };
  return (report) => {
    for (const [name, text] of formatRepros(report, context))
      writing(() => writeFileSync(join(home, name), text));
  };
}

/** By its name where it is installed, so that the file also runs in another checkout. */
function helperFrom(folder: string): string {
  try {
    createRequire(join(folder, "repro.mjs")).resolve(HELPER);
    return HELPER;
  } catch {
    return urlFrom(folder, join(OWN_FOLDER, "repro.js"));
  }
}

function urlFrom(folder: string, target: string): string {
  const path = shownPath(folder, target);
  // On Windows, no relative path leads to another drive.
  if (isAbsolute(path)) return pathToFileURL(target).href;
  const url = path.split("/").map(encodeURIComponent).join("/");
  return path.split("/")[0] === ".." ? url : `./${url}`.replace(/\/$/, "");
}
