export const ERASE_LINE = "\r\x1b[2K";
const WIDTH = 20;

/** `share` is from 0 to 1. */
export function progressBar(share: number): string {
  const bar = "#".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "-");
  return `[${bar}] ${Math.floor(share * 100)}%`;
}
