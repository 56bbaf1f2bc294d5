import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compare, isSame } from "../compare/compare.js";
import { copy, makeCopier, makeOutputCopier, sharedBy } from "../copy/copy.js";
import { printValue } from "../print/print.js";

const slots = new WeakMap<object, unknown>();
const fill = (object: object, state: unknown) => void slots.set(object, state);
const slotsOf = (object: object) => slots.get(object) as { day: number };

/** Built as the Temporal polyfills are. */
class Day {
  constructor(day: number) {
    fill(this, { day });
  }
  static from(other: Day) {
    return new Day(slotsOf(other).day);
  }
  equals(other: Day) {
    return slotsOf(this).day === slotsOf(other).day;
  }
  toJSON() {
    return `day ${slotsOf(this).day}`;
  }
}

/** Built as moment is: it remembers how it was made. */
class Moment {
  _madeFrom = [Math.random()];
  constructor(
    public _time: number,
    public _offset = 0,
  ) {}
  valueOf() {
    return this._time;
  }
  toJSON() {
    return `${this._time}Z`;
  }
  toString() {
    return `${this._time}+${this._offset}`;
  }
}

/** Built as a persistent map is, with an `equals` that takes objects by identity. */
class Table {
  _rows: [unknown, unknown][];
  _owner = Math.random();
  constructor(rows: [unknown, unknown][]) {
    this._rows = [...rows];
  }
  has(key: unknown) {
    return this._rows.some(([it]) => it === key);
  }
  get(key: unknown) {
    return this._rows.find(([it]) => it === key)?.[1];
  }
  equals(other: Table) {
    return this._rows.every(([key, value]) => other.get(key) === value);
  }
  [Symbol.iterator]() {
    return this._rows.values();
  }
}
class OrderedTable extends Table {
  override equals(other: Table) {
    return super.equals(other) && this._rows.every(([key], at) => other._rows[at]![0] === key);
  }
}

class Counter {
  #count: number;
  constructor(count: number) {
    this.#count = count;
  }
  count() {
    return this.#count;
  }
  add() {
    this.#count++;
  }
}

class Queue {
  #items: number[];
  constructor(...items: number[]) {
    this.#items = items;
  }
  [Symbol.iterator]() {
    return this.#items[Symbol.iterator]();
  }
}

class Pile {
  #items: number[];
  constructor(...items: number[]) {
    this.#items = items;
  }
  *[Symbol.iterator]() {
    yield* this.#items.values();
  }
}

const reactive = <T extends object>(data: T): T =>
  new Proxy(data, {
    get(target, key) {
      const value = Reflect.get(target, key) as unknown;
      return typeof value === "object" && value ? reactive(value) : value;
    },
  });
const unlisted = (object: object, key: string, value: unknown) =>
  Object.defineProperty(object, key, { value });

describe.each<[string, (n: number) => object, string]>([
  ["slots in a WeakMap", (n) => new Day(n), "Day(day 1)"],
  ["a scalar with a history", (n) => new Moment(n), "Moment(1Z)"],
  ["a collection", (n) => new Table([["a", { n }]]), 'Table(1) { "a" => { n: 1 } }'],
  ["a #private field", (n) => new Counter(n), "Counter { count(): 1 }"],
  ["a #private list", (n) => new Queue(n), "Queue(1) [1]"],
  ["a #private list with a generator", (n) => new Pile(n), "Pile(1) [1]"],
  ["a proxy", (n) => reactive({ list: [n] }), "{ list: [1] }"],
  ["Headers", (n) => new Headers({ n: String(n) }), 'Headers(1) { "n" => "1" }'],
  ["a property that is not enumerable", (n) => unlisted({}, "n", n), "{ n: 1 }"],
  ["an inherited property", (n) => Object.create({ n }), "{ n: 1 }"],
])("%s", (_, make, printed) => {
  test("compares by what it shows", () => {
    expect(isSame(make(1), make(1))).toBe(true);
    expect(isSame(make(1), make(2))).toBe(false);
    expect(isSame(new Set([make(1), make(2)]), new Set([make(2), make(1)]))).toBe(true);
  });

  test("is the same as a baseline, and prints readably", () => {
    expect(isSame(makeOutputCopier([make(1)])(), [make(1)])).toBe(true);
    expect(printValue(make(1))).toBe(printed);
  });
});

