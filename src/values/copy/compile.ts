import type { Part } from "./part.js";

/** V8 does not optimise a function much larger than this. */
const MAX_SLOTS = 1000;

/**
 * Turns a plan into the function that one would write by hand, in which each literal has a shape of
 * its own for V8 to specialise on. Only quoted keys enter the code; values are passed in.
 *
 * Gives nothing for a large value, or where code generation is disallowed.
 */
export function compilePlan(plan: readonly Part[]): (() => object) | undefined {
  if (isLarge(plan)) return undefined;
  const constants: unknown[] = [];
  const constant = (value: unknown): string => `c${constants.push(value) - 1}`;
  const statements: string[] = [];
  const assignments: string[] = [];
  const declared = new Set<Part>();

  // Literals come last and innermost first, so that most can name their children directly.
  const literals = plan.filter((part) => part.template).reverse();
  for (const part of [...plan.filter((other) => !other.template), ...literals]) {
    const children = new Map<PropertyKey, string>();
    for (const { key, target } of part.links ?? []) {
      if (part.template && declared.has(target)) children.set(key, nameOf(target));
      else assignments.push(`${nameOf(part)}[${constant(key)}] = ${nameOf(target)};`);
    }
    const expression = part.template
      ? literalFor(part.template, children, constant)
      : `${constant(part.create)}(${part.owner ? nameOf(part.owner) : ""})`;
    statements.push(`const ${nameOf(part)} = ${expression};`);
    declared.add(part);
  }

  const fills = plan.flatMap((part) =>
    part.fill ? [`${constant(part.fill)}(${nameOf(part)}, made);`] : [],
  );
  if (fills.length > 0) fills.unshift(`const made = [${plan.map((_, at) => `p${at}`).join()}];`);
  const body = [...statements, ...assignments, ...fills, "return p0;"].join("\n");
  const parameters = constants.map((_, at) => `c${at}`);
  try {
    // Unlike `node:vm`, this compiles in the current realm, which matters inside Jest.
    // oxlint-disable-next-line typescript/no-implied-eval
    return new Function(...parameters, `"use strict"; return () => {\n${body}\n};`)(...constants);
  } catch {
    return undefined;
  }
}

function nameOf(part: Part): string {
  return `p${part.index}`;
}

function isLarge(plan: readonly Part[]): boolean {
  let slots = 0;
  return plan.some(({ template = {}, links = [] }) => {
    const size = Array.isArray(template) ? template.length : Reflect.ownKeys(template).length;
    slots += 1 + Math.max(size, links.length);
    return slots > MAX_SLOTS;
  });
}

function literalFor(
  template: object,
  children: ReadonlyMap<PropertyKey, string>,
  constant: (value: unknown) => string,
): string {
  const valueAt = (key: PropertyKey): string =>
    children.get(key) ?? constant(Reflect.get(template, key));
  if (Array.isArray(template)) return `[${template.map((_, at) => valueAt(at)).join()}]`;

  const fields = Reflect.ownKeys(template).map((key) => {
    // Unless it is computed, a key named __proto__ sets the prototype.
    const isComputed = typeof key === "symbol" || key === "__proto__";
    return `${isComputed ? `[${constant(key)}]` : JSON.stringify(key)}: ${valueAt(key)}`;
  });
  return `{${fields.join()}}`;
}
