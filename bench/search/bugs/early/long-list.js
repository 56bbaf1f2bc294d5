function pack(items) {
  // BUG: a length that is a multiple of what a byte holds is taken for an empty list.
  const [isFilled] = Uint8Array.of(items.length);
  return isFilled ? items : [];
}

export const bug = {
  kind: "edge",
  generate: (random) => random.array(() => random.int(0, 9), { max: 400 }),
  arbitrary: (fc) => fc.array(fc.nat(9), { maxLength: 400, size: "max" }),
  execute: (items) => items.length,
  transforms: { pack },
};
