// BUG: takes off one pair of parentheses too few when there are three.
const strip = (text) => text.replace(/^\({1,2}|\){1,2}$/g, "").trim();

export const bug = {
  kind: "sequence",
  generate: (random) => random.string({ min: 1, alphabet: "abc" }),
  arbitrary: (fc) => fc.string({ minLength: 1, unit: fc.constantFrom("a", "b", "c") }),
  execute: (text) => strip(text).toLowerCase(),
  transforms: { wrap: (text) => `(${text})`, upperCase: (text) => text.toUpperCase() },
};
