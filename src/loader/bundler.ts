import { initialize, stop } from "esbuild";

/** Starts esbuild's process, which can then come up while other work is done. */
export function warmUp(): void {
  try {
    void initialize({});
  } catch {
    // The first build fails in the same way, and reports it.
  }
}

export const coolDown = (): Promise<void> => stop();
