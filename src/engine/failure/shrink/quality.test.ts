import { expect, test } from "vitest";
import type { Random } from "../../../definition/context.js";
import { createRandom } from "../../inputs/random/random.js";
import { ChoiceSource, TooManyDraws } from "../../inputs/random/choice-source.js";
import { Budget } from "../../scheduler/budget.js";
import { shrinkTape } from "./shrink-tape.js";

const SEEDS = 20;

interface Problem<Value> {
  generate(random: Random): Value;
  fails(value: Value): boolean;
  minimum: NoInfer<Value>;
  /** What every seed must get by with. Default: 500. */
  attempts?: number;
}

function problem<Value>(name: string, { attempts = 500, ...subject }: Problem<Value>) {
  const failureOf = (source: ChoiceSource) => {
    try {
      const value = subject.generate(createRandom(() => source));
      return subject.fails(value) ? { value, tape: source.tape } : undefined;
    } catch (error) {
      if (error instanceof TooManyDraws) return undefined;
      throw error;
    }
  };

  test(name, () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      // Starting at full size leaves the shrinker all the work.
      let start;
      for (let size = 30; !start && size < 5000; size++) {
        start = failureOf(ChoiceSource.fresh(`seed ${seed}`, size));
      }
      const budget = new Budget({ cases: 5000, milliseconds: Infinity });
      const { value: found } = shrinkTape(start!, {
        tapeOf: ({ tape }) => tape,
        *attempt(values) {
          yield* [];
          return failureOf(ChoiceSource.replay(values));
        },
        improved() {},
        budget,
      }).next();
      expect(found.value, `seed ${seed}`).toEqual(subject.minimum);
      expect(budget.spent, `seed ${seed}`).toBeLessThanOrEqual(attempts);
    }
  });
}

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const numbers = ({ array, int }: Random) => array(() => int(0, 1000));
const signed = ({ array, int }: Random) => array(() => int(-1e9, 1e9));
const nested = (random: Random) => random.array(() => signed(random));
const pair = ({ int }: Random): [number, number] => [int(1, 1e9), int(1, 1e9)];
const isLarge = (number: number) => number >= 100;

problem("the first large element survives reversing", {
  generate: numbers,
  fails: (list) => list.find(isLarge) !== list.findLast(isLarge),
  minimum: [100, 101],
});

problem("a list is its own reverse", {
  generate: signed,
  fails: (list) => list.join() !== list.toReversed().join(),
  minimum: [0, 1],
});

problem("a sum", {
  generate: numbers,
  fails: (list) => sum(list) >= 2500,
  minimum: [500, 1000, 1000],
});

problem("a large duplicate", {
  generate: signed,
  fails: (list) => list.some((number, index) => isLarge(number) && list.indexOf(number) < index),
  minimum: [100, 100],
});

problem("distinct values", {
  generate: signed,
  fails: (list) => new Set(list).size >= 5,
  minimum: [0, 1, -1, 2, -2],
});

problem("two neighbouring values", {
  generate: pair,
  fails: ([a, b]) => a >= 10 && Math.abs(a - b) === 1,
  minimum: [10, 9],
});

