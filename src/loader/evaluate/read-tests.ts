import { basename } from "node:path";
import { MalformedTest } from "../../definition/errors.js";
import { TestFinder, UNSETTLED, type TestSearch } from "../../definition/finding/find-tests.js";
import { hasHooks, inGroups, STRAY_HOOKS, type Hooks } from "../../definition/finding/groups.js";
import { hasTestMethod, readTest, type FoundTest } from "../../definition/finding/read-export.js";
import { DEFAULT_TIMEOUT } from "../../definition/settings/settings.js";
import { clearTimeout, setTimeout } from "../../engine/scheduler/clock.js";
import { untimed, type Task } from "../../engine/scheduler/task.js";
import { isObject } from "../../values/inspect/reflect.js";
import type { Bundle } from "../bundle/bundle.js";
import type { Exports } from "./evaluate.js";
import { placeExports } from "./export-places.js";

export interface FileContents {
  /** `hooks` are those of the file and of the test's groups, outermost first. */
  tests: (FoundTest & { line: number; exported: object; hooks: Hooks[] })[];
  warnings: string[];
}

/** The tests among a file's exports. Throws `MalformedTest` for a fault of the file. */
export function* readTests(
  exports: Exports,
  { path, source }: Bundle,
  timeout = DEFAULT_TIMEOUT,
): Task<FileContents> {
  const finder = new TestFinder<number>();
  for (const { name, line } of placeExports(Object.keys(exports), source)) {
    if (name === "default" && isAllOf(exports)) continue;
    const shown = name === "default" ? basename(path).replace(/(?:\.meta)?\.\w+$/, "") : name;
    yield* awaiting(finder.search(exports[name], shown, line), timeout);
  }

  const contents: FileContents = {
    tests: [],
    warnings: [...finder.warnings, ...warningsOfExports(exports)],
  };
  const ofFile = hasHooks(exports) ? [exports] : [];
  const lines = new Map<string, number>();
  for (const [exported, { place, groups, origin: line }] of finder.found) {
    const read = readTest(exported, place.name, place.prefix);
    if (read === undefined) continue;
    const earlier = lines.get(read.name);
    lines.set(read.name, earlier ?? line);
    const test = earlier === undefined ? inGroups(read, groups) : duplicate(read.name, earlier);
    const hooks = [...ofFile, ...groups.filter((it) => "beforeAll" in it || "afterAll" in it)];
    contents.tests.push({ ...test, line, exported, hooks });
  }
  if (contents.tests.length > 0) return contents;
  const fix = "Export an object or a class that has `execute`, `check` and a `transform…` method.";
  throw new MalformedTest("no test in this file", [...contents.warnings, fix].join("\n"));
}

/** Other exports are ignored, but these were surely meant for Marble. */
function warningsOfExports(exports: Exports): string[] {
  const warnings = STRAY_HOOKS.filter((name) => typeof exports[name] === "function").map(
    (name) =>
      `Marble never calls an exported \`${name}\`. A file may export \`beforeAll\` and \`afterAll\`, and a test may have \`before(phase)\` and \`after(phase)\`.`,
  );
  if (isObject(exports.marble) && !hasTestMethod(exports.marble))
    warnings.push("Marble does not read an exported `marble`. Put it in a test, or in a group.");
  return warnings;
}

/** The default export of a CommonJS file is the object of its other exports, and no group. */
function isAllOf(exports: Exports): boolean {
  const whole = exports.default;
  if (!isObject(whole) || Array.isArray(whole) || hasTestMethod(whole)) return false;
  const entries = Object.entries(whole);
  return entries.length > 0 && entries.every(([name, value]) => exports[name] === value);
}

/** A promise that does not settle is no failure: it may wait for a hook, and hold no test. */
function* awaiting(search: TestSearch, timeout: number): Task<void> {
  for (let step = search.next(); !step.done;) {
    const promise = step.value;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((resolve) => (timer = setTimeout(resolve, timeout, UNSETTLED)));
    const settled = yield* untimed(() =>
      Promise.race([promise, late]).finally(() => clearTimeout(timer)),
    );
    step = search.next(settled);
  }
}

function duplicate(name: string, line: number): FoundTest {
  const message = `The test on line ${line} has this name too. Give each test of a file its own \`name\`.`;
  return { name, problem: new MalformedTest("duplicate name", message) };
}
