import { readFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { findUp, shownPath } from "../paths.js";

/** Whether Node loads this file itself: a native addon, or JavaScript that was installed. */
export function isLeftToNode(
  realPath: string,
  cwd: string,
  bundled: readonly string[] = [],
): boolean {
  if (realPath.endsWith(".node")) return true;
  if (!realPath.includes("node_modules") || /\.(?:[cm]?ts|[jt]sx|json|css)$/.test(realPath))
    return false;
  const parts = `/${shownPath(cwd, realPath)}`.split("/node_modules/");
  return parts.length > 1 && !bundled.some((name) => parts.at(-1)!.startsWith(`${name}/`));
}

export function isEsModule(path: string): boolean {
  if (extname(path) !== ".js") return extname(path) === ".mjs";
  const manifest = findUp(dirname(path), "package.json");
  const type = manifest && typeOf(manifest);
  if (type !== undefined) return type === "module";
  // Where a package does not say, Node goes by the syntax.
  const text = readFileSync(path, "latin1");
  return !/\bmodule\.exports\b|\bexports\./.test(text) && /^export\s/m.test(text);
}

function typeOf(manifest: string): unknown {
  try {
    return (JSON.parse(readFileSync(manifest, "utf8").trim()) as { type?: unknown }).type;
  } catch {
    // esbuild reads the same file, and reports what is wrong with it.
    return undefined;
  }
}
