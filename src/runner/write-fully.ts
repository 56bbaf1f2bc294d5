import { Cell, cells, excuse } from "./watchdog/heartbeat.js";

// Taken before any test runs, because tests may replace it.
const { writeSync } = process.getBuiltinModule("node:fs");

/** Writes all of the text before it returns, however slow the reader. False if the reader left. */
export function writeFully(descriptor: number, text: string): boolean {
  const bytes = Buffer.from(text);
  return excuse(() => {
    for (let written = 0; written < bytes.length;) {
      try {
        written += writeSync(descriptor, bytes, written);
      } catch (error) {
        const { code = "" } = error as NodeJS.ErrnoException;
        if (["EPIPE", "ECONNRESET", "EOF", "EIO"].includes(code)) return false;
        if (code !== "EAGAIN") throw error;
        Atomics.wait(cells, Cell.Sleep, 0, 1);
      }
    }
    return true;
  });
}
