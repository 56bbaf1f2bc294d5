import { expect, test } from "vitest";
import type { Context, Random } from "../../../definition/context.js";
import { closeTo } from "../../../relations/close-to.js";
import { examine } from "../../testing/examine.js";
import { ChoiceSource } from "../random/choice-source.js";
import { Notable } from "../random/notable.js";
import { createRandom } from "../random/random.js";
import { Rng } from "../random/rng.js";
import { KeptInput, KeptInputs, MAX_KEPT_DRAWS, MAX_KEPT_INPUTS } from "./kept-inputs.js";
import type { Part } from "./script.js";
import { Variation } from "./variation.js";

const order = ({ array, int, shuffle, string }: Random) => ({
  lines: array(() => ({ name: string({ min: 1, max: 6 }), sizes: array(() => int(1, 99)) })),
  steps: shuffle([1, 2, 3]),
  id: int(0, 1e9),
});

function varied(size: number, choose: (kept: KeptInput) => Part[]) {
  const fresh = ChoiceSource.fresh("key", size);
  const parent = order(createRandom(() => fresh));
  const kept = new KeptInput(new Map([["generate", fresh.tape]]));
  const script = kept.scripts.get("generate");
  const source = ChoiceSource.sampled(
    new Variation(Rng.seeded(`${size}`), Notable.EDGES_ONLY, script, choose(kept)),
  );
  return { parent, child: order(createRandom(() => source)) };
}

test("a variation with nothing to change is the same input", () => {
  for (let size = 0; size < 60; size++) {
    const { parent, child } = varied(size, () => []);
    expect(child).toEqual(parent);
  }
});

test("a change to a list leaves the draws after it their meaning", () => {
  const pairs = Array.from({ length: 60 }, (_, size) => varied(size, ({ lists }) => [lists[0]!]));
  for (const { parent, child } of pairs) expect({ ...child, lines: parent.lines }).toEqual(parent);
  const resized = pairs.filter(({ parent, child }) => child.lines.length !== parent.lines.length);
  expect(resized.length).toBeGreaterThan(20);
});

function tapesOf(length: number) {
  const source = ChoiceSource.fresh("key", 50);
  source.shuffle(Array(length + 1).fill(0));
  return new Map([["generate", source.tape]]);
}

test("a shorter input takes the place of a longer one", () => {
  const kept = new KeptInputs();
  for (const length of [5, 7, 2, 3]) kept.offer(tapesOf(length), [1]);
  expect([kept.count, kept.pick(Rng.seeded(""))!.parts.length]).toEqual([1, 2]);
});

test.each([
  [1, MAX_KEPT_INPUTS],
  [MAX_KEPT_DRAWS / 10, 10],
])("of inputs with %d draws, %d are kept", (length, most) => {
  const kept = new KeptInputs();
  const tapes = tapesOf(length);
  for (let feature = 0; feature < most + 3; feature++) kept.offer(tapes, [feature]);
  expect(kept.count).toBe(most);
});

const digits = ({ random }: Context) => Array.from({ length: 12 }, () => random.int(100, 999) % 10);
const sum = (list: number[]) => list.reduce((total, item) => total + item, 0);
const weight = (list: number[]) => sum(list.map((digit) => (digit * 7) % 10));

test.each([
  [
    "target",
    {
      execute(this: { value: number[] }, { target }: Context) {
        target(weight(this.value));
        return weight(this.value);
      },
      check: (baseline: number, output: number) => baseline - output < 108,
    },
  ],
  [
    "closeTo",
    {
      execute(this: { value: number[] }) {
        return weight(this.value);
      },
      check: closeTo({ abs: 107 }),
    },
  ],
])("%s steers a guided search that has no counters", async (_, methods) => {
  const subject = {
    value: [] as number[],
    generate: (context: Context) => digits(context).map((digit, at) => (digit + at) % 10),
    transformClear() {
      this.value = [];
    },
    ...methods,
  };
  expect((await examine(subject, { runs: 5000 })).failures).toEqual([]);
  const { failures } = await examine(subject, { runs: 5000, guided: true });
  expect(failures).toMatchObject([
    { kind: "relation", source: `[${Array(12).fill(7).join(", ")}]` },
  ]);
});
