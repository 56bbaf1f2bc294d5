import { listOf, nullable, objectOf, oneOf, optional, rule, text, whole } from "../values/rules.js";
import type { Catch, Caught, ChangedOutput, Mutant, MutantStatus, Mutation } from "./mutation.js";

const count = whole(0);
const transforms = listOf(text);
const position = objectOf({ line: whole(1), column: whole(1) });
const CAUGHT = { relation: true, threw: true, hung: true, crashed: true } as const;
const OTHERS = { survived: true, unreached: true, exempt: true, pending: true } as const;

const CHANGED = objectOf<ChangedOutput>({
  test: count,
  transforms,
  source: text,
  path: text,
  original: text,
  mutated: text,
  missing: optional(text),
});

const MUTANT = objectOf<Mutant>({
  id: count,
  file: text,
  mutator: text,
  location: objectOf({ start: position, end: position }),
  replacement: text,
  status: oneOf<MutantStatus>({ ...CAUGHT, ...OTHERS }),
  reachedBy: listOf(count),
  catches: listOf(objectOf<Catch>({ test: count, transforms, how: oneOf<Caught>(CAUGHT) })),
  reason: optional(text),
  changed: optional(CHANGED),
});

export const MUTATION = objectOf<Mutation>({
  minScore: nullable(rule("a number", Number.isFinite)),
  files: listOf(objectOf({ file: text, source: text })),
  mutants: listOf(MUTANT),
});
