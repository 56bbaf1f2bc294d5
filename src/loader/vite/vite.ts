import { fork, type ChildProcess } from "node:child_process";
import { dirname, join } from "node:path";
import { UsageError } from "../../definition/errors.js";
import { packageOf } from "../bundle/packages.js";
import { findUp, OWN_FOLDER } from "../paths.js";
import type { Answer, Opened, Question, Service } from "./messages.js";

const CONFIG_NAMES = ["vitest", "vite"].flatMap((tool) =>
  ["ts", "mts", "cts", "js", "mjs", "cjs"].map((extension) => `${tool}.config.${extension}`),
);

export const findViteConfig = (folder: string): string | undefined =>
  findUp(folder, ...CONFIG_NAMES);

/** The folder that Vite takes as the root for a test file: that of its config, or of its package. */
export const viteRootOf = (folder: string): string =>
  dirname(findViteConfig(folder) ?? findUp(folder, "package.json") ?? join(folder, "any"));

/**
 * The project's Vite, in a process of its own. It and its plug-ins set environment variables, load
 * packages, print and leave handles open, and none of that must reach the tests.
 */
export class Vite {
  /** What its config says. */
  settings!: Opened;
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private asked = 0;
  private ending: string | undefined;

  private constructor(root: string, env: NodeJS.ProcessEnv) {
    this.child = fork(join(OWN_FOLDER, "vite.cjs"), {
      cwd: root,
      env: { NODE_ENV: "test", VITEST: "true", ...env, ...process.env },
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      serialization: "advanced",
    });
    this.child.on("message", (answer: Answer) => this.waiting.get(answer.id)?.(answer));
    const end = (how: unknown): void => {
      const error = (this.ending ??= `Vite's process ended early (${String(how)}).`);
      for (const [id, hear] of this.waiting) hear({ id, error });
    };
    this.child.on("error", end).on("exit", (code, signal) => end(signal ?? `exit code ${code}`));
  }

  /** Throws `UsageError`. */
  static async open(root: string, env: NodeJS.ProcessEnv, conditions: string[]): Promise<Vite> {
    const vite = new Vite(root, env);
    try {
      vite.settings = await vite.ask("open", findViteConfig(root), conditions);
      return vite;
    } catch (error) {
      vite.close();
      throw new UsageError(`--vite cannot start in ${root}. ${(error as Error).message}`);
    }
  }

  ask<Method extends keyof Service>(
    method: Method,
    ...args: Parameters<Service[Method]>
  ): ReturnType<Service[Method]> {
    return new Promise<unknown>((resolve, reject) => {
      if (this.ending !== undefined) throw new Error(this.ending);
      const id = this.asked++;
      this.waiting.set(id, ({ value, error, place }) => {
        this.waiting.delete(id);
        if (error === undefined) resolve(value);
        else
          reject(Object.assign(new Error(error), { errors: [{ text: error, location: place }] }));
      });
      this.child.send({ id, method, args } satisfies Question, () => {});
    }) as ReturnType<Service[Method]>;
  }

  /** Whether the config wants this installed file transformed, not left to Node. */
  bundles(path: string): boolean {
    const name = packageOf(path);
    if (name === undefined || path.endsWith(".node")) return false;
    return this.settings.bundled.some((it) =>
      typeof it === "string" ? it === name : it.test(name) || it.test(path),
    );
  }

  close(): void {
    if (this.child.connected) this.child.disconnect();
  }
}
