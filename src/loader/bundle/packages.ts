import { existsSync, readFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { findUp, shownPath } from "../paths.js";

/** The name of the installed package that a path lies in. */
export const packageOf = (path: string): string | undefined =>
  /^(?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll("\\", "/"))?.[1];

/** Whether Node loads this file itself: a native addon, or JavaScript that was installed. */
export function isLeftToNode(
  realPath: string,
  cwd: string,
  bundled: readonly string[] = [],
): boolean {
  if (realPath.endsWith(".node")) return true;
  if (!realPath.includes("node_modules") || !/^(?:\.[cm]?js)?$/.test(extname(realPath)))
    return false;
  const name = packageOf(shownPath(cwd, realPath));
  return name !== undefined && !bundled.includes(name);
}

export function isEsModule(path: string): boolean {
  if (extname(path) !== ".js") return extname(path) === ".mjs";
  const type = declaredType(path);
  if (type !== undefined) return type === "module";
  // Where a package does not say, Node goes by the syntax.
  const text = readFileSync(path, "latin1");
  return !/\bmodule\.exports\b|\bexports\./.test(text) && /^export\s/m.test(text);
}

/** The `type` in a file's package.json. */
export function declaredType(path: string): unknown {
  const manifest = findUp(dirname(path), "package.json");
  try {
    return (
      manifest && (JSON.parse(readFileSync(manifest, "utf8").trim()) as { type?: unknown }).type
    );
  } catch {
    // esbuild reads the same file, and reports what is wrong with it.
    return undefined;
  }
}

/** The file that TypeScript takes an import of this JavaScript file to mean, if there is one. */
export function typeScriptBeside(path: string): string | undefined {
  const [, stem, format] = /^(.*)\.([cm]?)jsx?$/s.exec(path) ?? [];
  if (stem === undefined || packageOf(path) !== undefined) return undefined;
  return (format ? [`${stem}.${format}ts`] : [`${stem}.ts`, `${stem}.tsx`]).find(existsSync);
}
