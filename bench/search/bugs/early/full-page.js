function copy(text, pageBits = 9) {
  const pages = text.length >> pageBits;
  const rest = text.slice(pages << pageBits);
  // BUG: with nothing left over, the last full page is not flushed.
  return text.slice(0, Math.max(0, rest ? pages : pages - 1) << pageBits) + rest;
}

export const bug = {
  kind: "edge",
  generate: (random) => random.string({ max: 1000 }),
  arbitrary: (fc) => fc.string({ maxLength: 1000, size: "max" }),
  execute: (text) => text.length,
  transforms: { copy },
};
