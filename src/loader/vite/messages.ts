import type { Location } from "esbuild";

/** What a Vite config says, besides how to resolve and transform. */
export interface Opened {
  /** `import.meta.env`. */
  metaEnv: Record<string, unknown>;
  /** `test.env`. */
  env: Record<string, string>;
  /** The installed packages that are to go through Vite too. */
  bundled: (string | RegExp)[];
  /** The files that the config was read from. */
  files: string[];
}

export interface Code {
  text: string;
  /** A source map, as JSON. */
  map?: string;
}

/** What Vite's process does. An id is Vite's name for a module: a path and a query, or anything. */
export interface Service {
  open(configFile: string | undefined, conditions: string[]): Promise<Opened>;
  resolve(specifier: string, importer: string | undefined): Promise<string | undefined>;
  /** Nothing if the module is just its file. */
  load(id: string): Promise<Code | undefined>;
  transform(id: string, text: string): Promise<Code>;
}

export interface Question {
  id: number;
  method: keyof Service;
  args: unknown[];
}

export interface Answer {
  id: number;
  value?: unknown;
  error?: string;
  place?: Partial<Location>;
}
