import { expect, test } from "vitest";
import type { Context } from "../../definition/context.js";
import type { FailedCase } from "../../definition/settings/settings.js";
import { examine } from "../testing/examine.js";

/** Negating breaks it from 10 up, and 0 throws. `execute` spoils its input. */
const sizes = (numbers: number[]) => ({
  values: numbers.map((n) => ({ n })),
  transformNegate() {
    this.value.n *= -1;
  },
  transformTag() {
    this.value.tag = true;
  },
  execute() {
    const { n } = this.value;
    this.value.n = "spoilt";
    if (n === 0) throw new RangeError("zero");
    return n <= -10 ? n : Math.abs(n);
  },
  check: (baseline: number, output: number) => output === baseline,
});

const known = (when: (failure: FailedCase<{ n: number }>) => unknown, transforms?: string[]) => ({
  known: [{ when, reason: "why", ...(transforms && { transforms }) }],
});

test.each([1, 3])(
  "`when` sees each failure as it was before `execute` (concurrency %i)",
  async (concurrency) => {
    const seen: FailedCase[] = [];
    const settings = { ...known((it) => seen.push(it) > 0), concurrency };
    const outcome = await examine(sizes([1, 2, 0, 12, 3]), settings);
    expect(seen).toEqual([
      { source: { n: 0 }, input: { n: 0 }, applied: [], error: new RangeError("zero") },
      { source: { n: 12 }, input: { n: -12 }, applied: ["transformNegate"], error: undefined },
      {
        source: { n: 12 },
        input: { n: -12, tag: true },
        applied: ["transformNegate", "transformTag"],
        error: undefined,
      },
    ]);
    expect(outcome).toMatchObject({
      failures: [],
      warnings: [],
      known: [{ transforms: [], reason: "why", muted: { cases: 2, baselines: 1 } }],
    });
  },
);

test("what it does not accept still fails, also in a replay, and the grid says so", async () => {
  const settings = known(({ source }) => source.n === 12);
  for (const more of [{}, { transforms: ["transformNegate"] }]) {
    const { failures } = await examine(sizes([12, 13]), { ...settings, ...more });
    expect(failures).toMatchObject([{ source: "{ n: 13 }" }]);
  }
  const { grid } = await examine(sizes([13, 12]), { ...settings, allFailures: true });
  expect(grid[0]).toBe("f");
});

test("with `transforms`, it is asked only about combinations that hold them", async () => {
  const always = () => true;
  const negated = await examine(sizes([1, 2, 12, 0]), known(always, ["transformNegate"]));
  expect(negated.failures).toMatchObject([{ source: "{ n: 0 }" }]);
  const tagged = await examine(sizes([12]), known(always, ["transformTag"]));
  expect(tagged.failures).toMatchObject([{ transforms: ["transformNegate"] }]);
});

test("shrinking ends at the simplest case that is not muted", async () => {
  const settings = { ...known(({ source }) => source.n < 50), shrinkValues: true };
  const generate = ({ random }: Context) => ({ n: random.int(1, 1000) });
  for (const subject of [sizes([777]), { ...sizes([]), values: undefined, generate }]) {
    const { failures } = await examine(subject, settings);
    expect(failures).toMatchObject([{ source: "{ n: 50 }" }]);
  }
});

test.each([
  [[12, 13], "mutes most cases: 4 of 6 cases"],
  [[0, 0, 1], "mutes most cases: 2 of 3 baselines"],
  [[0], "mutes most cases: 1 of 1 baseline"],
  [[1], "muted nothing"],
])("on %j it is a warning that it %s", async (numbers, warning) => {
  const outcome = await examine(
    sizes(numbers),
    known(() => true),
  );
  expect(outcome).toMatchObject({ failures: [], warnings: [expect.stringContaining(warning)] });
});

test.each([
  ["returned a promise", async () => false],
  ["threw", ({ error }: FailedCase) => (error as Error).message === "zero"],
])("a `when` that %s mutes nothing, and is named", async (what, when) => {
  const { failures } = await examine(sizes([12]), known(when));
  expect(failures).toMatchObject([
    { kind: "relation" },
    { kind: "invalid", message: expect.stringContaining(`"why" ${what}`) },
  ]);
});
