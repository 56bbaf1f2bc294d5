import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseEnv } from "node:util";
import { UsageError } from "../../definition/errors.js";
import { readText } from "../decode.js";

export type Variables = Record<string, string>;

/** As Node reads them: a later file overrides an earlier one. Throws `UsageError`. */
export function readEnvFiles(files: readonly string[], cwd: string): Variables {
  const variables: Variables = {};
  for (const file of files) {
    try {
      Object.assign(variables, parseEnv(readText(resolve(cwd, file))));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code ? `The system says ${code}. Check --env-file and "envFile".` : message;
      throw new UsageError(`Cannot read the env file ${file}. ${cause}`);
    }
  }
  return variables;
}

/** The env files that Vite looks for in a test, whether or not they are there. */
export const viteEnvFiles = (root: string): string[] =>
  [".env", ".env.local", ".env.test", ".env.test.local"].map((name) => join(root, name));

const REFERENCE = /\\\$|\$\{(\w+)(?::?-([^}]*))?\}|\$([a-z_]\w*)/gi;

/** The `VITE_` variables of a project, with `$NAME` and `${NAME:-default}` in them filled in. */
export function readViteEnv(root: string): Variables {
  // A Python project may have a folder called .env.
  const files = viteEnvFiles(root).filter((path) => existsSync(path) && !existsSync(`${path}/`));
  const variables = readEnvFiles(files, root);
  const expand = (name: string, within: string[]): string =>
    within.includes(name)
      ? ""
      : (variables[name] ?? "").replace(
          REFERENCE,
          (_, braced?: string, fallback = "", bare?: string) => {
            const other = braced ?? bare;
            if (other === undefined) return "$";
            return (process.env[other] ?? expand(other, [...within, name])) || fallback;
          },
        );
  const names = Object.keys(variables).filter((name) => name.startsWith("VITE_"));
  return Object.fromEntries(names.map((name) => [name, expand(name, [])]));
}