test("order counts in a collection only where its class says so", () => {
  const rows = (): [unknown, unknown][] => Object.entries({ a: {}, b: {} });
  expect(isSame(new Table(rows()), new Table(rows().reverse()))).toBe(true);
  expect(isSame(new OrderedTable(rows()), new OrderedTable(rows()))).toBe(true);
  expect(isSame(new OrderedTable(rows()), new OrderedTable(rows().reverse()))).toBe(false);
});

test("an error with #private fields is compared by its message too", () => {
  class Coded extends Error {
    #code = 1;
    get code() {
      return this.#code;
    }
  }
  expect(isSame(new Coded("a"), new Coded("a"))).toBe(true);
  expect(isSame(new Coded("a"), new Coded("b"))).toBe(false);
});

test("a loose equals or toJSON hides no difference", () => {
  class User {
    constructor(public _name: string) {}
    equals() {
      return true;
    }
    toJSON() {
      return "user";
    }
  }
  class Price extends User {
    override valueOf() {
      return 5;
    }
  }
  const price = (currency: string) => Object.assign(new Price(""), { currency });
  const table = (title: string) => Object.assign(new Table([]), { title });
  expect(isSame(new User("a"), new User("b"))).toBe(false);
  expect(isSame(new Price("a"), new Price("b"))).toBe(false);
  expect(isSame(price("EUR"), price("USD"))).toBe(false);
  expect(isSame(table("a"), table("b"))).toBe(false);
  expect(isSame(new Moment(1, 0), new Moment(1, 60))).toBe(false);
});

