function countKeys(keys) {
  // BUG: the end marker is also a valid key.
  const end = keys.indexOf("$end");
  return end === -1 ? keys.length : end;
}

export const bug = {
  kind: "constant",
  generate: (random) => random.array(() => random.string()),
  arbitrary: (fc) => fc.array(fc.string({ maxLength: 20 }), { maxLength: 20 }),
  execute: countKeys,
  transforms: { reverse: (keys) => keys.toReversed() },
};
