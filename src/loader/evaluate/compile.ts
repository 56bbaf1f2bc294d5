import { Module } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import type { Bundle, Chunk } from "../bundle/bundle.js";
import { inlineSourceMap } from "../source-maps/coverage-map.js";
import { Script } from "../source-maps/script.js";

export interface Compiled {
  script: Script;
  /** Node keeps a source map for coverage only as long as its module lives. */
  module: object;
  run: (runtime: object, require: NodeJS.Require) => Promise<void>;
}

/** What Node's own loader uses to run a CommonJS file. It makes `import()` and coverage work. */
interface Compilable {
  exports: Compiled["run"];
  _compile(code: string, filename: string): void;
}

const compiled = new Map<string, Compiled>();

const keyOf = ({ chunk, path }: Bundle): string =>
  `${chunk.id} ${chunk.hasOpenImport ? dirname(path) : ""}`;

export const alreadyCompiled = (bundle: Bundle): Compiled | undefined =>
  compiled.get(keyOf(bundle));

/** Compiles a chunk once, or once for each folder if its place matters. */
export function compile(bundle: Bundle, cwd: string): Compiled {
  const { chunk, path } = bundle;
  const key = keyOf(bundle);
  if (compiled.has(key)) return compiled.get(key)!;
  const isCovered = Boolean(process.env.NODE_V8_COVERAGE);
  // c8 leaves out a script in a folder such as test/, whatever sources went into it.
  const name = join(isCovered ? cwd : dirname(path), `marble-chunk-${Script.byName.size}.js`);
  const script = new Script(name, chunk, cwd);
  const module = new Module(name) as unknown as Compilable;
  const code = isCovered ? chunk.code + inlineSourceMap(script) : chunk.code;
  try {
    module._compile(code, name);
  } catch (error) {
    throw withFrame(error as Error, name);
  }
  compiled.set(key, { script, module, run: module.exports });
  return compiled.get(key)!;
}

/** A CommonJS file outside the chunk. If it was rewritten, it gets a name that stacks map back from. */
export function textOfScript(path: string, { scripts, chunk }: Bundle, cwd: string): string {
  const { text, map } = scripts.get(path)!;
  if (map === undefined) return text;
  const name = `/marble-script-${chunk.id}-${Buffer.from(path).toString("hex")}`;
  if (!Script.byName.has(name)) new Script(name, { ...chunk, map: Buffer.from(map) }, cwd);
  return `${text}\n//# source${"URL"}=${name}`;
}

export function compiles({ code }: Chunk): boolean {
  try {
    return Boolean(compileFunction(code));
  } catch {
    return false;
  }
}

/** Node puts the place of a syntax error above its stack, as a line of code and a caret. */
function withFrame(error: Error, name: string): Error {
  const [, line, indent] = /:(\d+)\n.*\n(\s*)\^/.exec(error.stack ?? "") ?? [];
  if (line !== undefined)
    error.stack = `${String(error)}\n    at ${name}:${line}:${indent!.length + 1}`;
  return error;
}
