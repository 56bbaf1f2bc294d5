import type { Subject, TestDefinition, Transform } from "../definition/definition.js";
import { KNOWN_MEMBERS } from "../definition/members.js";
import { sourceOf } from "../values/kind.js";
import { watchForChange } from "../values/snapshot.js";
import type { Round } from "./breach.js";
import { hasSetter } from "./fields.js";

/** A field may hold a whole index or client. Beyond this many parts, only its identity counts. */
const FIELD_BUDGET = 10_000;

type Effect = "not applied" | "none" | "returned" | "seen";

/** Watches each transform until it has been seen to change something. It calls no user code. */
export class Effects {
  /** How many transforms are still watched. */
  unseen: number;
  private readonly effects: Effect[];
  private readonly transforms: readonly Transform[];
  private readonly names: ReadonlySet<string>;

  constructor(
    { subject, transforms }: Pick<TestDefinition, "subject" | "transforms">,
    external: readonly string[] = [],
  ) {
    this.transforms = transforms;
    this.names = new Set(transforms.map(({ name }) => name));
    const isExempt = ({ name, apply }: Transform): boolean =>
      external.includes(name) || actsOutOfSight(sourceOf(apply), subject);
    this.effects = transforms.map((transform) => (isExempt(transform) ? "seen" : "not applied"));
    this.unseen = this.effects.filter((effect) => effect !== "seen").length;
  }

  /**
   * Call before the transform; call the result after it, with what the transform returned.
   * `freshFrom` is the round, if the value is an untouched copy of its source: one record serves all.
   */
  watch(
    index: number,
    subject: Subject,
    freshFrom?: Round,
  ): ((returned: unknown) => void) | undefined {
    if (this.effects[index] === "seen") return undefined;
    const compareValue =
      freshFrom === undefined
        ? watchForChange(subject.value)
        : (freshFrom.compareWithSource ??= watchForChange(subject.value));
    const fields = fieldsOf(subject, this.names).map(([key, field]) => ({
      key,
      field,
      compare: watchForChange(field, { budget: FIELD_BUDGET }),
    }));
    const fieldsChanged = (): boolean => {
      const now = fieldsOf(subject, this.names);
      return (
        now.length !== fields.length ||
        now.some(([key, field], at) => {
          const before = fields[at]!;
          const change = key === before.key ? before.compare(field) : "changed";
          return change === "changed" || (change === "unknown" && field !== before.field);
        })
      );
    };
    return (returned) => {
      if (this.effects[index] === "seen") return;
      if (compareValue(subject.value) !== "unchanged" || fieldsChanged()) {
        this.effects[index] = "seen";
        this.unseen--;
      } else if (returned !== undefined) this.effects[index] = "returned";
      else if (this.effects[index] === "not applied") this.effects[index] = "none";
    };
  }

  /** The transforms that ran and never changed anything, each with what to do about it. */
  idle(): { name: string; fix: string }[] {
    if (this.unseen === 0) return [];
    return this.transforms.flatMap(({ name }, index) => {
      const effect = this.effects[index];
      if (effect !== "none" && effect !== "returned") return [];
      const fix =
        effect === "returned"
          ? "It returned a value, which Marble ignores: assign it to `this.value`."
          : "Give it an input that it changes, or list it in `marble.external` if it acts outside the test object.";
      return [{ name, fix }];
    });
  }
}

function fieldsOf(subject: Subject, transforms: ReadonlySet<string>): [string, unknown][] {
  const fields: [string, unknown][] = [];
  for (const key of Object.keys(subject)) {
    if (!KNOWN_MEMBERS.has(key) && !transforms.has(key))
      fields.push([key, Object.getOwnPropertyDescriptor(subject, key)!.value]);
  }
  return fields;
}

/** A change to a #private field, or through a setter, cannot be seen from outside. */
function actsOutOfSight(source: string, subject: Subject): boolean {
  if (source.includes("this.#")) return true;
  const members = source.match(/(?<=\bthis\.)(?!value\b)[\w$]+/g) ?? [];
  return members.some((name) => hasSetter(subject, name));
}
