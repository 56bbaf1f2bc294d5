import { resolve } from "node:path";
import type { DefinedAt } from "../../definition/finding/defined-tests.js";
import { blankLiterals } from "../../values/inspect/blank-literals.js";
import type { Bundle } from "../bundle/bundle.js";
import { realPathOf } from "../paths.js";
import { splitLines } from "../source-maps/source-text.js";
import { describeError } from "../source-maps/stacks.js";
import type { FileContents } from "./read-tests.js";

type Tests = FileContents["tests"];

const CALL = /\bdefineTest\s*(?:<[^()]*>)?\(/g;
/** A top-level class or object that is not exported, up to the next top-level statement. */
const UNEXPORTED = /^(?:class ([\w$]+)|const ([\w$]+)[^=\n]*= \{).*(?:\n(?:[\s}].*)?)*/gm;
const SECOND_CHECK = /^check(?:s|[A-Z\d].*)$/;
const OTHER_RUNNER =
  /^import\s+(?:test|\{[^}]*\b(?:test|it|describe|suite)\b[^}]*\})\s+from\s+["']node:test["']/m;

/** The text of a test file. Its literals are blanked only once something has to be looked up. */
class Text {
  private blanked: string | undefined;
  constructor(readonly source: string) {}

  get code(): string {
    return (this.blanked ??= blankLiterals(this.source));
  }

  mentionsOnce(name: string): boolean {
    return this.code.split(/[^\w$]+/).filter((word) => word === name).length === 1;
  }

  lineAt(index: number): number {
    return splitLines(this.code.slice(0, index)).length;
  }
}

/** Warns of what looks like a test or a check in a test file, and would silently not run. */
export function warningsOfUnused(
  defined: readonly DefinedAt[],
  tests: Tests,
  { path, file, source }: Bundle,
  cwd: string,
): string[] {
  const text = new Text(source);
  const placeOf = ({ origin }: DefinedAt): Place | undefined => {
    const [at] = describeError(origin, cwd).frames;
    // A module that defines tests for many files need not have them all run by this one.
    return at !== undefined && resolve(cwd, at.file) === realPathOf(path) ? at : undefined;
  };
  const unused = new Set([...unusedCalls(defined, tests, text, placeOf), ...unusedLiterals(text)]);
  const warnings = [
    ...[...unused].map(
      (line) =>
        `The test at ${file}:${line} is neither exported nor used, so it does not run. Add \`export\`.`,
    ),
    ...callsNotMade(defined, text, placeOf).map(
      (line) =>
        `The \`defineTest\` at ${file}:${line} was not called while the file loaded, so its test does not run. Export the test itself, or a promise of it.`,
    ),
    ...secondChecks(tests, text).map(
      (name) => `Marble never calls \`${name}\`. Call it from \`check\`, or use \`allOf\`.`,
    ),
  ];
  if (OTHER_RUNNER.test(source))
    warnings.push(`${file} has tests of node:test, whose failures Marble does not count.`);
  return warnings;
}

type Place = { line: number; column: number };
type PlaceOf = (call: DefinedAt) => Place | undefined;

function unusedCalls(
  defined: readonly DefinedAt[],
  tests: Tests,
  text: Text,
  placeOf: PlaceOf,
): number[] {
  const exported = new Set(tests.map((it) => it.exported));
  const running = new Set<unknown>(
    tests.flatMap((it) => it.definition?.transforms.map(({ apply }) => apply) ?? []),
  );
  return defined.flatMap((call) => {
    const at = exported.has(call.test) ? undefined : placeOf(call);
    if (at === undefined) return [];
    const before = splitLines(text.code)[at.line - 1]?.slice(0, at.column - 1) ?? "";
    const variable = /\b(?:const|let|var)\s+([\w$]+)[^=]*=[\s\w$.]*$/.exec(before)?.[1];
    const isUsed =
      variable === undefined
        ? Object.values(call.test).some((member) => running.has(member))
        : !text.mentionsOnce(variable);
    return isUsed ? [] : at.line;
  });
}

function unusedLiterals(text: Text): number[] {
  const isTest = ([statement]: RegExpExecArray): boolean =>
    [/\bexecute\b/, /\bcheck\b/, /\btransform[A-Z]/].every((part) => part.test(statement));
  if (![...text.source.matchAll(UNEXPORTED)].some(isTest)) return [];
  return [...text.code.matchAll(UNEXPORTED)]
    .filter((found) => isTest(found) && text.mentionsOnce(found[1] ?? found[2]!))
    .map(({ index }) => text.lineAt(index));
}

function callsNotMade(defined: readonly DefinedAt[], text: Text, placeOf: PlaceOf): number[] {
  // Mapping stacks is slow, so a file that made as many calls as it shows is taken at its word.
  if ((text.source.match(CALL)?.length ?? 0) <= defined.length) return [];
  const made = new Set(defined.map((call) => placeOf(call)?.line));
  const lines = [...text.code.matchAll(CALL)].map(({ index }) => text.lineAt(index));
  return lines.filter((line) => !made.has(line));
}

function secondChecks(tests: Tests, text: Text): string[] {
  const names = tests.flatMap(({ definition }) => Object.keys(definition?.subject ?? {}));
  return [...new Set(names)].filter((name) => SECOND_CHECK.test(name) && text.mentionsOnce(name));
}
