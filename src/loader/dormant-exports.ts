/** The line of a chunk's entry that starts one test file: its condition, and the file's exports. */
const START = /^if \((__marble\.path === .*)\) __marble\.exported = .*__toCommonJS\((\w+)\)\);$/gm;
const EXPORTS_CALL = /^__export\((\w+), \{$/gm;
/** It starts from the fixed part of the name, which is far quicker to search for. */
const EXPORTS_NAME = /_exports\d*\b(?<=(\w+))/g;
/** The declaration, the call that fills the object, and the entry's line. */
const USES_BY_ESBUILD = 3;

/**
 * esbuild lists a module's exports before anything starts, so each call of a chunk would list those
 * of all its test files, and hold on to them. This makes it do so only for the file that it starts.
 * Exports that other code uses, or that esbuild writes in another way, stay as they are.
 */
export function withDormantExports(code: string): string {
  const uses = new Map<string, number>();
  for (const [, name] of code.matchAll(EXPORTS_NAME)) uses.set(name!, (uses.get(name!) ?? 0) + 1);
  const conditions = new Map<string, string>();
  for (const [, condition, exports] of code.matchAll(START)) {
    if (uses.get(exports!) === USES_BY_ESBUILD) conditions.set(exports!, `${condition} && `);
  }
  return code.replace(
    EXPORTS_CALL,
    (call, exports: string) => (conditions.get(exports) ?? "") + call,
  );
}
