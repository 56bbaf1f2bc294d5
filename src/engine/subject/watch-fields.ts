import type { Subject } from "../../definition/definition.js";
import { isTransformName, KNOWN_MEMBERS, listMembers } from "../../definition/members.js";
import { watchForChange } from "../../values/compare/snapshot.js";
import { ownValue } from "../../values/inspect/reflect.js";

/** A field may hold a whole index or client. Beyond this many parts, only its identity counts. */
const FIELD_BUDGET = 10_000;

/** The names of a test's members that have a setter, whose effect may be in no field. */
export function settersOf(subject: Subject): string[] {
  const hasSetter = ([name, member]: [string, PropertyDescriptor]): boolean =>
    member.set !== undefined && !KNOWN_MEMBERS.has(name);
  return [...listMembers(subject)].filter(hasSetter).map(([name]) => name);
}

/** Records a test's own fields, and what its `setters` read as. The result tells if any changed. */
export function watchFields(subject: Subject, setters: readonly string[]): () => boolean {
  const fields = fieldsOf(subject, setters).map(([key, field]) => ({
    key,
    field,
    compare: watchForChange(field, { budget: FIELD_BUDGET }),
  }));
  return () => {
    const now = fieldsOf(subject, setters);
    return (
      now.length !== fields.length ||
      now.some(([key, field], at) => {
        const before = fields[at]!;
        const change = key === before.key ? before.compare(field) : "changed";
        return change === "changed" || (change === "unknown" && field !== before.field);
      })
    );
  };
}

function fieldsOf(subject: Subject, setters: readonly string[]): [string, unknown][] {
  const fields = setters.map((key): [string, unknown] => [key, readBack(subject, key)]);
  for (const key of Object.keys(subject)) {
    if (KNOWN_MEMBERS.has(key)) continue;
    const field = ownValue(subject, key);
    if (typeof field !== "function" || !isTransformName(key)) fields.push([key, field]);
  }
  return fields;
}

/** A setter that cannot be read back gives a new symbol each time, and so counts as changed. */
function readBack(subject: Subject, key: string): unknown {
  try {
    return listMembers(subject).get(key)?.get ? Reflect.get(subject, key) : Symbol();
  } catch {
    return Symbol();
  }
}
