import type { LogLevel, Message } from "esbuild";

/** What esbuild says, if asked, of an `import()` or a `require` that it must leave to Node. */
export const OPEN_IMPORTS: Record<string, LogLevel> = {
  "unsupported-dynamic-import": "warning",
  "unsupported-require-call": "warning",
  "indirect-require": "warning",
};

/** These mean that other code runs than was written, whichever module they are in. */
const ANYWHERE = new Set(["import-is-undefined", "empty-glob"]);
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

/** Those of a build's warnings that matter to the tests of one file, as sentences. */
export function warningsFor(messages: Message[], reached: Set<string>): string[] {
  const [testFile] = reached;
  return messages.flatMap(({ id, text, location }) => {
    if (location === null || !reached.has(location.file)) return [];
    const isInTest = location.file === testFile || DUPLICATE_MEMBER.test(text);
    if (!ANYWHERE.has(id) && !(isInTest && IN_A_TEST.has(id))) return [];
    const fix = id.startsWith("duplicate-")
      ? " Only the last one counts: rename or remove one."
      : "";
    return [`${location.file}:${location.line}: ${text}.${fix}`];
  });
}
