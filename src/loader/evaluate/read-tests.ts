import { basename } from "node:path";
import { MalformedTest } from "../../definition/errors.js";
import { readExport, type FoundTest } from "../../definition/read-export.js";
import { printValue } from "../../values/print/print.js";
import type { Bundle } from "../bundle/bundle.js";
import type { Exports } from "./evaluate.js";
import { placeExports } from "./export-places.js";

export type FileHook = "beforeAll" | "afterAll";

export interface FileContents {
  tests: (FoundTest & { line: number })[];
  hooks: Partial<Record<FileHook, { line: number; call: () => unknown }>>;
}

/** The tests and hooks among a file's exports. Throws `MalformedTest` for a fault of the file. */
export function readTests(exported: Exports, { path, source }: Bundle): FileContents {
  const contents: FileContents = { tests: [], hooks: {} };
  const seen = new Set<unknown>();
  const lines = new Map<string, number>();
  for (const { name, line } of placeExports(Object.keys(exported), source)) {
    const value = exported[name];
    if (name === "beforeAll" || name === "afterAll") {
      if (typeof value === "function")
        contents.hooks[name] = { line, call: value as () => unknown };
      else
        throw new MalformedTest(
          `bad ${name}`,
          `\`${name}\` must be a function, not ${printValue(value)}.`,
        );
      continue;
    }
    const defaultName = name === "default" ? basename(path).replace(/(?:\.meta)?\.\w+$/, "") : name;
    for (const test of readExport(value, defaultName, seen)) {
      const earlier = lines.get(test.name);
      lines.set(test.name, earlier ?? line);
      contents.tests.push({
        ...(earlier === undefined ? test : duplicate(test.name, earlier)),
        line,
      });
    }
  }
  if (contents.tests.length > 0) return contents;
  throw new MalformedTest(
    "no test in this file",
    "Export an object or a class that has `execute`, `check` and a `transform…` method.",
  );
}

function duplicate(name: string, line: number): FoundTest {
  const message = `The test on line ${line} has this name too. Give each test of a file its own \`name\`.`;
  return { name, problem: new MalformedTest("duplicate name", message) };
}
