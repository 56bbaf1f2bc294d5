import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { asList } from "../../definition/settings/settings.js";
import { readText } from "../decode.js";

/** The options that change what a module means. */
export interface CompilerOptions {
  target?: string;
  experimentalDecorators?: boolean;
  emitDecoratorMetadata?: boolean;
  useDefineForClassFields?: boolean;
  verbatimModuleSyntax?: boolean;
  preserveValueImports?: boolean;
  importsNotUsedAsValues?: "remove" | "preserve" | "error";
  jsx?: string;
  jsxFactory?: string;
  jsxFragmentFactory?: string;
  jsxImportSource?: string;
  customConditions?: string[];
  baseUrl?: string;
  paths?: Record<string, string[]>;
}

interface Json {
  extends?: string | string[];
  compilerOptions?: CompilerOptions;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references?: { path: string }[];
}

/** A tsconfig with all that it extends. Every path in it is absolute. */
export interface Tsconfig extends Pick<Json, "files" | "include" | "exclude"> {
  path: string;
  options: CompilerOptions;
  references: string[];
  /** The files that it was read from. */
  sources: string[];
  /** What it extends that is not there. A framework may write that file only when it starts. */
  missing: string[];
  /** Why it cannot be used. */
  error?: string;
}

/** Needs no `typescript`, which a project may lack, and which takes longer to load than a whole run. */
export function readTsconfig(path: string): Tsconfig {
  const config: Tsconfig = { path, options: {}, references: [], sources: [], missing: [] };
  try {
    const pathsHome = layOver(config, path, []);
    const { baseUrl, paths } = config.options;
    const anchor = (target: string): string => absolute(target, baseUrl ?? pathsHome!, config);
    const aliases = Object.entries(paths ?? {}).map(([alias, to]) => [alias, to.map(anchor)]);
    if (paths) config.options.paths = Object.fromEntries(aliases) as typeof paths;
  } catch (error) {
    config.error = `${config.sources.at(-1)} is not a valid tsconfig. ${(error as Error).message}`;
  }
  return config;
}

/** Adds a file to `config`, after its bases. Returns the folder of the last one that has `paths`. */
function layOver(config: Tsconfig, path: string, children: string[]): string | undefined {
  if (children.includes(path)) throw new Error("It extends itself.");
  config.sources.push(path);
  const json = parseWithComments(readText(path));
  const folder = dirname(path);
  const anchor = (it: string): string => absolute(it, folder, config);
  let pathsHome: string | undefined;
  for (const name of asList(json.extends)) {
    const base = findBase(name, path);
    if (base === undefined) config.missing.push(name);
    else pathsHome = layOver(config, base, [...children, path]) ?? pathsHome;
  }
  const { baseUrl, paths } = json.compilerOptions ?? {};
  Object.assign(config.options, json.compilerOptions, baseUrl && { baseUrl: anchor(baseUrl) });
  for (const key of ["files", "include", "exclude"] as const)
    config[key] = json[key]?.map(anchor) ?? config[key];
  // References are not inherited, so the last file's are all there are.
  config.references = (json.references ?? [])
    .map((it) => anchor(it.path.endsWith(".json") ? it.path : join(it.path, "tsconfig.json")))
    .filter(isFile);
  return paths ? folder : pathsHome;
}

const absolute = (path: string, folder: string, config: Tsconfig): string =>
  resolve(
    folder,
    path.replace("${configDir}", () => dirname(config.path)),
  );

const isFile = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isFile() === true;

function findBase(name: string, from: string): string | undefined {
  if (/^\.\.?(?:\/|$)/.test(name) || isAbsolute(name)) {
    const path = resolve(dirname(from), name);
    return [path, `${path}.json`, join(path, "tsconfig.json")].find(isFile);
  }
  for (const candidate of [name, `${name}.json`, `${name}/tsconfig.json`]) {
    try {
      const found = createRequire(from).resolve(candidate);
      if (found.endsWith(".json")) return found;
    } catch {
      // The next spelling may be the right one.
    }
  }
  return undefined;
}

function parseWithComments(text: string): Json {
  const json = text
    .replace(/("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\//g, "$1")
    .replace(/("(?:\\.|[^"\\])*")|,(?=\s*[\]}])/g, "$1");
  return json.trim() === "" ? {} : (JSON.parse(json) as Json);
}

/** Whether `files`, `include` and `exclude` take a file in. */
export function coverageOf({ path, files, include, exclude }: Tsconfig): (file: string) => boolean {
  const included = (include ?? (files ? [] : [dirname(path)])).map(toPattern);
  const excluded = (exclude ?? []).map(toPattern);
  const isIn = (patterns: RegExp[], file: string): boolean =>
    patterns.some((pattern) => pattern.test(file.replaceAll(sep, "/")));
  return (file) => files?.includes(file) || (isIn(included, file) && !isIn(excluded, file));
}

const WILDCARDS: Record<string, string> = { "/**": "(?:/[^/]+)*", "*": "[^/]*", "?": "[^/]" };

/** A tsconfig has these three wildcards and no others. A folder stands for all that is in it. */
function toPattern(glob: string): RegExp {
  const source = glob
    .replaceAll(sep, "/")
    .replace(/\/\*\*(?=\/|$)|[$()*+.?[\\\]^{|}]/g, (it) => WILDCARDS[it] ?? `\\${it}`);
  return new RegExp(`^${source}(?:/|$)`);
}
