/** The line of a chunk's entry that starts one test file: its condition, and the file's exports. */
const START = /^if \((__marble\.path === .*)\) __marble\.exported = .*__toCommonJS\((\w+)\)\);$/gm;
const BEFORE_EXPORTS = /^(?=__export\((\w+), \{$)/gm;
/** The declaration, the call that fills the object, and the entry's line. */
const USES_BY_ESBUILD = 3;

/**
 * esbuild lists a module's exports before anything starts, so each call of a chunk would list those
 * of all its test files, and hold on to them. This makes it do so only for the file that it starts.
 * Exports that other code uses, or that esbuild writes in another way, stay as they are.
 */
export function withDormantExports(code: string): string {
  const conditions = new Map<string, string>();
  for (const [, condition, exports] of code.matchAll(START)) {
    if (countIn(code, exports!) === USES_BY_ESBUILD) conditions.set(exports!, `${condition} && `);
  }
  return code.replace(BEFORE_EXPORTS, (_, exports: string) => conditions.get(exports) ?? "");
}

function countIn(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}
