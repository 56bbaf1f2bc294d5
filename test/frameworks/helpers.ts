import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { project } from "../helpers/cli.js";

export const PACKAGES = join(import.meta.dirname, "node_modules");

/** A project in which these packages of this folder are installed. `a=b` installs b under the name a. */
export function projectWith(names: string[], files: Record<string, string>) {
  const folder = project({ "package.json": '{ "type": "module" }', ...files });
  for (const [name, real = name] of names.map((it) => it.split("="))) {
    const link = join(folder, "node_modules", name!);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(PACKAGES, real!), link);
  }
  return folder;
}

/** A test file that prints what an expression gives, as JSON. */
export const printing = (imports: string, expression: string) => `${imports}
console.log("result", JSON.stringify(${expression}));
export const probe = { value: 0, transformUp() { this.value++; }, execute: () => 0, check: () => true };`;

/** What `printing` printed, or else all of the output. */
export function printed({ stdout, stderr }: { stdout: string; stderr: string }): unknown {
  const json = /^result (.*)$/m.exec(stdout)?.[1];
  return json === undefined ? stdout + stderr : JSON.parse(json);
}
