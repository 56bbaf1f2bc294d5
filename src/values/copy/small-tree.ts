import { types } from "node:util";
import { isObject } from "../inspect/reflect.js";

/** Beyond this many values, a plan is worth its cost. */
const MAX_SLOTS = 256;

// Unlike a descriptor, this tells an accessor from data without allocating.
const getterOf: (this: object, key: PropertyKey) => unknown = Reflect.get(
  Object.prototype,
  "__lookupGetter__",
);

/** A snapshot of a plain object or array, and of those that it holds. */
export interface Tree {
  template: object;
  branches: { key: string | number; tree: Tree }[] | undefined;
}

/**
 * Most generated inputs are a few plain objects and arrays, copied only a few times, so studying
 * them costs more than copying does. This is the short way for those. It gives nothing for a value
 * with anything that a literal could not make, such as a shared reference.
 */
export function smallTreeOf(root: object): Tree | undefined {
  return new TreeReader().read(root);
}

export function copyTree({ template, branches }: Tree): object {
  const made = cloneTemplate(template) as Record<string | number, unknown>;
  if (branches) for (const { key, tree } of branches) made[key] = copyTree(tree);
  return made;
}

export function cloneTemplate(template: object): object {
  return Array.isArray(template) ? template.slice() : { ...template };
}

class TreeReader {
  private readonly seen: object[] = [];
  private room = MAX_SLOTS;

  read(object: object): Tree | undefined {
    if (types.isProxy(object) || this.seen.includes(object)) return undefined;
    this.seen.push(object);
    const prototype: unknown = Object.getPrototypeOf(object);
    if (Array.isArray(object))
      return prototype === Array.prototype ? this.readArray(object) : undefined;
    return prototype === Object.prototype ? this.readFields(object) : undefined;
  }

  private readArray(array: unknown[]): Tree | undefined {
    const { length } = array;
    if ((this.room -= length) < 0) return undefined;
    // An array's keys are its indices, then "length", then any others.
    const keys = Reflect.ownKeys(array);
    if (keys.length !== length + 1 || keys[length] !== "length") return undefined;
    for (let at = 0; at < length; at++) if (getterOf.call(array, at)) return undefined;
    if (Object.values(array).length !== length) return undefined;

    const tree: Tree = { template: array.slice(), branches: undefined };
    for (let at = 0; at < length; at++) if (!this.add(tree, at, array[at])) return undefined;
    return tree;
  }

  private readFields(object: object): Tree | undefined {
    const keys = Object.getOwnPropertyNames(object);
    if ((this.room -= keys.length) < 0) return undefined;
    if (Object.getOwnPropertySymbols(object).length > 0) return undefined;
    const tree: Tree = { template: object, branches: undefined };
    for (const key of keys) {
      const property = Object.getOwnPropertyDescriptor(object, key)!;
      if (!property.enumerable || !property.writable) return undefined;
      if (!this.add(tree, key, property.value)) return undefined;
    }
    tree.template = { ...object };
    return tree;
  }

  private add(parent: Tree, key: string | number, value: unknown): boolean {
    // A function may have state of its own.
    if (!isObject(value)) return typeof value !== "function";
    const tree = this.read(value);
    if (tree) (parent.branches ??= []).push({ key, tree });
    return tree !== undefined;
  }
}