problem("a multiple of seven", {
  generate: ({ int }) => int(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  fails: (number) => Math.abs(number) > 1000 && number % 7 === 0,
  minimum: 1001,
});

problem("a needle in a long list", {
  generate: ({ array, int }) => array(() => int(0, 1000), { min: 1, max: 2000 }),
  fails: (list) => list.includes(777),
  minimum: [777],
});

problem("a long list", {
  generate: ({ array, int }) => array(() => int(0, 1000), { max: 200 }),
  fails: (list) => list.length >= 100,
  minimum: Array.from({ length: 100 }, () => 0),
});

problem("a length, then a loop", {
  generate: ({ int }) => Array.from({ length: int(1, 100) }, () => int(0, 1000)),
  fails: (list) => Math.max(...list) >= 900,
  minimum: [900],
});

problem("a length, then a list of that length", {
  generate({ int, array }) {
    const length = int(1, 100);
    return array(() => int(0, 1000), { min: length, max: length });
  },
  fails: (list) => Math.max(...list) >= 900,
  minimum: [900],
  attempts: 85,
});

problem("two items that point at each other", {
  generate: ({ array, int }) => array(() => int(0, 10)),
  fails: (list) =>
    list.every((target) => target < list.length) &&
    list.some((target, index) => target !== index && list[target] === index),
  minimum: [1, 0],
});

problem("a sum that wraps round", {
  generate: ({ array, int }) => array(() => int(-128, 127)),
  fails: (list) => Int8Array.of(sum(list))[0] === -128,
  minimum: [-128],
});

problem("a length, then records", {
  generate: ({ int, string, bool }) =>
    Array.from({ length: int(0, 30) }, () => ({ name: string(), age: int(0, 99), paid: bool() })),
  fails: (people) => people.some(({ age, paid }) => paid && age > 64),
  minimum: [{ name: "", age: 65, paid: true }],
  attempts: 1000,
});

problem("a loop that ends on a coin", {
  generate({ int }) {
    const list = [];
    while (int(0, 9) > 0) list.push(int(0, 1000));
    return list;
  },
  fails: (list) => list.some((number) => number >= 900),
  minimum: [900],
  attempts: 1000,
});

problem("a list and one of its elements", {
  generate({ array, int, pick }) {
    const list = array(() => int(0, 1000), { min: 1 });
    return { list, element: pick(list) };
  },
  fails: ({ list, element }) =>
    isLarge(element) && list.toSpliced(list.indexOf(element), 1).includes(element),
  minimum: { list: [100, 100], element: 100 },
  attempts: 1000,
});

problem("a string with a capital before a digit", {
  generate: ({ string }) => string(),
  fails: (text) => /[A-Z].*\d/.test(text),
  minimum: "A0",
});

problem("a string that trimming changes", {
  generate: ({ string }) => string({ min: 3 }),
  fails: (text) => text.trim() !== text,
  minimum: "aa ",
});

problem("a float above a threshold", {
  generate: ({ float }) => float(-Number.MAX_VALUE, Number.MAX_VALUE),
  fails: (number) => Math.abs(number) > 1234.5,
  minimum: 1235,
});

problem("a float with a fraction", {
  generate: ({ float }) => float(-1e6, 1e6),
  fails: (number) => !Number.isInteger(number),
  minimum: 0.1,
});

problem("a float in a narrow band", {
  generate: ({ float }) => float(0.25, 1),
  fails: (number) => number > 0.523 && number < 0.6,
  minimum: 0.53,
});

problem("a sum of floats", {
  generate: ({ array, float }) => array(() => float(0, 100)),
  fails: (list) => sum(list) > 150,
  minimum: [51, 100],
});

problem("nested lists with many items", {
  generate: nested,
  fails: (lists) => lists.flat().length > 10,
  minimum: [Array.from({ length: 11 }, () => 0)],
});

problem("nested lists with distinct items", {
  generate: nested,
  fails: (lists) => new Set(lists.flat()).size >= 4,
  minimum: [[0, 1, -1, 2]],
});

problem("a shuffle that moves anything", {
  generate: ({ shuffle }) => shuffle([1, 2, 3, 4, 5, 6]),
  fails: (list) => list.join("") !== "123456",
  minimum: [1, 2, 3, 4, 6, 5],
});

problem("a shuffle that puts 5 before 2", {
  generate: ({ shuffle }) => shuffle([1, 2, 3, 4, 5, 6]),
  fails: (list) => list.indexOf(5) < list.indexOf(2),
  minimum: [1, 3, 4, 5, 2, 6],
});

interface Tree {
  label: number;
  children: Tree[];
}
const tree = (random: Random): Tree => ({
  label: random.int(0, 1000),
  children: random.array(() => tree(random), { max: 3 }),
});
const labels = ({ label, children }: Tree): number[] => [label, ...children.flatMap(labels)];

problem("recursion through lists", {
  generate: tree,
  fails: (root) => labels(root).some((label) => label > 900 && label < 950),
  minimum: { label: 901, children: [] },
});

type Term = number | [operator: string, left: Term, right: Term];
const term = (random: Random, depth = 6): Term =>
  depth > 0 && random.bool()
    ? [random.pick(["+", "*", "/"]), term(random, depth - 1), term(random, depth - 1)]
    : random.int(-10, 10);
const dividesByZero = (node: Term): boolean =>
  typeof node !== "number" &&
  ((node[0] === "/" && node[2] === 0) || dividesByZero(node[1]) || dividesByZero(node[2]));

problem("recursion on a coin", {
  generate: term,
  fails: dividesByZero,
  minimum: ["/", 0, 0],
});

problem("a negative zero that the failure needs", {
  generate: ({ array, float }) => array(() => float(-1, 1)),
  fails: (list) => list.some((number) => Object.is(number, -0)),
  minimum: [-0],
});

problem("a negative zero that it does not need", {
  generate: ({ array, float }) => array(() => float(-1, 1)),
  fails: (list) => list.length > 2 && list.some((number) => number === 0),
  minimum: [0, 0, 0],
});
