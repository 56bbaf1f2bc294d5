import { createRequire } from "node:module";
import type * as generators from "./index.js";

// `marble-meta` exports these, but a run that calls neither must not pay for loading them.
const load = (): typeof generators => createRequire(import.meta.url)("./generators.cjs");

/** For `generate`: inputs of the examples' shape, with other lengths and contents. */
export const like: typeof generators.like = (...examples) => load().like(...examples);

/** For `generate`: inputs that a JSON Schema accepts, or a Standard Schema that offers one. */
export const fromSchema: typeof generators.fromSchema = (schema: object | boolean) =>
  load().fromSchema<never>(schema);
