// BUG: white space is trimmed before and after a comment, but not after a second one.
const body = (text) =>
  text
    .trim()
    .replace(/^(#\n)+/, "")
    .trim();

export const bug = {
  kind: "sequence",
  generate: (random) => random.string({ min: 1, alphabet: "xyz" }),
  arbitrary: (fc) => fc.string({ minLength: 1, unit: fc.constantFrom("x", "y", "z") }),
  execute: body,
  transforms: { comment: (text) => `#\n${text}`, indent: (text) => ` ${text}` },
};
