// A bundle of its own, which `on-demand.ts` loads.
export { like } from "./like.js";
export { fromSchema } from "./from-schema.js";
