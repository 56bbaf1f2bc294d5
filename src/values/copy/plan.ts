import { isAccessor, propertyKeysOf, propertyOf } from "../inspect/contents.js";
import { describeOpaque, kindOf, type Kind } from "../inspect/kind.js";
import { isTiedToInstance, settled } from "../inspect/own-closures.js";
import { protocolOf } from "../inspect/protocol.js";
import { derivedKeyOf, seeThrough } from "../inspect/proxies.js";
import { isObject } from "../inspect/reflect.js";
import { unlistedStateOf } from "../inspect/unlisted.js";
import { viewOf } from "../inspect/view.js";
import type { Step } from "../print/path.js";
import { CLONE, cloneOf, isStateful } from "./cloneable.js";
import { fillOf, prototypeFill } from "./fills.js";
import { keep, remakerOf } from "./hidden.js";
import type { Part, Resolve } from "./part.js";
import { SharedState } from "./shared-state.js";
import { shellMaker, withProperties } from "./shells.js";
import { cloneTemplate } from "./small-tree.js";

/** Throws for a part that cannot be copied. `what` completes "value.x is …". */
export type Refuse = (part: Part, what: string) => never;

/** Getters can lead on without end, so in an output only so many objects are read through them. */
const MAX_READINGS = 10_000;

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
  private readings = 0;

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
      part.shared = source;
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
  private tryStudy(original: object, part: Part): string | undefined {
    try {
      if (this.refuse && isStateful(original)) {
        part.create = () => cloneOf(original);
        return undefined;
      }
      const source = seeThrough(original);
      const kind = kindOf(source);
      if (kind === "opaque") return this.studyHidden(original, part);
      const derived = this.refuse && source !== original && derivedKeyOf(original);
      if (derived) throw new Error(`its \`${derived}\` is computed, and would not follow a change`);
      this.study(source, kind, part);
      return undefined;
    } catch (error) {
      return `an object that cannot be copied${error instanceof Error ? ` (${error.message})` : ""}`;
    }
  }

  private studyHidden(source: object, part: Part): string | undefined {
    const view = viewOf(source);
    part.create = view && remakerOf(source, view);
    if (part.create) return undefined;
    if (this.refuse || !view || this.readings >= MAX_READINGS) return describeOpaque(source);
    // The first few get a long look, and the cost of many stays linear.
    const limit = Math.max(64, 100_000 / 2 ** this.readings++);
    Object.assign(part, keep(source, view, limit, this.resolverFor(part)));
    return undefined;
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
    let settledProperties: Map<PropertyKey, PropertyDescriptor> | undefined;

    for (let at = 0; at < keys.length; at++) {
      const key = keys[at]!;
      if (isArray && key === "length") continue;
      let property = propertyOf(source, key)!;
      if (!property.enumerable || isAccessor(property) || key === CLONE) isLiteral = false;
      if (isAccessor(property) && !this.refuse && this.readings < MAX_READINGS) {
        property = settled(property, source);
        if (isObject(property.value)) this.readings++;
        (settledProperties ??= new Map()).set(key, property);
      }
      if (this.refuse && isTiedToInstance(property.value, source)) {
        throw new Error(
          `its \`${String(key)}\` is an arrow function or bound, so it would act on the original`,
        );
      }
      if (this.needsCopy(property.value)) {
        const step = isArray && isLiteral ? at : key;
        (part.links ??= []).push({ key: step, target: this.partFor(property.value, part, step) });
      }
    }

    if (prototype !== Object.prototype && !isArray) {
      const resolve = this.resolverFor(part);
      part.fill = fillOf(source, kind, resolve);
      if (!this.refuse && kind === "object") {
        part.fill ??= prototypeFill(source, resolve);
        // With no properties to read, its getters read something that a copy would share.
        const shown = keys.length === 0 && this.readings++ < MAX_READINGS && gettersOf(source);
        for (const [key, value] of shown || []) {
          (settledProperties ??= new Map()).set(key, { value });
          if (isObject(value))
            (part.links ??= []).push({ key, target: this.partFor(value, part, key) });
          isLiteral = false;
        }
      }
    }
    if (isLiteral) {
      const template = isArray ? elementsIn(source as unknown[]) : { ...source };
      if (prototype === (isArray ? Array.prototype : Object.prototype)) part.template = template;
      else part.create = () => Object.setPrototypeOf(cloneTemplate(template), prototype);
      return;
    }

    const makeShell =
      shellMaker(source, kind) ??
      (this.shared ??= new SharedState()).shellMaker(source, kind, part);
    const properties = new Map<PropertyKey, PropertyDescriptor>(
      keys.map((key) => [key, propertyOf(source, key)!]),
    );
    for (const [key, property] of settledProperties ?? []) properties.set(key, property);
    if (this.refuse) properties.delete(CLONE);
    part.create = withProperties(makeShell, source, properties);
  }

  private needsCopy(value: unknown): value is object {
    return isObject(value) || (typeof value === "function" && !!this.refuse && isStateful(value));
  }

  private resolverFor(parent: Part): Resolve {
    return (value, step) => {
      if (!this.needsCopy(value)) return () => value;
      const { index } = this.partFor(value, parent, step);
      return (made) => made[index];
    };
  }
}

function gettersOf(object: object): [string, unknown][] {
  const getters = protocolOf(object)?.getters ?? [];
  const state = getters.length > 0 && unlistedStateOf(object, false);
  return Object.entries(state || {}).filter(([key]) => getters.includes(key));
}

/** `slice` would call the constructor of a subclass. */
function elementsIn(array: unknown[]): unknown[] {
  return Array.prototype.toSpliced.call(array, 0, 0);
}
