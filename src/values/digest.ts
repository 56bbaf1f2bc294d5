/** A short name for a text, in hexadecimal digits. */
export function digest(text: string, length: number): string {
  // Loaded late, since most runs never need it and it slows the start.
  const { createHash } = process.getBuiltinModule("node:crypto");
  return createHash("sha256").update(text).digest("hex").slice(0, length);
}
