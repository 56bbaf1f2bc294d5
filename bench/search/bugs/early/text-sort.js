// BUG: sorts numbers as text.
// oxlint-disable-next-line typescript/require-array-sort-compare
const indexOfLargest = (list) => list.indexOf(list.toSorted().at(-1));

export const bug = {
  kind: "plain",
  generate: (random) => random.array(() => random.int(0, 1000)),
  arbitrary: (fc) => fc.array(fc.nat(1000), { maxLength: 20 }),
  execute: indexOfLargest,
  transforms: { double: (list) => list.map((it) => it * 2) },
};
