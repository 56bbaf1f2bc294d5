import { isDeepStrictEqual } from "node:util";
import type { TsconfigRaw } from "esbuild";
import { BUILD_OPTIONS } from "../bundle/build-options.js";
import { bundler } from "../bundle/bundler.js";
import type { SourceRewrite } from "../bundle/source-rewrite.js";
import type { CompilerOptions, Tsconfig } from "./read-tsconfig.js";
import type { Tsconfigs } from "./tsconfigs.js";

type Options = NonNullable<TsconfigRaw["compilerOptions"]>;

function typeScriptOptions(options: CompilerOptions = {}): Options {
  const isOld = /^es(?:[356]|201\d|202[01])$/i.test(options.target ?? "");
  return {
    experimentalDecorators: options.experimentalDecorators ?? false,
    useDefineForClassFields: options.useDefineForClassFields ?? !isOld,
    verbatimModuleSyntax: options.verbatimModuleSyntax ?? false,
    preserveValueImports: options.preserveValueImports ?? false,
    importsNotUsedAsValues: options.importsNotUsedAsValues ?? "remove",
  };
}

/** JSX cannot be preserved, since it is about to run. A factory shows that it is meant to be classic. */
function jsxOptions({
  jsx,
  jsxFactory,
  jsxFragmentFactory,
  jsxImportSource,
}: CompilerOptions = {}): Options {
  const mode = jsx?.toLowerCase();
  const isAutomatic = mode?.startsWith("react-jsx") || (mode !== "react" && !jsxFactory);
  if (!isAutomatic) return { jsx: "react", jsxFactory, jsxFragmentFactory };
  return { jsx: mode === "react-jsxdev" ? mode : "react-jsx", jsxImportSource };
}

/**
 * A tsconfig as esbuild is given it. Left to itself, it takes the nearest, whatever that includes.
 * Where Vite has compiled the modules, their class fields must not be compiled again.
 */
export function forEsbuild(config: Tsconfig | undefined, isCompiled = false): TsconfigRaw {
  const { options } = config ?? {};
  const resolution = { baseUrl: options?.baseUrl ?? undefined, paths: options?.paths ?? undefined };
  return {
    compilerOptions: {
      ...typeScriptOptions(isCompiled ? {} : options),
      ...jsxOptions(options),
      ...resolution,
    },
  };
}

/** A build has one tsconfig. This compiles beforehand each module that means something else under its own. */
export function underOwnTsconfig(
  tsconfigs: Tsconfigs,
  ofBuild: Tsconfig | undefined,
): SourceRewrite {
  return async ({ path, text, loader }) => {
    const own = tsconfigs.of(path);
    if (own === ofBuild) return undefined;
    const differ = (part: typeof jsxOptions): boolean =>
      !isDeepStrictEqual(part(own?.options), part(ofBuild?.options));
    const isTypeScript = loader.startsWith("ts");
    const mayHaveJsx = loader !== "ts" && /<\/|\/>/.test(text);
    if (!(isTypeScript && differ(typeScriptOptions)) && !(mayHaveJsx && differ(jsxOptions)))
      return undefined;
    // The build would compile a class field again, as an assignment.
    const keepsFields =
      !isTypeScript || typeScriptOptions(ofBuild?.options).useDefineForClassFields!;
    const { code, map } = await bundler().transform(text, {
      loader: loader === "js" ? "jsx" : loader,
      sourcefile: path,
      sourcemap: "external",
      target: BUILD_OPTIONS.target,
      supported: { "class-field": keepsFields, "class-static-field": keepsFields },
      tsconfigRaw: forEsbuild(own),
    });
    // It stays TypeScript, in which a re-export of a type is no error, and it stays a module.
    return { text: code || "export {};", map };
  };
}

/** A `@jsx` comment names a factory, which only the classic runtime has. */
export const withJsxPragma: SourceRewrite = ({ text, loader }) =>
  loader !== "ts" && /@jsx\s/.test(text) && !text.includes("@jsxRuntime")
    ? { text: `${text}\n/* @jsxRuntime classic */` }
    : undefined;
