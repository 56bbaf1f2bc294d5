import { compare } from "../values/compare/compare.js";
import { diffValues } from "../values/diff/diff.js";
import { isObject } from "../values/inspect/reflect.js";
import { certain, reject } from "./relation.js";

/**
 * The output has the same structure as the baseline. NaN equals NaN, and -0 differs from 0. Classes
 * must match. The order of keys, of a Map's entries and of a Set's items does not matter.
 */
export function equal(baseline: unknown, output: unknown): boolean {
  if (Object.is(baseline, output)) return true;
  return (
    (isObject(baseline) && certain("equal", compare(baseline, output))) || differs(baseline, output)
  );
}

// Apart from `equal`, so that a call that passes allocates nothing for the closure.
function differs(baseline: unknown, output: unknown): false {
  return reject(() => ({
    summary: "equal: the output differs from the baseline",
    diff: diffValues(baseline, output),
  }));
}
