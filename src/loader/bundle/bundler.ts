import { ownRequire } from "../paths.js";

/** esbuild, loaded at its first use: a job bundles nothing. */
export const bundler = (): typeof import("esbuild") => ownRequire("esbuild");

/** Starts esbuild's process, which can then come up while other work is done. */
export function startBundler(): void {
  try {
    void bundler().initialize({});
  } catch {
    // The first build fails in the same way, and reports it.
  }
}

export const stopBundler = (): Promise<void> => bundler().stop();
