import { entriesOf, isAccessor, itemsOf, propertyKeysOf, propertyOf } from "../inspect/contents.js";
import { describeOpaque, isObject, kindOf, type Kind } from "../inspect/kind.js";
import { isTiedToInstance } from "../inspect/own-closures.js";
import type { Step } from "../print/path.js";
import type { Part } from "./part.js";
import { SharedState } from "./shared-state.js";
import { shellMaker, withProperties } from "./shells.js";
import { cloneTemplate } from "./small-tree.js";

/** Throws for a part that cannot be copied. `what` completes "value.x is …". */
export type Refuse = (part: Part, what: string) => never;

/**
 * Studies a value. In the result, owners precede the parts that they own. Without `refuse` the value
 * is an output, which is only read, and a part that cannot be copied is kept by reference.
 */
export function planCopy(root: object, refuse: Refuse | undefined): Part[] {
  return new Planner(refuse).plan(root);
}

class Planner {
  private readonly parts = new Map<object, Part>();
  private shared: SharedState | undefined;

  constructor(private readonly refuse: Refuse | undefined) {}

  plan(root: object): Part[] {
    const plan: Part[] = [];
    this.partFor(root);
    // Iterating a Map visits what is added meanwhile, so this is a breadth-first search.
    for (const [source, part] of this.parts) {
      plan.push(part);
      const obstacle = this.tryStudy(source, part);
      if (obstacle === undefined) continue;
      this.refuse?.(part, obstacle);
      part.template = part.links = part.fill = undefined;
      part.create = () => source;
    }
    return this.shared?.assignOwners(this.parts, plan) ?? plan;
  }

  private partFor(source: object, parent?: Part, step?: Step): Part {
    const known = this.parts.get(source);
    if (known) return known;
    const part: Part = {
      index: this.parts.size,
      parent,
      step,
      template: undefined,
      links: undefined,
    };
    this.parts.set(source, part);
    return part;
  }

  /** Returns what is wrong with an object that cannot be copied. */
  private tryStudy(source: object, part: Part): string | undefined {
    const kind = kindOf(source);
    if (kind === "opaque") return describeOpaque(source);
    try {
      this.study(source, kind, part);
      return undefined;
    } catch (error) {
      return `an object that cannot be copied${error instanceof Error ? ` (${error.message})` : ""}`;
    }
  }

  private study(source: object, kind: Kind, part: Part): void {
    const keys = propertyKeysOf(source, kind);
    const prototype: object | null = Object.getPrototypeOf(source);
    const isArray = kind === "array";
    // An array's keys are its indices, then "length", then any others.
    const length = isArray ? (source as unknown[]).length : -1;
    let isLiteral = isArray
      ? keys.length === length + 1 && keys[length] === "length"
      : kind === "object";

    for (let at = 0; at < keys.length; at++) {
      const key = keys[at]!;
      if (isArray && key === "length") continue;
      const property = propertyOf(source, key)!;
      if (!property.enumerable || isAccessor(property)) isLiteral = false;
      if (this.refuse && isTiedToInstance(property.value, source)) {
        throw new Error(
          `its \`${String(key)}\` is an arrow function or bound, so it would act on the original`,
        );
      }
      if (isObject(property.value)) {
        const step = isArray && isLiteral ? at : key;
        (part.links ??= []).push({ key: step, target: this.partFor(property.value, part, step) });
      }
    }

    if (isLiteral) {
      const template = isArray ? elementsIn(source as unknown[]) : { ...source };
      if (prototype === (isArray ? Array.prototype : Object.prototype)) part.template = template;
      else part.create = () => Object.setPrototypeOf(cloneTemplate(template), prototype);
      return;
    }

    if (kind === "map") part.fill = this.mapFiller(source, part);
    if (kind === "set") part.fill = this.setFiller(source, part);
    const makeShell =
      shellMaker(source, kind) ??
      (this.shared ??= new SharedState()).shellMaker(source, kind, part);
    part.create = withProperties(makeShell, source, keys, !this.refuse);
  }

  private mapFiller(map: object, part: Part): Part["fill"] {
    const entries = Array.from(entriesOf(map), ([key, value], position) => ({
      key: this.resolver(key, part, { position }),
      value: this.resolver(value, part, { mapKey: key }),
    }));
    return (made) => {
      const copy = made[part.index];
      for (const { key, value } of entries) Map.prototype.set.call(copy, key(made), value(made));
    };
  }

  private setFiller(set: object, part: Part): Part["fill"] {
    const items = Array.from(itemsOf(set), (item, position) =>
      this.resolver(item, part, { position }),
    );
    return (made) => {
      for (const item of items) Set.prototype.add.call(made[part.index], item(made));
    };
  }

  /** A function that finds what stands for `value` in a copy. */
  private resolver(value: unknown, parent: Part, step: Step): (made: object[]) => unknown {
    if (!isObject(value)) return () => value;
    const { index } = this.partFor(value, parent, step);
    return (made) => made[index];
  }
}

/** `slice` would call the constructor of a subclass. */
function elementsIn(array: unknown[]): unknown[] {
  return Array.prototype.toSpliced.call(array, 0, 0);
}
