export { atLeast, atMost } from "./bounds.js";
export { closeTo, type Tolerance } from "./close-to.js";
export { disjoint, sameItems, subset, superset } from "./collections.js";
export { equal } from "./equal.js";
export type { Relation } from "./relation.js";
