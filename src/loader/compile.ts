import { Module } from "node:module";
import { dirname, join } from "node:path";
import type { Bundle } from "./bundle.js";
import { inlineSourceMap } from "./coverage-map.js";
import { Script } from "./source-maps.js";

export interface Compiled {
  script: Script;
  run: (runtime: object, require: NodeJS.Require) => Promise<void>;
}

/** What Node's own loader uses to run a CommonJS file. It makes `import()` and coverage work. */
interface Compilable {
  exports: Compiled["run"];
  _compile(code: string, filename: string): void;
}

const compiled = new Map<string, Compiled>();

/** Compiles a chunk once, or once for each folder if its place matters. */
export function compile({ chunk, path }: Bundle, cwd: string): Compiled {
  const key = `${chunk.id} ${chunk.hasOpenImport ? dirname(path) : ""}`;
  if (compiled.has(key)) return compiled.get(key)!;
  const isCovered = Boolean(process.env.NODE_V8_COVERAGE);
  // c8 leaves out a script in a folder such as test/, whatever sources went into it.
  const name = join(isCovered ? cwd : dirname(path), `marble-chunk-${compiled.size}.js`);
  const script = new Script(name, chunk, cwd);
  const module = new Module(name) as unknown as Compilable;
  const code = isCovered ? chunk.code + inlineSourceMap(script) : chunk.code;
  if (chunk.isMostlyTests) eagerly(() => module._compile(code, name));
  else module._compile(code, name);
  compiled.set(key, { script, run: module.exports });
  return compiled.get(key)!;
}

/** V8 compiles a function at its first call, which costs more in all if every one will be called. */
function eagerly(work: () => void): void {
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString("--no-lazy");
  try {
    work();
  } finally {
    setFlagsFromString("--lazy");
  }
}
