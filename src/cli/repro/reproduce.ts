// `marble-meta/repro`, which the files of the `repro` reporter import.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ReproRequest } from "../../reporters/repro/request.js";
import { encodeValue } from "../../values/tagged/encode.js";

/**
 * Loads a test file as `marble run` does, runs one case of it, and throws if that fails. It runs in
 * a process of its own, since Marble and `node:test` would both claim this one's errors and output.
 */
export function reproduce({ folder, ...request }: ReproRequest): void {
  const encoded = Object.entries(request).map(([key, value]) => {
    const json = encodeValue(value);
    if (json === undefined) throw new TypeError(`\`${key}\` must be plain data.`);
    return [key, json];
  });
  const job = join(import.meta.dirname, "repro-job.cjs");
  const { error, status, signal, output } = spawnSync(process.execPath, [job], {
    cwd: typeof folder === "string" ? folder : fileURLToPath(folder),
    input: JSON.stringify(Object.fromEntries(encoded)),
    stdio: ["pipe", 2, 2, "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error !== undefined)
    throw new Error(`Marble cannot run in ${String(folder)}`, { cause: error });
  if (status === 0) return;
  const failed = new Error(output[3] || `Marble ended with ${signal ?? `exit code ${status}`}.`);
  Error.captureStackTrace(failed, reproduce);
  throw failed;
}
