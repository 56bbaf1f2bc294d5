import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { RunSettings } from "../definition/settings/settings.js";
import type { ErrorReport } from "../report/outcome.js";
import { shownPath } from "./paths.js";
import { findViteConfig, viteRootOf } from "./vite/vite.js";

const inConfig = (setting: string): string => `${setting} in marble.config.ts`;

/** By the words of esbuild, Node or V8. The first that matches holds. */
const HINTS: [RegExp, string][] = [
  [
    /^Could not resolve "[^.]/,
    `An alias belongs in "paths" in tsconfig.json, or in ${inConfig("esbuild.alias")}. A workspace package that is not built may need "customConditions" in tsconfig.json.`,
  ],
  [
    /^No loader is configured/,
    `Say how to read it with ${inConfig("esbuild.loader or esbuild.plugins")}.`,
  ],
  [
    /Parameter decorators only work/,
    'Set "experimentalDecorators" in the tsconfig that includes the file.',
  ],
  [/\.(?:glob|globEager)\b.* is not a function/, "import.meta.glob needs --vite."],
  [
    /^ReferenceError: (?:window|document|navigator|self|location|localStorage|customElements|\w*Element) is not/,
    "Node has no DOM. Set one up with --import, as in `--import global-jsdom/register`.",
  ],
  [/^ReferenceError: React is not/, 'Set "jsx": "react-jsx" in tsconfig.json, or import React.'],
  [
    /^ReferenceError: \S+ is not defined/,
    `A constant of your build belongs in ${inConfig("esbuild.define")}. A global can be set up with --import.`,
  ],
  [/Reflect\.\w+Metadata is not a function|reflect polyfill/, "Add `--import reflect-metadata`."],
  [
    /Unknown file extension|Directory import|Cannot find module .* imported from .*node_modules/,
    `A package imports what only a bundler can load. Replace it with ${inConfig("esbuild.alias")}, or use --vite and list it in ssr.noExternal.`,
  ],
  [
    / has no export named /,
    `If a framework's compiler provides it, give a stand-in with ${inConfig("esbuild.alias")}.`,
  ],
];

/** The settings that may make a test file load, as sentences. */
export function hintsFor(
  { text }: ErrorReport,
  { path, hasRun }: { path: string; hasRun: boolean },
  settings: RunSettings,
  cwd: string,
): string[] {
  const hint = text.includes("Did you mean") ? undefined : HINTS.find(([it]) => it.test(text))?.[1];
  const hints = hint === undefined ? [] : [hint];
  const envFile = join(viteRootOf(dirname(path)), ".env");
  if (hasRun && hint === undefined && !settings.envFile?.length && existsSync(envFile))
    hints.push(`If it needs variables, add \`--env-file ${shownPath(cwd, envFile)}\`.`);
  const config = settings.vite ? undefined : findViteConfig(dirname(path));
  if (config !== undefined) hints.push(`To load it through ${shownPath(cwd, config)}, add --vite.`);
  return hints;
}
