import { describe, expect, test } from "vitest";
import type { CheckContext, ExpectationContext } from "../definition/context.js";
import { examine } from "../engine/testing/examine.js";
import { equal } from "../relations/equal.js";
import {
  assign,
  at,
  lists,
  numbers,
  objects,
  points,
  prose,
  text,
  transformed,
  via,
} from "./index.js";
import { apply, randomOf, seeds } from "./testing/apply.js";

function identity(this: { value: unknown }) {
  return this.value;
}

describe("at", () => {
  test("gives your own transform the part, and the rest of this", async () => {
    const subject = { value: { rows: [{ n: 1 }, { n: 2 }] }, step: 10 };
    const addStep = async function (this: { value: number; step: number }) {
      await Promise.resolve();
      return (this.value += this.step);
    };
    expect(await Reflect.apply(at("rows.*.n", addStep as never), subject, [{}])).toEqual([11, 12]);
    expect(subject.value).toEqual({ rows: [{ n: 11 }, { n: 12 }] });
  });

  test("leaves the holes of an array, and reaches its other fields", () => {
    const sparse = (item: number, total: number) => Object.assign([], { 1: item, total });
    expect(apply(at("*", numbers.add(1)), sparse(1, 5)).value).toStrictEqual(sparse(2, 6));
    const labelled = (item: number) => Object.assign([item], { total: item });
    expect(apply(numbers.add(1), labelled(1)).value).toStrictEqual(labelled(2));
  });

  test("reaches into Maps, Sets and records", () => {
    const value = { a: new Map([["k", 1]]), b: new Set([1, 2]), c: { x: 1 } };
    expect(apply(at("*.*", numbers.add(1)), value).value).toEqual({
      a: new Map([["k", 2]]),
      b: new Set([2, 3]),
      c: { x: 2 },
    });
  });

  test("draws one amount for all places, even for none", () => {
    const shift = at("*", at("*", numbers.add()));
    const { value, returned } = apply(shift, [[0, 0], [0]], randomOf(1));
    expect(value).toEqual([[returned, returned], [returned]]);
    expect(apply(shift, []).returned).toBe(1);
  });

  test("changes an object once, however often it occurs", () => {
    const shared = { n: 1 };
    expect(apply(at("*.n", numbers.add(1)), [shared, shared]).value).toEqual([{ n: 2 }, { n: 2 }]);
    expect(apply(at("*", numbers.add(1)), [[shared], [shared]]).value.flat()).toEqual([
      { n: 2 },
      { n: 2 },
    ]);
  });

  test.each([
    ["lnes", 'at("lnes"): value has no "lnes". Its keys are: lines, id. Did you mean "lines"?'],
    ["lines.name", 'value.lines has no "name". Its keys are: 0. "*" is every item.'],
    ["constructor", 'has no "constructor"'],
    ["id.*", 'value.id is 7, which has no "*"'],
    ["lines.*.name", 'lists.reverse wants an array, but value.lines[0].name is "a"'],
  ])("explains a mistake at %s", (path, message) => {
    expect(() => apply(at(path, lists.reverse()), { lines: [{ name: "a" }], id: 7 })).toThrow(
      message,
    );
  });
});

test("routes, and assignments to one field, are never combined", async () => {
  const seen: string[] = [];
  await examine(
    {
      value: { options: {}, other: {} },
      execute: () => "plain",
      transformA: at("options", assign({ size: 1 })),
      transformB: at("*", assign({ size: 2 })),
      transformC: assign({ options: {} }),
      transformD: at("options", assign({ cache: false })),
      transformX: via(() => "x"),
      transformY: at(
        "other",
        via(() => "y"),
      ),
      check(_: string, output: string, { applied }: CheckContext) {
        seen.push(`${applied.join("").replaceAll("transform", "")} ${output}`);
        return true;
      },
    },
    { maxSize: 2 },
  );
  expect(
    seen
      .filter((it) => it[2] === " ")
      .sort()
      .join(),
  ).toBe("AD plain,AX x,AY y,BD plain,BX x,BY y,CX x,CY y,DX x,DY y");
});

test("an expectation gets the amount, and can do the same to the output", async () => {
  const outcome = await examine({
    value: {
      shape: [
        [1, 2],
        [3, 4],
      ],
    },
    execute: identity,
    transformTurn: at("shape.*", points.rotate()),
    expectTurn: (output: object, { returned }: ExpectationContext<number>) =>
      transformed(output, points.rotate(returned)),
    check: equal,
  });
  expect(outcome).toMatchObject({ failures: [], warnings: [] });
  expect(() => transformed(1, numbers.add())).toThrow("Give it its amount");
});

test("an idle stock transform is not told to assign what it returned", async () => {
  const { warnings } = await examine({
    value: { list: [1] },
    execute: identity,
    transformStock: at("list", lists.rotate()),
    transformOwn: at("list", () => [2]),
    check: equal,
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^transformStock .* Give it an input/),
    expect.stringMatching(/^transformOwn .* It returned a value/),
  ]);
});

test("a new order of keys counts as a change", async () => {
  const reordered = {
    value: { a: 1, b: 2 },
    execute: identity,
    transformKeys: objects.shuffleKeys(),
  };
  expect(await examine({ ...reordered, check: equal })).toMatchObject({ warnings: [] });
});

test.each([lists.shuffle(), lists.rotate()])(
  "reordering changes a list of repeats (%#)",
  (transform) => {
    const list = [{ a: 1 }, { a: 2 }, { a: 1 }, { a: 2 }];
    for (const seed of seeds(50))
      expect(apply(transform, list, randomOf(seed)).value).not.toEqual(list);
  },
);

test("what a transform puts in is a fresh copy each time", () => {
  const [append, item] = [lists.append([1]), [1]];
  apply(append, [item]).value[1]!.push(2);
  expect(apply(append, []).value).toEqual([[1]]);
});

test("line transforms keep the byte order mark first, and the line endings alike", () => {
  const spaced = apply(text.blankLines(), "\uFEFFa\r\nb").value;
  expect(apply(text.trailingSpace(), spaced).value).toBe("\uFEFF \r\na \r\n \r\nb \r\n \r\n");
});

test.each([
  ["Yes, it is.", "Yes, it is."],
  ["It's been fine, I've heard", "It's been fine, I have heard"],
  ["WE ARE SURE you won’t", "WE'RE SURE you will not"],
])("prose.contractions keeps the grammar of %s", (before, after) => {
  expect(apply(prose.contractions(), before).value).toBe(after);
});
