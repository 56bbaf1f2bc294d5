import { asList, type RunSettings } from "../definition/settings/settings.js";
import type { Replay } from "../engine/environment.js";
import { escapeControls, splitAtControls } from "../values/print/escape.js";

/** Under Yarn PnP, npx cannot see what is installed. */
export const RUN_COMMAND = `${process.versions.pnp ? "yarn" : "npx"} marble run`;

/** A command for a POSIX shell that runs one failure again. */
export function replayCommand(
  { file, name }: { file: string; name: string },
  { transforms, seed, runs, draws, allFailures, shrinkValues }: Replay,
  flags: RunSettings,
): string {
  // A filter is a substring, so the longest part of the name that can be printed will do.
  const [filter = ""] = splitAtControls(name).sort((a, b) => b.length - a.length);
  const values = [
    ["--filter", filter || undefined],
    ["--transforms", transforms.map(escapeControls).join(",") || undefined],
    ["--seed", seed],
    ["--runs", runs],
    ["--draws", draws],
    ["--timeout", flags.timeout],
    ...asList(flags.import).map((module) => ["--import", module]),
    ...asList(flags.envFile).map((path) => ["--env-file", path]),
    ...asList(flags.instrument).map((name) => ["--instrument", name]),
  ];
  const words = [
    pathArgument(file),
    ...values.flatMap(([flag, value]) => (value === undefined ? [] : [flag, value])),
    ...(transforms.length === 0 ? planFlags(flags) : []),
    ...(allFailures ? ["--all-failures"] : []),
    ...(shrinkValues ? ["--shrink-values"] : []),
    ...(flags.vite ? ["--vite"] : []),
    ...(flags.isolate === false ? ["--no-isolate"] : []),
    ...(flags.detectLeaks ? ["--detect-leaks"] : []),
  ];
  return `${RUN_COMMAND} ${words.map((word) => quoteForShell(String(word))).join(" ")}`;
}

/** A replay that names no combination runs the whole plan, which must be the same one. */
function planFlags({
  combinations,
  maxSize,
  strength,
  exhaustive,
  permute,
  sequences,
}: RunSettings): unknown[] {
  return [
    combinations === false && ["--no-combinations"],
    maxSize !== undefined && ["--max-size", maxSize],
    strength !== undefined && ["--strength", strength],
    exhaustive && ["--exhaustive"],
    permute && ["--permute"],
    sequences !== undefined && ["--sequences", sequences],
  ].flatMap((words) => words || []);
}

function pathArgument(file: string): string {
  const parts = splitAtControls(file);
  const path =
    parts.length === 1
      ? file
      : parts.map((part) => part.replace(/[()[\]{}*?!|+@\\]/g, "\\$&")).join("*");
  return path.startsWith("-") ? `./${path}` : path;
}

export function quoteForShell(word: string): string {
  return /^[\w./,:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
