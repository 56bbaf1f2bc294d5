import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import { runInNewContext, runInThisContext } from "node:vm";
import { buildSync, transformSync } from "esbuild";
import fc from "fast-check";
import ts from "typescript-5";
import { describe, expect, test } from "vitest";
import {
  COPIES_BEFORE_COMPILING,
  copy,
  makeCopier,
  makeOutputCopier,
  UncopyableError,
} from "./copy.js";

function hotCopy<T>(value: T): T {
  const copier = makeCopier(value);
  for (let count = 0; count < COPIES_BEFORE_COMPILING; count++) copier();
  return copier();
}

function objectsIn(root: unknown): Set<unknown> {
  const found = new Set([root]);
  for (const value of found) {
    if (typeof value !== "object" || value === null) found.delete(value);
    else if (value instanceof Map || value instanceof Set)
      [...value.entries()].flat().forEach((part) => found.add(part));
    else Object.values(value).forEach((part) => found.add(part));
  }
  return found;
}

const show = (value: unknown) => inspect(value, { depth: null, maxArrayLength: null });

describe.each([
  ["a first copy", copy],
  ["a compiled copy", hotCopy],
])("%s", (_, copyOf) => {
  test("looks the same as any value and shares no object with it", () => {
    const anything = fc.anything({
      maxDepth: 3,
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
    });
    const property = fc.property(anything, (value) => {
      const copied = copyOf(value);
      expect(show(copied)).toBe(show(value));
      const originals = objectsIn(value);
      expect([...objectsIn(copied)].filter((object) => originals.has(object))).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("keeps cycles and shared references, also through Maps and Sets", () => {
    const shared = { n: 1 };
    const value = { shared, list: [shared] as unknown[], map: new Map(), set: new Set() };
    value.list.push(value);
    value.map.set(shared, value.map);
    value.set.add(value);
    const copied = copyOf(value);
    expect(copied.shared).not.toBe(shared);
    expect(copied.list[0]).toBe(copied.shared);
    expect(copied.list[1]).toBe(copied);
    expect(copied.map.get(copied.shared)).toBe(copied.map);
    expect(copied.set.has(copied)).toBe(true);
  });

  test("keeps odd keys, in order", () => {
    const symbol = Symbol("key");
    const value = JSON.parse('{"z": 1, "__proto__": {"x": 1}, "\\"});\\u2028": 2, "a": 3}');
    value[symbol] = { y: 2 };
    const copied = copyOf(value);
    expect(Reflect.ownKeys(copied)).toEqual(Reflect.ownKeys(value));
    expect(Object.getPrototypeOf(copied)).toBe(Object.prototype);
    expect(copied["__proto__"]).toEqual({ x: 1 });
    expect(copied["__proto__"]).not.toBe(value["__proto__"]);
    expect(copied[symbol]).not.toBe(value[symbol]);
  });

  test("keeps accessors and hidden properties, and runs neither getters nor setters", () => {
    const refuse = () => expect.unreachable();
    const accessor = { get: refuse, enumerable: true, configurable: true };
    const value = Object.create(Object.defineProperty({}, "own", { set: refuse }), {
      own: { value: [1], enumerable: true },
      hidden: { value: [2] },
      list: { value: Object.defineProperty([0], 0, accessor) },
      lazy: accessor,
    });
    const copied = copyOf(value);
    expect(Object.keys(copied)).toEqual(["own", "lazy"]);
    expect(Object.getOwnPropertyDescriptor(copied, "lazy")).toMatchObject(accessor);
    expect(Object.getOwnPropertyDescriptor(copied.list, 0)).toMatchObject(accessor);
    expect(copied.hidden).toEqual([2]);
    expect(copied.hidden).not.toBe(value.hidden);
  });

  test("of a frozen value is writable", () => {
    const value = Object.freeze({
      list: Object.freeze([1]),
      when: Object.freeze(Object.assign(new Date(0), { n: 1 })),
    });
    const copied = copyOf(value) as { list: number[]; when: { n: number } };
    copied.list.push(2);
    copied.when.n = 2;
    copied.when = { n: copied.when.n };
    expect(copied).toEqual({ list: [1, 2], when: { n: 2 } });
  });

  test("keeps built-in objects and their subclasses, without constructing the subclass", () => {
    let constructed = 0;
    class Stack extends Array<number> {
      label = `stack ${constructed++}`;
    }
    class Tally extends Map<string, number> {
      override set(key: string, count: number) {
        return super.set(key, count + 1);
      }
    }
    const pattern = /a/gy;
    pattern.lastIndex = 3;
    const value = {
      stack: Object.assign(new Stack(), [1, 2]),
      tally: new Tally([["a", 1]]),
      match: /(?<letter>a)/.exec("a"),
      pattern,
      error: new RangeError("far", { cause: { code: 1 } }),
      url: new URL("https://example.com/a?b=c"),
      boxed: Object.assign(Object("text"), { extra: 1 }),
      long: Object.assign(new Float64Array(100), { shape: [10, 10] }),
    };
    const copied = copyOf(value);
    expect(show(copied)).toBe(show(value));
    expect(constructed).toBe(1);
    expect(copied.pattern.lastIndex).toBe(3);
    expect(copied.error.stack).toBe(value.error.stack);
    expect(copied.error.cause).not.toBe(value.error.cause);
    expect(copied.long.shape).not.toBe(value.long.shape);
  });

  test("keeps views on their shared buffer, and a URL with its parameters", () => {
    const buffer = new ArrayBuffer(8);
    const url = new URL("https://example.com/");
    const copied = copyOf({
      bytes: new Uint8Array(buffer, 4),
      view: new DataView(buffer, 2),
      buffer,
      parameters: url.searchParams,
      url,
    });
    copied.bytes[0] = 7;
    copied.parameters.set("a", "b");
    expect(copied.view.getUint8(2)).toBe(7);
    expect(copied.bytes.buffer).toBe(copied.buffer);
    expect(copied.url.search).toBe("?a=b");
    expect([new Uint8Array(buffer)[4], url.search]).toEqual([0, ""]);
  });

  test("of a Buffer leaves the pool behind", () => {
    const whole = Buffer.from("hello");
    const copied = copyOf({ whole, tail: whole.subarray(3) });
    copied.tail.write("p!");
    expect([copied.whole.toString(), whole.toString()]).toEqual(["help!", "hello"]);
    expect(copied.whole.buffer.byteLength).toBe(5);
  });

  test("of small views leaves a large buffer behind, but not a small one", () => {
    const buffer = new ArrayBuffer(1 << 24);
    const [head, words] = [new Uint8Array(buffer, 3, 13), new Uint32Array(buffer, 8, 2)];
    const copied = copyOf({ head, words, tail: new Uint8Array(buffer, (1 << 24) - 16).fill(9) });
    copied.words.fill(0x01010101);
    expect([copied.head[5], head[5], copied.tail[15]]).toEqual([1, 0, 9]);
    expect([copied.head.buffer.byteLength, copied.tail.buffer.byteLength]).toEqual([16, 16]);
    expect(copyOf(new Uint8Array(64).subarray(40)).byteOffset).toBe(40);
  });

  test("of a value from another realm belongs to that realm", () => {
    const value = runInNewContext(
      "({ list: [1], map: new Map([[1, new Date(5)]]), bytes: Uint8Array.of(1) })",
    );
    const copied = copyOf(value);
    expect(show(copied)).toBe(show(value));
    expect(copied.map.get(1)).not.toBe(value.map.get(1));
    expect(Object.getPrototypeOf(copied.list)).toBe(Object.getPrototypeOf(value.list));
  });
});

test("copies show the value as it was, and are independent of each other", () => {
  const value = { list: [1], map: new Map([[1, 1]]), when: new Date(0), bytes: Uint8Array.of(1) };
  const before = show(value);
  const copier = makeCopier(value);
  for (let count = 0, last = value; count < COPIES_BEFORE_COMPILING + 3; count++) {
    last.list.push(2);
    last.map.clear();
    last.when.setTime(1);
    last.bytes[0] = 2;
    last = copier();
    expect(show(last)).toBe(before);
  }
});

test("a value can be nested 100,000 deep", () => {
  let value: unknown[] = [];
  for (let level = 0; level < 100_000; level++) value = [value];
  let depth = 0;
  for (let at = copy(value); at.length > 0; at = at[0] as unknown[]) depth++;
  expect(depth).toBe(100_000);
});

test("copying goes on where code generation is disallowed", () => {
  const contents = `import { makeCopier } from "./copy.js";
    const copier = makeCopier({ a: [1] });
    console.log(JSON.stringify(Array.from({ length: ${COPIES_BEFORE_COMPILING + 2} }, copier).pop()));`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  const input = buildSync({ stdin, bundle: true, platform: "node", write: false }).outputFiles[0]!
    .text;
  const printed = execFileSync(process.execPath, ["--disallow-code-generation-from-strings"], {
    input,
  });
  expect(String(printed)).toBe('{"a":[1]}\n');
});

describe("what cannot be copied", () => {
  const instanceOf = (source: string): object =>
    runInThisContext(`(() => { ${source}; return new Account(); })()`);
  const compilers = {
    natively: (source: string) => source,
    "by esbuild": (source: string) => transformSync(source, { target: "es2020" }).code,
    "by tsc": (source: string) => ts.transpile(source, { target: ts.ScriptTarget.ES2020 }),
  };

  test.each(Object.entries(compilers))("#private members, compiled %s", (_, compile) => {
    for (const source of [
      "class Account { #balance = 1; get balance() { return this.#balance; } }",
      "class Account { #audit() {} close() { this.#audit(); } }",
      "class Base { #id; constructor({ id } = {}) { this.#id = id; } } class Account extends Base {}",
      "class Account { quote = /['`]/; text = `${{ a: '\"' }.a}`; #late = 1; }",
    ]) {
      expect(() => copy({ items: [1, 2, instanceOf(compile(source))] })).toThrow(
        new UncopyableError("value.items[2] is an instance of Account, which has #private fields"),
      );
    }
  });

  test.each(Object.entries(compilers))("is not a mere #, compiled %s", (_, compile) => {
    for (const source of [
      "class Account { color = '#fff'; /* #a */ hash = /#b/; // #c\n text = `#d ${`#e`} #f`; }",
      "class Account { static #count = 0; id = Account.#count++; }",
      "const cache = new WeakMap(); class Account { id = 4 / 2; total() { cache.set(this, 1); } }",
    ]) {
      const account = instanceOf(compile(source));
      expect(copy(account)).toStrictEqual(account);
    }
  });

  test.each([
    ["WeakMap", new WeakMap()],
    ["WeakRef", new WeakRef({})],
    ["Promise", Promise.resolve()],
    ["Generator", (function* () {})()],
    ["AsyncGenerator", (async function* () {})()],
    ["Array Iterator", [].values()],
    ["Collator", new Intl.Collator()],
    ["Response", new Response()],
    ["Iterator", new Headers().entries()],
    ["Blob", new Blob([])],
    ["AbortSignal", AbortSignal.abort()],
    ["Proxy", new Proxy({ a: 1 }, { get: () => 0 })],
    ["resizable", new Uint8Array(Reflect.construct(ArrayBuffer, [1, { maxByteLength: 2 }]))],
  ])("%s is refused in an input, and kept by reference in an output", (name, part) => {
    const value = { parts: new Map([["key", part]]) };
    expect(() => copy(value)).toThrow(new RegExp(`^value.parts.get\\("key"\\) is .*${name}`));
    const output = makeOutputCopier(value)();
    expect(output.parts).not.toBe(value.parts);
    expect(output.parts.get("key")).toBe(part);
  });
});
