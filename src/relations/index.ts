export { atLeast, atMost } from "./bounds.js";
export { closeTo, type Tolerance } from "./close-to.js";
export { disjoint, sameItems, subset, superset } from "./collections.js";
export { allOf, by, ignoring } from "./combine.js";
export { equal } from "./equal.js";
export type { Relation } from "./relation.js";
export { sameDistribution } from "./same-distribution.js";
