import { resolve } from "node:path";
import type { DefinedAt } from "../../definition/defined-tests.js";
import { blankLiterals } from "../../values/inspect/blank-literals.js";
import type { Bundle } from "../bundle/bundle.js";
import { realPathOf } from "../paths.js";
import { splitLines } from "../source-maps/source-text.js";
import { describeError } from "../source-maps/stacks.js";
import type { FileContents } from "./read-tests.js";

/** Warns of each `defineTest` in a test file that is not among its tests, and that nothing uses. */
export function warningsOfUnused(
  defined: readonly DefinedAt[],
  tests: FileContents["tests"],
  { path, file, source }: Bundle,
  cwd: string,
): string[] {
  const exported = new Set(tests.map((it) => it.exported));
  const others = defined.filter(({ test }) => !exported.has(test));
  if (others.length === 0) return [];
  const code = blankLiterals(source);
  const running = new Set<unknown>(
    tests.flatMap((it) => it.definition?.transforms.map(({ apply }) => apply) ?? []),
  );

  const lines = others.flatMap(({ test, origin }) => {
    const [at] = describeError(origin, cwd).frames;
    // A module that defines tests for many files need not have them all run by this one.
    if (at === undefined || resolve(cwd, at.file) !== realPathOf(path)) return [];
    const before = splitLines(code)[at.line - 1]?.slice(0, at.column - 1) ?? "";
    const variable = /\b(?:const|let|var)\s+([\w$]+)[^=]*=[\s\w$.]*$/.exec(before)?.[1];
    const isUsed =
      variable === undefined
        ? Object.values(test).some((member) => running.has(member))
        : code.split(/[^\w$]+/).filter((word) => word === variable).length > 1;
    return isUsed ? [] : at.line;
  });
  return [...new Set(lines)].map(
    (line) =>
      `The test at ${file}:${line} is neither exported nor used, so it does not run. Add \`export\`.`,
  );
}
