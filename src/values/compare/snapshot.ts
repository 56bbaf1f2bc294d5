import { Buffer } from "node:buffer";
import {
  bytesOf,
  entriesOf,
  isAccessor,
  itemsOf,
  propertyKeysOf,
  propertyOf,
  scalarOf,
  sizeOf,
} from "../inspect/contents.js";
import { classNameOf, kindOf, type Kind } from "../inspect/kind.js";
import { isObject } from "../inspect/reflect.js";

export type Change = "changed" | "unchanged" | "unknown";

const DEFAULT_BUDGET = 100_000;
const BYTES_PER_NODE = 64;

// These marks are private, so no value of the user's can be mistaken for one.
const OBJECT = Symbol("object");
const ACCESSOR = Symbol("accessor");
const HOLE = Symbol("hole");

/**
 * Records the state of a value, without running any of its code. The result tells whether `now`,
 * the same object or a replacement, differs from that state. Order counts, in keys too.
 *
 * The answer is "unknown" if no change was seen, but one could be hiding: in an opaque object,
 * behind an accessor, or beyond the budget, which counts values at any depth.
 */
export function watchForChange(
  value: unknown,
  { budget = DEFAULT_BUDGET }: { budget?: number } = {},
): (now: unknown) => Change {
  const before = new Snapshot(value, budget);
  return (now) => {
    const after = new Snapshot(now, budget, before);
    if (after.differs) return "changed";
    return before.isComplete && after.isComplete ? "unchanged" : "unknown";
  };
}

/**
 * A value flattened to a list of primitives, breadth first so that a budget goes on the top. Given
 * an `earlier` one, it keeps nothing, and stops at the first difference.
 */
class Snapshot {
  isComplete = true;
  differs = false;
  private count = 0;
  private readonly marks: unknown[] = [];
  private readonly numbers = new Map<object, number>();

  constructor(
    root: unknown,
    private budget: number,
    private readonly earlier?: Snapshot,
  ) {
    this.record(root);
    // Iterating a Map visits what is added meanwhile.
    for (const object of this.numbers.keys()) {
      if (this.differs) return;
      try {
        this.recordObject(object);
      } catch {
        // Such as a module that is still loading.
        this.isComplete = false;
      }
    }
    if (earlier !== undefined && this.count !== earlier.marks.length) this.differs = true;
  }

  private mark(mark: unknown): void {
    if (this.earlier === undefined) this.marks.push(mark);
    else if (!Object.is(mark, this.earlier.marks[this.count++])) this.differs = true;
  }

  /** Returns false when there is no need or no budget to go on. */
  private record(value: unknown): boolean {
    if (!this.spend(1)) return false;
    if (isObject(value)) {
      if (!this.numbers.has(value)) this.numbers.set(value, this.numbers.size);
      this.mark(OBJECT);
      this.mark(this.numbers.get(value));
    } else {
      this.mark(value);
    }
    return !this.differs;
  }

  private spend(nodes: number): boolean {
    this.budget -= nodes;
    if (this.budget < 0) this.isComplete = false;
    return this.budget >= 0 && !this.differs;
  }

  private recordObject(object: object): void {
    const kind = kindOf(object);
    const className = classNameOf(object);
    this.mark(kind);
    this.mark(className);
    this.mark(scalarOf(object, kind));
    if (kind === "opaque") this.isComplete = false;
    if (className === "Proxy" || !this.recordContents(object, kind)) return;

    const keys = propertyKeysOf(object, kind);
    this.mark(keys.length);
    for (const key of keys) {
      // A stack says where an error was made, so no replacement would have the same.
      if (kind === "error" && key === "stack") continue;
      this.mark(key);
      if (!this.recordProperty(object, key)) return;
    }
  }

  /** Records what a built-in object holds. Returns whether to go on to its properties. */
  private recordContents(object: object, kind: Kind): boolean {
    switch (kind) {
      case "array": {
        const { length } = object as unknown[];
        this.mark(length);
        if (length <= this.budget) break;
        // Listing every key of so long an array would defeat the budget.
        for (let at = 0; this.recordProperty(object, at);) at++;
        break;
      }
      case "map":
        this.mark(sizeOf(object, kind));
        for (const [key, value] of entriesOf(object))
          if (!this.record(key) || !this.record(value)) break;
        break;
      case "set":
        this.mark(sizeOf(object, kind));
        for (const item of itemsOf(object)) if (!this.record(item)) break;
        break;
      case "arrayBuffer":
      case "dataView":
      case "typedArray": {
        const bytes = bytesOf(object);
        const affordable = bytes.subarray(0, Math.max(0, this.budget) * BYTES_PER_NODE);
        this.mark(bytes.length);
        this.mark(Buffer.from(affordable).toString("latin1"));
        this.spend(Math.ceil(bytes.length / BYTES_PER_NODE));
      }
    }
    return this.spend(0);
  }

  private recordProperty(object: object, key: PropertyKey): boolean {
    const property = propertyOf(object, key);
    if (!property) return this.record(HOLE);
    this.mark(property.enumerable);
    if (!isAccessor(property)) return this.record(property.value);
    this.isComplete = false;
    this.mark(Reflect.get(property, "get"));
    this.mark(Reflect.get(property, "set"));
    return this.record(ACCESSOR);
  }
}
