// `marble-meta/transforms`. It is a bundle of its own, which only a test that imports it loads.
export type { Transform } from "../definition/types/transform.js";
export { assign } from "./assign.js";
export { at } from "./at.js";
export * as lists from "./lists.js";
export * as numbers from "./numbers.js";
export * as objects from "./objects.js";
export * as points from "./points.js";
export * as prose from "./prose.js";
export * as text from "./text.js";
export { via } from "./via.js";
export { transformed } from "./transformed.js";
export * as respell from "./respell/index.js";
