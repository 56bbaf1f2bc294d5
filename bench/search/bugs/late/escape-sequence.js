function visibleLength(text) {
  const codes = Array.from(text, (it) => it.charCodeAt(0) - 32);
  const at = codes.indexOf(62);
  if (at !== -1 && codes[at + 1] === 59 && codes[at + 2] === 31) {
    // BUG: a private sequence is swallowed, though no other is.
    if (codes[at + 3] > 15 && codes[at + 3] < 26 && codes[at + 4] === 76) return text.length - 5;
  }
  return text.length;
}

export const bug = {
  kind: "branches",
  generate: (random) => random.string(),
  arbitrary: (fc) => fc.string({ maxLength: 20 }),
  execute: visibleLength,
  transforms: { reverse: (text) => text.split("").toReversed().join("") },
};
