import { expect, test } from "vitest";
import type { Context } from "../../definition/context.js";
import { equal } from "../../relations/equal.js";
import { examine } from "../testing/examine.js";

function refuse(message: string): never {
  throw new Error(message);
}

const hunt = (members: object) =>
  examine(
    {
      transformNegate() {
        this.value = -this.value;
      },
      check: equal,
      ...members,
    },
    { allFailures: true },
  );

const generate = ({ random }: Context) => random.int(1, 1000);

test("one transform shows each of its bugs, and a replay goes past the others", async () => {
  const { failures } = await hunt({
    values: [1, 2, 3, 4, 5],
    execute() {
      if (this.value === -3) refuse("three is unlucky");
      return { low: this.value === -1 || this.value === -4, high: this.value === -2 };
    },
  });
  expect(failures.map((it) => [it.source, it.recurrences])).toEqual([
    ["1", 1],
    ["2", undefined],
    ["3", undefined],
  ]);
  expect(new Set(failures.map((it) => it.cause)).size).toBe(3);
  expect(failures.map((it) => JSON.parse(it.replay!).allFailures)).toEqual([true, true, true]);
});

test("two errors of one helper stay apart while they shrink, and their repeats are counted", async () => {
  const { failures, inputs } = await hunt({
    generate,
    execute() {
      if (this.value >= 600) refuse(`${this.value} is too large`);
      if (this.value >= 300) refuse(`cannot round ${this.value}`);
      return 0;
    },
  });
  expect(inputs).toBe(100);
  expect(failures.map((it) => it.source!).sort()).toEqual(["300", "600"]);
  expect(failures.every((it) => it.recurrences! > 5)).toBe(true);
});

test("a wider set stays where a part of it fails in another way", async () => {
  const { failures } = await hunt({
    values: [1, 2],
    transformScale() {
      this.value *= 10;
    },
    execute() {
      if (this.value === -10) refuse("both");
      return this.value === -2;
    },
  });
  expect(failures.map((it) => it.transforms.length)).toEqual([2, 1]);
});

test("relations on one given value share a cause only if they break alike", async () => {
  const { failures } = await hunt({
    value: 5,
    transformLower() {
      this.value -= 9;
    },
    transformRaise() {
      this.value += 9;
    },
    execute() {
      return this.value < 0 ? "below" : this.value > 9 ? "above" : "within";
    },
  });
  const [negate, lower, raise] = failures.map((it) => it.cause);
  expect([negate === lower, negate === raise]).toEqual([true, false]);
});

test("a bug with ever new symptoms is studied only a few times", async () => {
  const { failures } = await hunt({
    values: Array.from({ length: 50 }, (_, at) => at + 1),
    execute() {
      return { [`n${Math.abs(this.value)}`]: this.value };
    },
  });
  expect(failures.map((it) => it.recurrences)).toEqual([undefined, undefined, 47]);
});

test("a sequence comes down to its fewest steps, also where they only go in pairs", async () => {
  const subject = {
    value: { on: false, presses: 0 },
    transformPress() {
      this.value = { on: !this.value.on, presses: this.value.presses + 1 };
    },
    execute() {
      return this.value.on && this.value.presses > 1;
    },
    check: equal,
  };
  for (const seed of [1, 2, 3]) {
    const { failures } = await examine(subject, { allFailures: true, sequences: 200, seed });
    expect(failures.map((it) => it.transforms.length)).toEqual([3]);
  }
});
