import type { LogLevel, Message } from "esbuild";
import { shownPath } from "../paths.js";
import { savedPlace } from "./build-errors.js";
import type { Build } from "./build.js";

/** What esbuild says, if asked, of an `import()` or a `require` that it must leave to Node. */
export const OPEN_IMPORTS: Record<string, LogLevel> = {
  "unsupported-dynamic-import": "warning",
  "unsupported-require-call": "warning",
  "indirect-require": "warning",
};

/** These mean that other code runs than was written, whichever module they are in. */
const ANYWHERE = new Set([
  "import-is-undefined",
  "call-import-namespace",
  "empty-glob",
  "ambiguous-reexport",
]);
/** These can make a test pass that should not. In the code under test, they are a linter's job. */
const IN_A_TEST = new Set([
  "duplicate-object-key",
  "duplicate-class-member",
  "equals-nan",
  "equals-new-object",
  "impossible-typeof",
  "suspicious-boolean-not",
  "suspicious-logical-operator",
]);
/** A test may be defined in another module than the file that exports it. */
const DUPLICATE_MEMBER = /^Duplicate \w+ "(?:transform.*|execute|check)"/;

const ONLY_THE_LAST = " Only the last one counts: rename or remove one.";
const FIXES: Record<string, string> = {
  "duplicate-object-key": ONLY_THE_LAST,
  "duplicate-class-member": ONLY_THE_LAST,
  "call-import-namespace": " Use a default import.",
  "ambiguous-reexport": " Rename one, or use `export * as name`.",
};

/** What matters to the tests of the file that reaches these modules, as sentences. */
export function warningsFor(reached: string[], ofEsbuild: Message[], build: Build): string[] {
  const { tsconfig, leftovers, remarks, cwd } = build;
  const warnings = [...ofEsbuild, ...remarks.values()].flat().flatMap((message) => {
    const { id, text, notes } = message;
    const location = message.location ?? notes?.[0]?.location ?? null;
    const isInTest = location?.file === reached[0] || DUPLICATE_MEMBER.test(text);
    const matters = ANYWHERE.has(id) || (isInTest && IN_A_TEST.has(id));
    if (!matters || location === null || !reached.includes(location.file)) return [];
    const { file, line } = savedPlace(location, build);
    return [`${file}:${line}: ${text}.${FIXES[id] ?? ""}`];
  });
  const leftover = reached.find((name) => leftovers.has(name));
  if (leftover !== undefined) {
    warnings.push(
      `${leftover} is loaded, though a TypeScript file of that name lies beside it. If it is left from a build, delete it.`,
    );
  }
  for (const base of tsconfig?.missing ?? []) {
    warnings.push(
      `${shownPath(cwd, tsconfig!.path)} extends "${base}", which is not there, so its options do not apply. Install or generate it.`,
    );
  }
  return warnings;
}
