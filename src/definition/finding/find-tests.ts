import { types } from "node:util";
import { isObject, ownValue } from "../../values/inspect/reflect.js";
import type { Group } from "./groups.js";
import { hasTestMethod, testPartsOf } from "./read-export.js";

/** Yields each promise that it meets, and is given back its value, or `UNSETTLED`. */
export type TestSearch<Result = void> = Generator<Promise<unknown>, Result, unknown>;
export const UNSETTLED = Symbol("unsettled");

/** Real groups are a few levels deep. Data can be deeper than the stack. */
const MAX_DEPTH = 200;
/** How far to look into what is not read, such as a client with all its connections. */
const UNREAD_DEPTH = 3;

interface Place {
  /** The names of the groups around it, each followed by ` > `. */
  prefix: string;
  name: string;
  groups: Group[];
  depth: number;
}

/** Finds the tests in a file's exports: in arrays, groups and promises, at any depth. */
export class TestFinder<Origin> {
  /** By the exported object or class, in the order that they were first met. */
  readonly found = new Map<object, { place: Place; groups: Group[]; origin: Origin }>();
  private readonly visited = new Set<object>();
  /** What looks like a test and is not run, unless it is also found where tests are read. */
  private readonly doubts = new Map<object, string>();
  private origin!: Origin;

  *search(value: unknown, name: string, origin: Origin): TestSearch {
    this.origin = origin;
    yield* this.visit(value, { prefix: "", name, groups: [], depth: 0 }, false);
  }

  get warnings(): string[] {
    return [...this.doubts].flatMap(([value, warning]) => (this.found.has(value) ? [] : warning));
  }

  private *visit(value: unknown, place: Place, isBesideTests: boolean): TestSearch {
    if (Object(value) !== value || place.depth > MAX_DEPTH || ArrayBuffer.isView(value)) return;
    const object = value as object;
    const path = place.prefix + place.name;
    if (this.isTest(object, place, isBesideTests)) return this.add(object, place);
    // An array that was searched inside a group is searched again if it is exported by name.
    if (this.visited.has(object) && place.depth > 0) return;
    this.visited.add(object);
    const inside = { ...place, depth: place.depth + 1 };

    if (types.isPromise(object)) {
      const settled = yield object;
      if (settled !== UNSETTLED) return yield* this.visit(settled, inside, isBesideTests);
      this.doubts.set(object, `The promise ${path} did not settle in time, so no test in it runs.`);
    } else if (Array.isArray(object)) {
      for (const [index, item] of entriesIn(object))
        yield* this.visit(item, { ...inside, name: `${place.name}[${index}]` }, isBesideTests);
    } else if (isPlainObject(object)) {
      const entries = entriesIn(object);
      const group = { ...inside, prefix: `${path} > `, groups: [...place.groups, object] };
      const hasTests = entries.some(([, member]) => isWholeTest(member));
      for (const [name, member] of entries) yield* this.visit(member, { ...group, name }, hasTests);
    } else this.warnOfTestsIn(object, path, UNREAD_DEPTH);
  }

  /** Inside a group, an object needs more than one method to count, since it may be anything. */
  private isTest(value: object, { prefix, name }: Place, isBesideTests: boolean): boolean {
    if (Array.isArray(value)) return false;
    if (prefix === "") return hasTestMethod(value);
    if (isWholeTest(value)) return true;
    if (testPartsOf(value).size < 3) return false;
    const warning = `${prefix + name} looks like a test, but lacks an input, a transform, \`execute\` or \`check\`, so it does not run.`;
    if (!isBesideTests) this.doubts.set(value, warning);
    return isBesideTests;
  }

  /** A test that is met twice takes its name from outside any group, and keeps its first groups. */
  private add(test: object, place: Place): void {
    const { origin } = this;
    const earlier = this.found.get(test);
    if (earlier === undefined) this.found.set(test, { place, groups: place.groups, origin });
    else if (earlier.groups.length === 0) earlier.groups = place.groups;
    else if (place.prefix === "" && earlier.place.prefix !== "")
      Object.assign(earlier, { place, origin });
    if (earlier === undefined) this.warnOfTestsIn(test, place.prefix + place.name, 1);
  }

  private warnOfTestsIn(container: object, path: string, depth: number): void {
    if (depth === 0 || types.isProxy(container) || ArrayBuffer.isView(container)) return;
    const held =
      types.isMap(container) || types.isSet(container)
        ? [...container.values()]
        : Object.keys(container).map((key) => ownValue(container, key));
    for (const member of held.filter(isObject)) {
      if (isWholeTest(member)) {
        const warning = `${path} holds a test where Marble does not look, so that does not run. Export it, or put it in an exported array or plain object.`;
        this.doubts.set(member, warning);
      } else this.warnOfTestsIn(member, path, depth - 1);
    }
  }
}

/** A class may set its input in its constructor. */
function isWholeTest(value: unknown): boolean {
  if (
    Object(value) !== value ||
    !("prototype" in (value as object) || "check" in (value as object))
  )
    return false;
  const parts = testPartsOf(value);
  return typeof value === "function" ? parts.add("input").size === 4 : parts.size === 4;
}

function isPlainObject(value: object): boolean {
  if (typeof value === "function" || types.isProxy(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** Getters are read too, since the exports of `export * as name` are getters. */
function entriesIn(container: object): [string, unknown][] {
  return Object.keys(container).flatMap((key): [string, unknown][] => {
    try {
      const member: unknown = Reflect.get(container, key);
      return Object(member) === member ? [[key, member]] : [];
    } catch {
      return [];
    }
  });
}
