import { existsSync } from "node:fs";
import { isAbsolute, normalize, sep } from "node:path";
import type { OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult } from "esbuild";
import { VITE, type Build } from "../bundle/build.js";
import { prefixOf } from "../bundle/file-scope.js";
import { isLeftToNode, packageOf } from "../bundle/packages.js";
import { madeUp, type ModuleSource, type SourceRewrite } from "../bundle/source-rewrite.js";
import { compileModule } from "../compile/compile-module.js";
import { readSource } from "../source-maps/source-text.js";

function idOf(path: string, namespace: string, suffix = ""): string | undefined {
  if (namespace === VITE) return decodeURIComponent(path);
  return namespace === "file" ? path.replaceAll(sep, "/") + suffix : undefined;
}

/** Nothing if Vite does not know the import, or if it is a package, which must resolve as in Node. */
export async function resolveWithVite(
  specifier: string,
  { importer, namespace }: OnResolveArgs,
  { vite, cwd }: Build,
): Promise<OnResolveResult | undefined> {
  const id = await vite!.ask("resolve", specifier, idOf(importer, namespace));
  if (id === undefined) return undefined;
  const [, file = "", query = ""] = /^([^?]*)(.*)$/s.exec(id)!;
  if (!isAbsolute(file) || file.includes("\0") || !existsSync(file))
    return { path: encodeURIComponent(id), namespace: VITE };
  const path = normalize(file);
  // In a browser, this keeps an old version of a package out of the cache.
  const suffix = query.replace(/^\?v=\w+$/, "");
  const isPackage = suffix === "" && isLeftToNode(path, cwd) && !vite!.bundles(path);
  return isPackage && `${specifier}/`.startsWith(`${packageOf(path)}/`)
    ? undefined
    : { path, suffix };
}

/** `saved` is the file's text, if it is plain JavaScript or TypeScript. */
export async function loadWithVite(
  { path, namespace, suffix }: OnLoadArgs,
  saved: ModuleSource | undefined,
  build: Build,
): Promise<OnLoadResult | undefined> {
  const vite = build.vite!;
  const id = idOf(path, namespace, suffix);
  if (id === undefined) return undefined;
  const transform: SourceRewrite = ({ text }) => vite.ask("transform", id, text);
  const loaded = await vite.ask("load", id);
  if (loaded === undefined && saved !== undefined) return compileModule(saved, build, transform);
  if (loaded === undefined && namespace === VITE)
    throw new Error(`No plug-in of Vite loads ${JSON.stringify(id)}. Check the path or the alias.`);
  const source = { path, text: loaded?.text ?? readSource(path), loader: "js" } as const;
  if (loaded === undefined || loaded.map !== undefined) {
    // The rewrites are for plain code, which a component, or a part that was cut from one, is not.
    const rewrites = loaded === undefined ? [] : [() => loaded];
    return compileModule(source, { ...build, rewrites }, transform);
  }
  const { text } = await vite.ask("transform", id, source.text);
  return { contents: madeUp(prefixOf(path, text) + text), resolveDir: build.cwd };
}
