import { isObject } from "../inspect/reflect.js";
import { escapeControls } from "../print/escape.js";
import { printPath, type Step } from "../print/path.js";
import { cloneOf, holdsState, isStateful } from "./cloneable.js";
import { compilePlan } from "./compile.js";
import type { Part } from "./part.js";
import { planCopy, type Refuse } from "./plan.js";
import { cloneTemplate, copyTree, smallTreeOf } from "./small-tree.js";

/** Part of a value has state that no copy could have. The message says which part. */
export class UncopyableError extends Error {
  override name = "UncopyableError";
}

/** Compiling, and warming up the result, costs about as much as this many copies. */
export const COPIES_BEFORE_COMPILING = 1000;

/**
 * Studies a value once, and returns a function that makes a fresh deep copy of the value as it is
 * now. Functions and prototypes go by reference; copies of frozen objects are writable.
 *
 * @throws {UncopyableError}
 */
export function makeCopier<T>(value: T): () => T {
  if (typeof value === "function" && isStateful(value)) return () => cloneOf(value) as T;
  return copierOf(value, refuse);
}

/** As `makeCopier`, but the parts that cannot be copied are kept by reference. */
export function makeOutputCopier<T>(value: T): () => T {
  return copierOf(value, undefined);
}

/** The objects of an output that its copies share, and that might change unseen, with their paths. */
export function sharedBy(copier: () => unknown): ReadonlyMap<object, () => string> | undefined {
  return (copier as Copier<unknown>).shared;
}

interface Copier<T> {
  (): T;
  shared?: Map<object, () => string>;
}

/** @throws {UncopyableError} */
export function copy<T>(value: T): T {
  return makeCopier(value)();
}

function copierOf<T>(value: T, refusal: Refuse | undefined): () => T {
  if (!isObject(value)) return () => value;
  const tree = smallTreeOf(value);
  if (!tree && refusal && holdsState(value))
    return () => followPlan(planCopy(cloneOf(value), refusal)) as T;
  const plan = tree ? undefined : planCopy(value, refusal);
  let compiled: (() => object) | undefined;
  let copies = 0;
  const copier: Copier<T> = () => {
    if (compiled) return compiled() as T;
    const made = plan ? followPlan(plan) : copyTree(tree!);
    if (++copies === COPIES_BEFORE_COMPILING) {
      compiled = compilePlan(plan ?? planCopy(made, refusal));
    }
    return made as T;
  };
  for (const part of plan ?? []) {
    if (part.shared) (copier.shared ??= new Map()).set(part.shared, () => pathTo(part));
  }
  return copier;
}

/** Makes every object before joining any, so that neither cycles nor depth need special care. */
function followPlan(plan: readonly Part[]): object {
  const made = Array<object>(plan.length);
  for (const { index, template, create, owner } of plan) {
    made[index] = template ? cloneTemplate(template) : create!(owner && made[owner.index]);
  }
  for (const { index, links } of plan) {
    const object = made[index] as Record<PropertyKey, unknown>;
    if (links) for (const { key, target } of links) object[key] = made[target.index];
  }
  for (const { index, fill } of plan) fill?.(made[index]!, made);
  return made[0]!;
}

function refuse(part: Part, what: string): never {
  throw new UncopyableError(`value${pathTo(part)} is ${escapeControls(what)}`);
}

function pathTo(part: Part): string {
  const steps: Step[] = [];
  for (let at = part; at.parent; at = at.parent) if (at.step !== undefined) steps.push(at.step);
  return printPath(steps.reverse());
}
