import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { UsageError } from "../../definition/errors.js";

export interface Verdict {
  ok: boolean;
  output: string;
}

/** A project's compiler. Only its command line is used, since 5 and 7 share no other interface. */
export interface Tsc {
  major: number;
  run(flags: string[]): Verdict;
}

/** The compiler nearest to `folder`, or else to `cwd`. It prints paths relative to `cwd`. */
export function findTsc(folder: string, cwd: string): Tsc {
  const require = createRequire(join(cwd, "package.json"));
  let manifest: string;
  try {
    manifest = require.resolve("typescript/package.json", { paths: [folder, cwd] });
  } catch {
    throw new UsageError(
      "--typecheck needs the typescript package, which this project does not have. " +
        "Install it with `npm install --save-dev typescript`, or leave out --typecheck.",
    );
  }
  const { version } = require(manifest) as { version: string };
  const command = join(dirname(manifest), "bin/tsc");
  return {
    major: Number.parseInt(version),
    run(flags) {
      const { status, signal, error, stdout, stderr } = spawnSync(
        process.execPath,
        [command, ...flags, "--pretty", "false"],
        // TypeScript 5 would leave Node's compile cache in the temporary folder.
        {
          cwd,
          encoding: "utf8",
          maxBuffer: Infinity,
          env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: "1" },
        },
      );
      if (error) throw new UsageError(`--typecheck could not start ${command}: ${error.message}`);
      if (status === 0) return { ok: true, output: stdout };
      return { ok: false, output: stdout + stderr || `tsc ended with ${signal ?? status}.\n` };
    },
  };
}
