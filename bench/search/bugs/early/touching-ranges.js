// BUG: ranges that follow each other with no gap count as one in one order only.
const countRuns = ({ a, b }) => (a === b || b === a + 1 ? 1 : 2);

export const bug = {
  kind: "edge",
  generate: (random) => ({ a: random.int(1e6, 1e9), b: random.int(1e6, 1e9) }),
  arbitrary: (fc) =>
    fc.record({ a: fc.integer({ min: 1e6, max: 1e9 }), b: fc.integer({ min: 1e6, max: 1e9 }) }),
  execute: countRuns,
  transforms: { swap: ({ a, b }) => ({ a: b, b: a }) },
};
