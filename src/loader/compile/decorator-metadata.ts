import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as TypeScript from "typescript-5";
import { blankLiterals } from "../../values/inspect/blank-literals.js";
import type { ModuleSource, Rewritten, SourceRewrite } from "../bundle/source-rewrite.js";
import { memoize } from "../memoize.js";
import type { Tsconfig } from "./read-tsconfig.js";
import type { Tsconfigs } from "./tsconfigs.js";

type Compiler = typeof TypeScript;

/** TypeScript 7 has another interface. Its makers publish the last compiler with this one apart. */
const BESIDE_SEVEN = "@typescript/typescript6";

/** Has the project's own compiler write the metadata, since that takes types, which esbuild drops. */
export function withDecoratorMetadata(tsconfigs: Tsconfigs): SourceRewrite {
  const emitterOf = memoize((config: Tsconfig) => createEmitter(findCompiler(config), config));
  return (source) => {
    const config = source.loader.startsWith("ts") ? tsconfigs.of(source.path) : undefined;
    const { emitDecoratorMetadata, experimentalDecorators } = config?.options ?? {};
    if (!emitDecoratorMetadata || !experimentalDecorators) return undefined;
    return blankLiterals(source.text).includes("@") ? emitterOf(config!)(source) : undefined;
  };
}

function findCompiler({ path }: Tsconfig): Compiler {
  const require = createRequire(path);
  const load = (name: string): Partial<Compiler> | undefined => {
    try {
      return require(name) as Partial<Compiler>;
    } catch {
      return undefined;
    }
  };
  const own = load("typescript");
  const compiler = own?.createProgram ? own : load(BESIDE_SEVEN);
  if (compiler?.createProgram) return compiler as Compiler;
  const cause = own
    ? `Marble cannot get it from TypeScript ${own.version}. Run \`npm install --save-dev ${BESIDE_SEVEN}\`, which leaves that version in place`
    : "That takes the typescript package. Run `npm install --save-dev typescript@6`";
  throw new Error(`${path} asks for emitDecoratorMetadata. ${cause}, or turn the option off.`);
}

/** It takes a whole program: alone, a module cannot tell that an imported type is an enum or a string. */
function createEmitter(ts: Compiler, config: Tsconfig): (source: ModuleSource) => Rewritten {
  const parsed = ts.getParsedCommandLineOfConfigFile(config.path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic() {},
  })!;
  const options = forEmit(ts, parsed.options);
  const host = ts.createCompilerHost(options);
  const readSaved = host.getSourceFile.bind(host);
  const files = new Map<string, TypeScript.SourceFile | undefined>();
  host.getSourceFile = (name, version) => {
    if (!files.has(resolve(name))) files.set(resolve(name), readSaved(name, version));
    return files.get(resolve(name));
  };
  const roots = new Set(parsed.fileNames.filter((name) => name.endsWith(".d.ts")));
  let program: TypeScript.Program | undefined;

  return ({ path, text }) => {
    if (program?.getSourceFile(path)?.text !== text) {
      files.set(path, ts.createSourceFile(path, text, options.target!));
      program = ts.createProgram([...roots.add(path)], options, host, program);
    }
    const emitted = { text: "", map: "" };
    program.emit(program.getSourceFile(path), (name, content) => {
      if (name.endsWith(".map")) emitted.map = content;
      else emitted.text = content.replace(/^\/\/# sourceMappingURL=.*\s*$(?![^])/m, "");
    });
    if (emitted.map === "") throw new Error(`TypeScript ${ts.version} wrote nothing for ${path}.`);
    return emitted;
  };
}

/** The project's options, but for one module in memory, with its imports and JSX left to the bundler. */
function forEmit(ts: Compiler, own: TypeScript.CompilerOptions): TypeScript.CompilerOptions {
  // An older compiler lacks some of these names.
  const ES2022 = ts.ScriptTarget.ES2022 ?? ts.ScriptTarget.ESNext;
  const target = own.target ?? ts.getDefaultCompilerOptions().target!;
  return {
    ...own,
    target: Math.max(target, ES2022),
    useDefineForClassFields: own.useDefineForClassFields ?? target >= ES2022,
    module: ts.ModuleKind.Preserve ?? ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler ?? ts.ModuleResolutionKind.NodeJs,
    jsx: ts.JsxEmit.Preserve,
    sourceMap: true,
    noCheck: true,
    // A leftover .js file is no input, and no reason to hold the output back.
    suppressOutputPathCheck: true,
    ...Object.fromEntries(TURNED_OFF.map((option) => [option, undefined])),
  };
}

const TURNED_OFF =
  `composite declaration declarationMap emitDeclarationOnly importHelpers incremental
  inlineSourceMap noEmit noEmitHelpers noEmitOnError outFile rewriteRelativeImportExtensions traceResolution`.split(
    /\s+/,
  );