describe("what shows too little is not called the same", () => {
  class Stack {
    #items = [Math.random()];
    get size() {
      return this.#items.length;
    }
  }
  class Half extends Counter {
    #rest = Math.random();
    isLarge() {
      return this.#rest > 0.5;
    }
  }
  class Rounded {
    #exact = Math.random() / 10;
    get whole() {
      return Math.round(this.#exact);
    }
    toString() {
      return this.#exact.toFixed(0);
    }
  }
  class Named {
    name = "a";
    constructor() {
      fill(this, { day: Math.random() });
    }
    isLate() {
      return slotsOf(this).day > 0.5;
    }
  }
  class Sealed {
    constructor() {
      fill(this, Math.random());
    }
    get kind() {
      return "sealed";
    }
  }
  class Endless {
    #at = 0;
    get at() {
      return this.#at;
    }
    get around() {
      return [new Endless(), new Endless()];
    }
  }
  const closure = (n: number) => Object.create({ read: () => n });
  test.each<[string, () => object]>([
    ["a glimpse of a field", () => new Stack()],
    ["one field of two", () => new Half(1)],
    ["a rounded field", () => new Rounded()],
    ["slots beside a public field", () => new Named()],
    ["a constant", () => new Sealed()],
    ["getters without end", () => new Endless()],
    ["methods that close over it", () => closure(1)],
    [
      "a proxy that lists no keys",
      () => new Proxy({}, { get: (_, key) => ({ n: 1 })[key as "n"] }),
    ],
    ["a web iterator", () => new URLSearchParams("a=1").entries()],
    ["a Blob", () => new Blob(["a"])],
  ])("%s", (_, make) => {
    expect(compare(make(), make())).toHaveProperty("what");
  });

  test("but a class with no state at all is", () => {
    class Nil {
      accept(visit: (it: Nil) => void) {
        visit(this);
      }
    }
    expect(isSame(copy(new Nil()), new Nil())).toBe(true);
  });
});

describe("as an input", () => {
  test("an object is made again in its class's way, unless that shares something", () => {
    class Shallow {
      #items: object[];
      constructor(items: object[]) {
        this.#items = items;
      }
      get items() {
        return this.#items;
      }
      clone() {
        return new Shallow([...this.#items]);
      }
    }
    const headers = new Headers({ a: "1" });
    copy(headers).set("a", "2");
    expect([headers.get("a"), copy(new Day(3)).toJSON()]).toEqual(["1", "day 3"]);
    expect(copy(new Shallow([])).items).toEqual([]);
    expect(() => copy(new Shallow([{}]))).toThrow("#private");
  });

  test("a proxy becomes its data, cycles included", () => {
    const data = { list: [1], self: {} };
    data.self = data;
    copy(reactive(data)).list.push(2);
    expect(data.list).toEqual([1]);
  });

  test("a class that only passes `this` to helpers is copied as it is", () => {
    const flagsOf = (it: Parsed) => it.flags;
    const register = (it: object) => new WeakSet([it]);
    class Parsed {
      flags = { overflow: 1 };
      constructor() {
        register(this);
      }
      overflow() {
        return flagsOf(this).overflow;
      }
    }
    expect(copy(new Parsed()).overflow()).toBe(1);
  });

  test("a hash table finds the copies of its keys", () => {
    const ids = new WeakMap<object, number>();
    const idOf = (key: object) => ids.get(key) ?? ids.set(key, Math.random()).get(key)!;
    class HashSet {
      _buckets: Record<number, object>;
      constructor(items: object[]) {
        this._buckets = Object.fromEntries(items.map((item) => [idOf(item), item]));
      }
      has(item: object) {
        return idOf(item) in this._buckets;
      }
      hashCode() {}
      equals(other: HashSet) {
        return [...this].every((item) => other.has(item));
      }
      [Symbol.iterator]() {
        return Object.values(this._buckets).values();
      }
    }
    const key = {};
    const copied = copy({ key, set: new HashSet([key]) });
    expect([copied.set.has(copied.key), copied.set.has(key)]).toEqual([true, false]);
  });

  type Gen = fc.GeneratorValue;
  test.each<[string, fc.Arbitrary<unknown>, (value: never) => unknown]>([
    ["a stream", fc.infiniteStream(fc.nat()), (stream: Iterator<number>) => stream.next().value],
    ["fc.gen", fc.gen(), (gen: Gen) => gen(fc.nat)],
    ["a part", fc.record({ gen: fc.gen() }), ({ gen }: { gen: Gen }) => gen(fc.nat)],
    ["a closure", fc.gen().map((gen) => [() => gen(fc.nat)]), ([draw]: [() => number]) => draw()],
  ])("%s starts afresh in each copy, and in a copy of that", (_, arbitrary, draw) => {
    const next = makeCopier(fc.sample(arbitrary, { seed: 1, numRuns: 1 })[0] as never);
    expect(draw(next())).toBe(draw(next()));
    expect(draw(copy(next()))).toBe(draw(next()));
  });
});

describe("a baseline keeps what it showed", () => {
  test("when an object that cannot be copied changes", () => {
    const counter = new Counter(1);
    const baseline = makeOutputCopier({ deep: [counter] });
    expect(baseline().deep[0]).toBe(counter);
    counter.add();
    expect(baseline().deep[0]!.count()).toBe(1);
    expect(isSame(baseline(), { deep: [counter] })).toBe(false);
    expect(() => baseline().deep[0]!.add()).toThrow("changed the baseline's Counter");
    expect(sharedBy(baseline)).toBeUndefined();
  });

  test("when the change is inside another such object", () => {
    class Box {
      #counter = new Counter(1);
      get counter() {
        return this.#counter;
      }
    }
    const box = new Box();
    const baseline = makeOutputCopier(box);
    box.counter.add();
    expect(baseline().counter.count()).toBe(1);
  });

  test("when it reads from a closure, a prototype or a proxy", () => {
    const state = { list: [1] };
    class Window {
      get list() {
        return state.list;
      }
    }
    const getter = Object.defineProperty({}, "list", { get: () => state.list, enumerable: true });
    const baseline = makeOutputCopier([
      getter,
      new Window(),
      Object.create(state),
      reactive(state),
    ]);
    state.list.push(2);
    expect(baseline().map((it) => it.list)).toEqual([[1], [1], [1], [1]]);
  });
});
