import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, parse, resolve } from "node:path";
import type { CompilerOptions, Tsconfig } from "./tsconfig.js";

const NO_OUTPUT = {
  noEmit: true,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  declaration: false,
  declarationDir: null,
  declarationMap: false,
  emitDeclarationOnly: false,
  outDir: null,
  outFile: null,
};

/** TypeScript 5.4 refuses even the names of these, so each is turned off only where it is on. */
const NEWER = ["noCheck", "isolatedDeclarations"];

/** Strict, and as free about imports as the bundler that loads the tests. */
const DEFAULTS = {
  strict: true,
  target: "esnext",
  module: "preserve",
  moduleResolution: "bundler",
  moduleDetection: "force",
  allowImportingTsExtensions: true,
  allowJs: true,
  resolveJsonModule: true,
  jsx: "preserve",
  skipLibCheck: true,
  noEmit: true,
};

/** A tsconfig for test files that have none. */
export function defaultConfig(files: string[], cwd: string, major: number): object {
  // From version 6, installed @types packages are only loaded on request.
  const compilerOptions = major >= 6 ? { ...DEFAULTS, types: ["*"] } : DEFAULTS;
  return { compilerOptions, files, include: [join(cwd, "**/*.d.ts")] };
}

/** A tsconfig, valid in any folder, for just these files. Undefined if `base` checks none of them. */
export function derivedConfig(files: string[], base: Tsconfig): object | undefined {
  const { allowJs, checkJs } = base.options;
  const checked = (allowJs ?? checkJs) ? files : files.filter((file) => /\.[cm]?tsx?$/.test(file));
  if (checked.length === 0) return undefined;
  const off = Object.fromEntries(NEWER.filter((it) => it in base.options).map((it) => [it, null]));
  return {
    extends: base.path,
    compilerOptions: {
      ...NO_OUTPUT,
      ...off,
      ...anchoredOptions(base),
      rootDir: parse(base.path).root,
    },
    files: [...new Set([...base.files.filter(isAmbient), ...checked])],
    include: [],
  };
}

/** Whether a file may declare things that a test sees without importing it. */
function isAmbient(file: string): boolean {
  if (/\.d\.[cm]?ts$/.test(file)) return true;
  return existsSync(file) && /^declare (?:global|module)\b/m.test(readFileSync(file, "utf8"));
}

/** The options that `extends` would read relative to the derived config, as `${configDir}` is. */
function anchoredOptions({ path, options }: Tsconfig): CompilerOptions {
  const anchor = (relative: string): string => resolve(dirname(path), relative);
  const { baseUrl, paths = {}, rootDirs, typeRoots, types } = options;
  const anchorTarget = (target: string): string => resolve(anchor(baseUrl ?? "."), target);
  const aliases = Object.entries(paths).map(
    ([alias, to]) => [alias, to.map(anchorTarget)] as const,
  );
  // tsc shows a target with `${configDir}` as absolute. Any other is safe to inherit.
  const usesConfigDir = Object.values(paths).flat().some(isAbsolute);
  return {
    baseUrl: baseUrl && anchor(baseUrl),
    paths: usesConfigDir ? Object.fromEntries(aliases) : undefined,
    rootDirs: rootDirs?.map(anchor),
    typeRoots: typeRoots?.map(anchor),
    types: types?.map((name) => (name.startsWith(".") ? anchor(name) : name)),
  };
}
