import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { UsageError } from "../../definition/errors.js";
import { groupBy } from "../../values/group-by.js";
import { ancestorsOf } from "../paths.js";
import { findTsc, type Tsc, type Verdict } from "./tsc.js";
import { chooseTsconfig, nearestTsconfig, readTsconfigs } from "./tsconfig.js";
import { defaultConfig, derivedConfig } from "./typecheck-config.js";

/** Runs the project's tsc on test files, each under its nearest tsconfig. Throws `UsageError`. */
export function checkTypes(files: string[], cwd: string): void {
  const failures = [...groupBy(files, nearestTsconfig)]
    .flatMap(([path, group]) =>
      path === undefined ? checkWithDefaults(group, cwd) : checkUnder(path, group, cwd),
    )
    .filter(({ ok }) => !ok);
  const output = failures.map((it) => it.output).join("");
  if (failures.length > 0)
    throw new UsageError(`The type check failed, so no test ran.\n${output.trimEnd()}`);
}

function checkWithDefaults(files: string[], cwd: string): Verdict {
  const tsc = findTsc(cwd, cwd);
  return compile(tsc, defaultConfig(files, cwd, tsc.major), cwd);
}

function checkUnder(path: string, files: string[], cwd: string): Verdict[] {
  const tsc = findTsc(dirname(path), cwd);
  const configs = readTsconfigs(path, tsc);
  return [...groupBy(files, (file) => chooseTsconfig(file, configs))].flatMap(([base, group]) => {
    const config = derivedConfig(group, base);
    return config === undefined ? [] : compile(tsc, config, dirname(base.path));
  });
}

/** Compiles as if `config` lay in `home`, without writing there: the project may be read-only. */
function compile(tsc: Tsc, config: object, home: string): Verdict {
  // Yarn PnP finds packages only for a file that lies in the project.
  const scratch = mkdtempSync(join(process.versions.pnp ? home : tmpdir(), ".marble-typecheck-"));
  try {
    const path = join(mirrorPackages(home, scratch), "tsconfig.json");
    writeFileSync(path, JSON.stringify(config));
    const { ok, output } = tsc.run(["--project", path]);
    // A place in the scratch config means nothing to the user, and is about to be deleted.
    return { ok, output: output.replaceAll(/^.*marble-typecheck-.*\.json\(\d+,\d+\): /gm, "") };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** tsc looks for `types` above the config. Returns a folder that has the same packages above it. */
function mirrorPackages(home: string, scratch: string): string {
  let mirror = scratch;
  for (const folder of ancestorsOf(home).toReversed()) {
    const packages = join(folder, "node_modules");
    if (!existsSync(packages)) continue;
    mirror = join(mirror, "project");
    mkdirSync(mirror);
    symlinkSync(packages, join(mirror, "node_modules"), "junction");
  }
  return mirror;
}
