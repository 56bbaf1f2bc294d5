import { createRequire } from "node:module";
import { join } from "node:path";
import { OWN_FOLDER } from "./paths.js";

/** esbuild, loaded at its first use: a job bundles nothing. */
export const bundler = (): typeof import("esbuild") =>
  createRequire(join(OWN_FOLDER, "index.cjs"))("esbuild");

/** Starts esbuild's process, which can then come up while other work is done. */
export function warmUp(): void {
  // The process lives for one build, so it need not be thrifty. Tests must not see the setting.
  const isTuned = "GOGC" in process.env;
  if (!isTuned) process.env.GOGC = "400";
  try {
    void bundler().initialize({});
  } catch {
    // The first build fails in the same way, and reports it.
  }
  if (!isTuned) delete process.env.GOGC;
}

export const coolDown = (): Promise<void> => bundler().stop();
