// BUG: of two headers with one name, the later wins.
const sizeOf = (headers) => [...new Map(headers).values()].reduce((sum, it) => sum + it, 0);

export const bug = {
  kind: "edge",
  generate: (random) =>
    random.array(() => [random.string({ min: 6, max: 12 }), random.int(1, 999)], { max: 4 }),
  arbitrary: (fc) =>
    fc.array(
      fc.tuple(fc.string({ minLength: 6, maxLength: 12 }), fc.integer({ min: 1, max: 999 })),
      { maxLength: 4 },
    ),
  execute: sizeOf,
  transforms: { reverse: (headers) => headers.toReversed() },
};
